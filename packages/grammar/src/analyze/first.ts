// What an expression can begin with. Errs towards more characters, and towards "acts".
import { ANY_CHAR, type CharSet, covers, intersect, overlaps, sizeOf, union } from "../core/char-set.js";
import type { CharClass, Expr, Literal } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import type { InputKind } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { type Effects, nodeActs, termActs } from "./effects.js";
import type { Fact, Property } from "./fixed-point.js";
import { outlineOf } from "./pattern.js";

export interface First {
  /** UTF-16 units or bytes. */
  readonly units: CharSet;
  /** Whether the end of input counts as one of them. */
  readonly orEnd?: boolean | undefined;
  /**
   * What happens where the next unit is not one of those, or the input ends: an ordinary failure that runs no code;
   * either that or an empty match that runs no code; or anything at all.
   */
  readonly otherwise: "fails" | "passes" | "acts";
}

const FAILS: First = { units: [], otherwise: "fails" };
const PASSES: First = { units: [], otherwise: "passes" };
const ACTS: First = { units: ANY_CHAR, otherwise: "acts" };
const AT_END: First = { units: [], orEnd: true, otherwise: "fails" };

function bothUnits(a: First, b: First): Omit<First, "otherwise"> {
  return { units: union(a.units, b.units), orEnd: a.orEnd || b.orEnd };
}

function andThen(first: First, next: () => First): First {
  if (first.otherwise !== "passes") return first;
  const second = next();
  return { ...bothUnits(first, second), otherwise: second.otherwise };
}

function either(a: First, b: First): First {
  if (a.otherwise === "acts" || b.otherwise === "acts") return ACTS;
  return { ...bothUnits(a, b), otherwise: a.otherwise === "fails" ? b.otherwise : "passes" };
}

function leafUnits(expr: Literal | CharClass, input: InputKind): CharSet {
  if (input.kind === "tokens") return ANY_CHAR;
  if (expr.kind === "literal") return spellingsOf(expr, input)?.[0] ?? ANY_CHAR;
  const basic = intersect(expr.set, [[0, 0xffff]]);
  return overlaps(expr.set, [[0x10000, 0x10ffff]]) ? union(basic, [[0xd800, 0xdbff]]) : basic;
}

function isAnyUnit(expr: Expr, input: InputKind): boolean {
  const all: CharSet = input.kind === "bytes" ? [[0, 0xff]] : [[0, 0xffff]];
  return expr.kind === "class" && !expr.beyondAscii && covers(expr.set, expr.codePoints ? ANY_CHAR : all);
}

export function first(input: InputKind, effectsOf: Fact<Effects>): Property<First> {
  function ofNode(expr: Expr, of: Fact<First>): First {
    switch (expr.kind) {
      case "literal":
        return expr.units.length === 0 ? PASSES : { units: leafUnits(expr, input), otherwise: "fails" };
      case "class":
        return { units: leafUnits(expr, input), otherwise: "fails" };
      case "tag":
      case "pattern":
        return of(outlineOf(expr));
      case "offset":
      case "predicate":
      case "assign":
        return PASSES;
      case "call":
        return of.ofRule(expr.rule);
      case "sequence": {
        const items = expr.items.reduce((sum, item) => andThen(sum, () => of(item.expr)), PASSES);
        return andThen(items, () => (nodeActs(expr) ? ACTS : PASSES));
      }
      case "choice":
        return expr.alternatives.reduce((sum, alternative) => either(sum, of(alternative)), FAILS);
      case "repeat": {
        const { collect, separator } = expr;
        const before = [expr.min, expr.max, typeof collect === "string" ? undefined : collect.initial];
        if (before.some((term) => term && termActs(term))) return ACTS;
        const turn = andThen(of(expr.item), () =>
          nodeActs(expr) ? ACTS : separator ? either(of(separator), PASSES) : PASSES,
        );
        return countOf(expr.min) ? turn : either(turn, PASSES);
      }
      case "token":
        return andThen(of.ofRule(expr.skip), () => of(expr.expr));
      case "lookahead":
        if (expr.direction === "ahead") return of(expr.expr);
        if (expr.direction === "not" && isAnyUnit(expr.expr, input)) return AT_END;
        if (!effectsOf(expr.expr).acts) return PASSES;
        return expr.direction === "not" ? either(of(expr.expr), PASSES) : ACTS;
      case "verify":
        return andThen(of(expr.expr), () => (nodeActs(expr) ? ACTS : PASSES));
      case "window":
        return andThen(of(expr.outer), () => ACTS);
      case "commit":
      case "recover":
      case "trace":
        return ACTS;
      case "report":
        // No guard may pass over a remark.
        return expr.remark ? ACTS : of(expr.expr);
      case "slice":
      case "backtrack":
      case "with":
        return of(expr.expr);
    }
  }

  return {
    initial: FAILS,
    step(expr, of) {
      const termsComeLast = expr.kind === "sequence" || expr.kind === "repeat" || expr.kind === "verify";
      if (!termsComeLast && nodeActs(expr)) return ACTS;
      const found = ofNode(expr, of);
      if (found.otherwise === "acts") return ACTS;
      // Measuring its start runs the skipping rule with its code, and a failure may then be recorded further on.
      const skip = expr.kind !== "token" && "skip" in expr ? expr.skip : undefined;
      return skip && (expr.kind !== "offset" || effectsOf.ofRule(skip).acts)
        ? andThen(of.ofRule(skip), () => found)
        : found;
    },
    equal: (a, b) => a.otherwise === b.otherwise && !a.orEnd === !b.orEnd && sizeOf(a.units) === sizeOf(b.units),
  };
}
