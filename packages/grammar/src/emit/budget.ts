// Under `%budget`, a step is the call of a rule, a turn of a loop, or a character of what is matched in one go.
import type { Expr, Repeat } from "../core/expressions.js";
import { countOf } from "../core/terms.js";
import { calleeOf, childrenOf, nodesOf } from "../core/traverse.js";
import { binary, call, literal, run } from "../js/build.js";
import { js } from "../js/template.js";
import type { Expression } from "../js/tree.js";
import { INPUT, POS, RUN } from "./names.js";
import { typedTerm } from "./terms.js";
import type { Value, Writer } from "./writer.js";

/** Putting a character into a list takes several times as long as reading it. */
const LIST_ITEM = 5;

export function spend(out: Writer, steps: Expression = literal(1)): void {
  const { budget } = out.emission.grammar;
  if (budget === undefined) return;
  out.emission.perRunVariable("$steps", "number", js`$allowance(${RUN}, ${INPUT}.length, ${budget})`);
  out.add(run(call("$spend", POS, steps)));
}

/** Whether the loop must count each turn. Otherwise it does a fixed amount of work for each character that it gives. */
export function spendsEachTurn({ emission }: Writer, repeat: Repeat): boolean {
  if (emission.grammar.budget === undefined || repeat.search) return false;
  const mayDoMore = (node: Expr): boolean =>
    ["repeat", "pattern", "tag", "window"].includes(node.kind) || calleeOf(node) !== undefined;
  const mayStay = repeat.max !== undefined && emission.facts.nullable(repeat.item);
  return (
    mayStay ||
    (countOf(repeat.min) ?? Infinity) > 1 ||
    childrenOf(repeat).some((child) => nodesOf(child).some(mayDoMore))
  );
}

/** Adds the count to the code that `write` gives for a loop or a leaf. */
export function spending(out: Writer, expr: Expr, write: () => Value): Value {
  if (out.emission.grammar.budget === undefined) return write();
  // A text from the input may be compared almost to its end, and then fail.
  if (expr.kind === "tag" && expr.text.kind !== "evaluate")
    spend(out, js`${typedTerm(out, expr.text, "string")}.length`);
  if (expr.kind !== "pattern" && (expr.kind !== "repeat" || spendsEachTurn(out, expr))) return write();
  const start = out.here();
  const value = write();
  const length = binary(POS, "-", start);
  spend(out, expr.kind === "repeat" && expr.collect === "array" ? binary(length, "*", literal(LIST_ITEM)) : length);
  return value;
}
