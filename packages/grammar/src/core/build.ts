// Short ways to write the core's most common shapes.
import type { Span } from "../diagnostics.js";
import { ANY_CHAR } from "./char-set.js";
import type {
  CharClass,
  Expectation,
  Expr,
  Item,
  Lookahead,
  Remark,
  Report,
  Sequence,
  SkipRule,
} from "./expressions.js";
import type { InputKind } from "./grammar.js";
import { constant, type Term } from "./terms.js";

export function sequence(span: Span, items: readonly (Expr | Item)[], result?: Term): Sequence {
  return { kind: "sequence", span, items: items.map((item) => ("kind" in item ? { expr: item } : item)), result };
}

/** Matches nothing and gives the term. */
export function success(span: Span, result: Term): Sequence {
  return sequence(span, [], result);
}

export function choice(span: Span, alternatives: readonly Expr[]): Expr {
  const [only] = alternatives;
  return only && alternatives.length === 1 ? only : { kind: "choice", span, alternatives };
}

export function lookahead(span: Span, direction: Lookahead["direction"], expr: Expr): Lookahead {
  return { kind: "lookahead", span, direction, expr };
}

/** The text that `expr` matches. */
export function sliceOf(expr: Expr): Expr {
  return { kind: "slice", span: expr.span, expr, decode: true };
}

export function token(skip: SkipRule | undefined, expr: Expr): Expr {
  return skip === undefined ? expr : { kind: "token", span: expr.span, skip, expr };
}

export function expectation(type: Expectation["type"], text: string | Term = ""): Expectation {
  return { type, text: typeof text === "string" ? constant(text) : text };
}

export function opaque(expr: Expr, expected?: Expectation, skip?: SkipRule): Report {
  return { kind: "report", span: expr.span, how: "opaque", expr, expected, skip };
}

export function remarking(expr: Expr, remark: Remark, skip?: SkipRule): Report {
  return { kind: "report", span: expr.span, how: "remark", expr, remark, skip };
}

export function anyItem(span: Span, input: InputKind): CharClass {
  const set = input.kind === "bytes" ? ([[0, 0xff]] as const) : ANY_CHAR;
  return { kind: "class", span, set, codePoints: input.kind === "text", expected: expectation("any", "any character") };
}
