// Where an expression can match nothing, as far as the grammar alone shows it. Errs towards "nowhere".
import { ANY_CHAR, covers } from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";
import type { Facts } from "./facts.js";
import { type Fact, solve } from "./fixed-point.js";

// The two places are told apart so that `!eof rest_of_line` is seen to consume something.
const NOWHERE = 0;
const BEFORE_END = 1;
const AT_END = 2;
const ANYWHERE = BEFORE_END | AT_END;

const known = new WeakMap<Facts, Fact<boolean>>();

/** Like `facts.nullable`, but takes a regular expression, a computed tag and a computed count to consume something. */
export function plainlyNullable(grammar: Grammar, facts: Facts): Fact<boolean> {
  const cached = known.get(facts);
  if (cached) return cached;

  function someAlternative(expr: Expr, test: (expr: Expr) => boolean, seen = new Set<Expr>()): boolean {
    if (seen.has(expr)) return false;
    seen.add(expr);
    if (test(expr)) return true;
    if (expr.kind === "call") return someAlternative(ruleNamed(grammar, expr.rule).body, test, seen);
    const children = childrenOf(expr);
    const isWrapper = ["sequence", "token", "slice", "report"].includes(expr.kind) && children.length === 1;
    return (isWrapper || expr.kind === "choice") && children.some((child) => someAlternative(child, test, seen));
  }
  const isAny = (expr: Expr): boolean =>
    expr.kind === "class" && !expr.beyondAscii && covers(expr.set, expr.codePoints ? ANY_CHAR : [[0, 0xff]]);
  const isEnd = (expr: Expr): boolean =>
    expr.kind === "lookahead" && expr.direction === "not" && !facts.nullable(expr.expr);

  function step(expr: Expr, of: Fact<number>): number {
    switch (expr.kind) {
      case "literal":
        return expr.units.length === 0 ? ANYWHERE : NOWHERE;
      case "class":
      case "pattern":
        return NOWHERE;
      case "tag":
        return expr.text.kind === "constant" && expr.text.value === "" ? ANYWHERE : NOWHERE;
      case "offset":
      case "predicate":
      case "assign":
        return ANYWHERE;
      case "call":
        return of.ofRule(expr.rule);
      case "choice":
        return expr.alternatives.reduce((places, alternative) => places | of(alternative), NOWHERE);
      case "repeat":
        if (countOf(expr.min) === 0) return ANYWHERE;
        return of(expr.item) & (expr.separator && countOf(expr.min) !== 1 ? of(expr.separator) : ANYWHERE);
      case "lookahead":
        if (expr.direction === "behind") return ANYWHERE;
        if (expr.direction === "ahead") return facts.nullable(expr.expr) ? ANYWHERE : BEFORE_END;
        return (
          (someAlternative(expr.expr, isAny) ? NOWHERE : BEFORE_END) |
          (someAlternative(expr.expr, isEnd) ? NOWHERE : AT_END)
        );
      case "verify":
        // A built-in's test may be there to refuse an empty match.
        return expr.test.kind === "evaluate" && expr.test.routine.builtin ? NOWHERE : of(expr.expr);
      case "window":
        return of(expr.outer);
      case "recover":
        return expr.how === "or_missing" ? ANYWHERE : of(expr.expr);
      default:
        return childrenOf(expr).reduce((places, child) => places & of(child), ANYWHERE);
    }
  }

  const places = solve(grammar, { initial: NOWHERE, step }, facts.calls);
  const fact = Object.assign((expr: Expr) => places(expr) !== NOWHERE, {
    ofRule: (name: string) => places.ofRule(name) !== NOWHERE,
  });
  known.set(facts, fact);
  return fact;
}
