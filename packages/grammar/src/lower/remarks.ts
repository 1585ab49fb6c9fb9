// The primitives with which built-ins say why they failed.
import { neverMoves } from "../analyze/outcomes.js";
import { expectation, opaque, remarking } from "../core/build.js";
import type { Expr, Remark } from "../core/expressions.js";
import { constant, type Term } from "../core/terms.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import type { BuiltinCall } from "./builtin-call.js";
import { describe, quotation } from "./describe.js";

export function remark(call: BuiltinCall): Expr {
  return remarking(call.parser(0), { kind: call.text(1) as Remark["kind"], text: call.term(2), from: call.term(3) });
}

/** The search of `take_until`, which names the closer by its text where it has one. */
export function search(call: BuiltinCall): Expr {
  const closer = call.parser(1);
  const text = textOf(call, closer);
  const isComputed = nodesOf(closer).some((node) => node.kind === "tag" || node.kind === "pattern");
  const written = isComputed ? "a delimiter further on" : `${describe(call.lowering, closer)} further on`;
  const expected = !text
    ? quotation(written)
    : expectation("other", isComputed ? call.formula('JSON.stringify(text) + " further on"', { text }) : written);
  return opaque(remarking(call.parser(0), { kind: "search", text: text ?? constant("") }), expected, call.skip);
}

/** For literals and tags in a row, whose texts are at hand without running any code. */
function textOf(call: BuiltinCall, closer: Expr): Term | undefined {
  const items = nodesOf(closer).flatMap((node) => (node.kind === "sequence" ? node.items : []));

  /** The argument of a built-in is named before it is used. */
  function atHand(term: Term | undefined): Term | undefined {
    if (term?.kind !== "variable") return term?.kind === "constant" || term?.kind === "state" ? term : undefined;
    const named = items.find(({ variable }) => variable === term.variable)?.expr;
    return !named ? term : named.kind === "sequence" && named.items.length === 0 ? atHand(named.result) : undefined;
  }

  function piecesOf(expr: Expr): (Term | undefined)[] {
    if (neverMoves(expr)) return [];
    if (expr.kind === "literal") return [constant(expr.text)];
    if (expr.kind === "tag") return [atHand(expr.text)];
    return ["sequence", "token", "report", "slice"].includes(expr.kind)
      ? childrenOf(expr).flatMap(piecesOf)
      : [undefined];
  }

  const pieces = piecesOf(closer);
  if (!pieces.every((piece) => piece !== undefined)) return undefined;
  if (pieces.every((piece) => piece.kind === "constant")) return constant(pieces.map(({ value }) => value).join(""));
  return call.formula('pieces.join("")', { pieces: { kind: "tuple", items: pieces } });
}
