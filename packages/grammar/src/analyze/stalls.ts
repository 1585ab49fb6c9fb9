// Whether there is input at which an expression surely matches nothing, going by the next character alone. That tells
// `!eof "a"?`, which does at a `b`, from `!eof [^\n]* "\n"?`, which never does. Errs towards "there is none".
import {
  ASCII,
  type CharSet,
  complement,
  intersect,
  LAST_CODE_POINT,
  sizeOf,
  subtract,
  union,
} from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import type { Grammar } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";
import { plainlyNullable } from "./emptiness.js";
import type { Facts } from "./facts.js";
import { type Fact, solve } from "./fixed-point.js";

/** The next characters at which each outcome is sure. Those in `empty` are in `matches` too. */
interface Outcomes {
  readonly empty: CharSet;
  readonly matches: CharSet;
  readonly fails: CharSet;
}

/** The last code point is no character, so it can stand for the end of input. */
const END: CharSet = [[LAST_CODE_POINT, LAST_CODE_POINT]];
const UNKNOWN: Outcomes = { empty: [], matches: [], fails: [] };

/** Stricter than `plainlyNullable` where a lookahead may see to it that something is consumed. */
export function stallTest(grammar: Grammar, facts: Facts): (expr: Expr) => boolean {
  const anywhere = union(grammar.input.kind === "bytes" ? [[0, 0xff]] : complement([]), END);
  const passes: Outcomes = { empty: anywhere, matches: anywhere, fails: [] };

  function then(a: Outcomes, b: Outcomes, canFail: boolean): Outcomes {
    const matches = canFail ? intersect(a.empty, b.matches) : a.matches;
    return { empty: intersect(a.empty, b.empty), matches, fails: union(a.fails, intersect(a.empty, b.fails)) };
  }

  function or(a: Outcomes, b: Outcomes): Outcomes {
    const where = (key: "empty" | "matches"): CharSet => union(a[key], intersect(a.fails, b[key]));
    return { empty: where("empty"), matches: where("matches"), fails: intersect(a.fails, b.fails) };
  }

  function leaf(may: CharSet, sure: CharSet): Outcomes {
    return { empty: [], matches: subtract(sure, END), fails: union(subtract(anywhere, may), END) };
  }

  function step(expr: Expr, of: Fact<Outcomes>): Outcomes {
    switch (expr.kind) {
      case "literal": {
        if (expr.units.length === 0) return passes;
        const [first = anywhere] = spellingsOf(expr, grammar.input) ?? [];
        const isAstral = (expr.text.codePointAt(0) ?? 0) > 0xffff;
        return leaf(isAstral ? complement(ASCII) : first, expr.units.length === 1 ? intersect(first, ASCII) : []);
      }
      case "class":
        return leaf(expr.set, expr.beyondAscii ? intersect(expr.set, ASCII) : expr.set);
      case "tag":
      case "pattern":
      case "window":
        return UNKNOWN;
      case "call":
        return of.ofRule(expr.rule);
      case "token":
        return then(of.ofRule(expr.skip), of(expr.expr), true);
      case "choice":
        return expr.alternatives.reduce((sum, one) => or(sum, of(one)), { ...UNKNOWN, fails: anywhere });
      case "repeat": {
        const turn = of(expr.item);
        if (countOf(expr.min) === 0) return { ...or(turn, passes), matches: anywhere };
        return countOf(expr.min) === 1 ? turn : { ...UNKNOWN, fails: countOf(expr.min) ? turn.fails : [] };
      }
      case "lookahead": {
        if (expr.direction === "behind") return passes;
        const { matches, fails } = of(expr.expr);
        return expr.direction === "not"
          ? { empty: fails, matches: fails, fails: matches }
          : { empty: matches, matches, fails };
      }
      default:
        return childrenOf(expr).reduce((sum, child) => then(sum, of(child), facts.fallible(child)), passes);
    }
  }

  const sizes = ({ empty, matches, fails }: Outcomes): number => sizeOf(empty) + sizeOf(matches) + sizeOf(fails);
  const anyPart = (test: (expr: Expr) => boolean): Fact<boolean> => {
    const has = (expr: Expr, of: Fact<boolean>): boolean =>
      test(expr) ||
      (expr.kind === "call"
        ? of.ofRule(expr.rule)
        : expr.kind !== "lookahead" && childrenOf(expr).some((child) => of(child)));
    return solve(grammar, { initial: false, step: has }, facts.calls);
  };
  let known: { looks: Fact<boolean>; reads: Fact<boolean>; outcomes: Fact<Outcomes> } | undefined;

  return (expr) => {
    if (!plainlyNullable(grammar, facts)(expr)) return false;
    known ??= {
      looks: anyPart((part) => part.kind === "lookahead"),
      reads: anyPart((part) => ["literal", "class", "tag", "pattern"].includes(part.kind)),
      outcomes: solve(grammar, { initial: UNKNOWN, step, equal: (a, b) => sizes(a) === sizes(b) }, facts.calls),
    };
    return !known.looks(expr) || !known.reads(expr) || known.outcomes(expr).empty.length > 0;
  };
}
