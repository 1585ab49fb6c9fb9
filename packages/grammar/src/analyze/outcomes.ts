// Whether an expression can match nothing, and whether it can fail. Both may err towards "it can".
import type { Expr, Repeat } from "../core/expressions.js";
import { countOf } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";
import { keepsRecords } from "./effects.js";
import type { Fact, Property } from "./fixed-point.js";
import { outlineOf } from "./pattern.js";

export const nullable: Property<boolean> = {
  initial: false,
  step(expr, of) {
    switch (expr.kind) {
      case "literal":
        return expr.units.length === 0;
      case "class":
        return false;
      case "call":
        return of.ofRule(expr.rule);
      case "sequence":
        return childrenOf(expr).every((item) => of(item));
      case "choice":
        return expr.alternatives.some((alternative) => of(alternative));
      case "repeat":
        return !countOf(expr.min) || of(expr.item);
      case "window":
        return of(expr.outer);
      case "pattern":
        return of(outlineOf(expr));
      case "tag":
      case "offset":
      case "lookahead":
      case "predicate":
      case "assign":
        return true;
      case "recover":
        return expr.how === "or_missing" || of(expr.expr);
      case "token":
      case "slice":
      case "verify":
      case "report":
      case "commit":
      case "backtrack":
      case "with":
      case "trace":
        return of(expr.expr);
    }
  },
};

/** Counts ordinary failures only. `leftRecursive` rules fail in their first round. */
export function fallible(leftRecursive: ReadonlyMap<string, unknown>): Property<boolean> {
  return {
    initial: false,
    step(expr, of) {
      switch (expr.kind) {
        case "literal":
          return expr.units.length > 0;
        case "offset":
        case "assign":
          return false;
        case "call":
          return leftRecursive.has(expr.rule) || of.ofRule(expr.rule);
        case "choice":
          return expr.alternatives.every((alternative) => of(alternative));
        case "repeat":
          return countOf(expr.min) !== 0 || (expr.max !== undefined && countOf(expr.max) === undefined);
        case "class":
        case "tag":
        case "pattern":
        case "lookahead":
        case "predicate":
        case "verify":
        case "backtrack":
        case "recover":
          return true;
        case "sequence":
        case "token":
        case "slice":
        case "report":
        case "commit":
        case "with":
        case "window":
        case "trace":
          return childrenOf(expr).some((child) => of(child));
      }
    },
  };
}

/** Whether it can fail in the ordinary way with nothing recorded. */
export function failsSilently(mayFail: Fact<boolean>, leftRecursive: ReadonlyMap<string, unknown>): Property<boolean> {
  return {
    initial: false,
    step(expr, of) {
      const children = childrenOf(expr);
      if (!mayFail(expr)) return false;
      switch (expr.kind) {
        case "literal":
        case "class":
          return !expr.expected || expr.expected.type === "fallback";
        case "report":
          if (keepsRecords(expr)) return of(expr.expr);
          return !expr.expected || expr.expected.type === "fallback";
        case "call":
          return leftRecursive.has(expr.rule) || of.ofRule(expr.rule);
        case "choice":
          return children.every((child) => of(child));
        case "repeat":
          return countOf(expr.min) !== 1 || expr.max !== undefined || of(expr.item);
        case "sequence":
        case "token":
        case "slice":
        case "commit":
        case "with":
        case "trace":
          return children.some((child) => of(child));
        default:
          return true;
      }
    },
  };
}

/** Whether every match plainly ends where it began. */
export function neverMoves(expr: Expr): boolean {
  if (expr.kind === "report") return neverMoves(expr.expr);
  if (expr.kind === "sequence") return expr.items.every((item) => neverMoves(item.expr));
  return expr.kind === "offset" || expr.kind === "predicate" || expr.kind === "assign" || expr.kind === "lookahead";
}

/** Whether a count that the input decides may ask for turns that consume nothing. */
export function countsEmptyTurns({ item, separator, max }: Repeat, mayBeEmpty: Fact<boolean>): boolean {
  return max !== undefined && max.kind !== "constant" && mayBeEmpty(item) && (!separator || mayBeEmpty(separator));
}
