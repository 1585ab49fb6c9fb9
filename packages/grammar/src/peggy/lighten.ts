// Builds less of a label's value where the code that sees the label cannot tell.
import type { Code } from "../code/code.js";
import type { Expr } from "../core/expressions.js";
import { constant } from "../core/terms.js";
import type { Shape } from "./read-slots.js";
import type * as Tree from "./tree.js";
import { nodesOf } from "./tree.js";
import { codeIn, type UnitCode } from "./unit-code.js";

/** All the code that sees an item's label, unless its value also goes elsewhere. */
export function readersOf({ items, action }: Tree.Sequence, index: number, unit: UnitCode): Code[] | undefined {
  if (!action) return undefined;
  const later = items.slice(index + 1).flatMap(({ expression }) => nodesOf(expression).flatMap(codeIn));
  const codes = [unit.at(action, "body"), ...later.map(([range, form]) => unit.at(range, form))];
  return codes.every((code) => code !== undefined) ? codes : undefined;
}

/** Puts `null` in the places of a sequence's array that nothing reads. */
export function withoutUnreadSlots(
  expr: Expr,
  slotsOf: (shape: Shape) => Set<number> | undefined,
  shape: Shape = "row",
): Expr {
  const inner = (part: Expr, its: Shape): Expr => withoutUnreadSlots(part, slotsOf, its);
  if (expr.kind === "choice") return { ...expr, alternatives: expr.alternatives.map((one) => inner(one, shape)) };
  if (expr.kind === "repeat" && shape === "row") return { ...expr, item: inner(expr.item, "rows") };
  if (expr.kind !== "sequence" || expr.result?.kind !== "tuple") return expr;
  const slots = slotsOf(shape);
  const items = expr.result.items.map((item, slot) => (!slots || slots.has(slot) ? item : constant(null)));
  return { ...expr, result: { kind: "tuple", items } };
}
