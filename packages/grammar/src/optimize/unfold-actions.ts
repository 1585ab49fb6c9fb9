// Turns the commonest actions that engines run slowly into terms: those with `[head, ...tail]`, `Number(digits)`,
// `chars.join("")` or a spread in an object.
//
// Precondition: the action returns one expression, made of nothing but those, labels, constants, arrays and objects.
// A label whose item is changed is read nowhere else. The standard globals are as the language defines them.
import type { Sequence } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { mapBodies, rewrite } from "../core/traverse.js";
import { unfold } from "./unfolding.js";

export function unfoldActions(grammar: Grammar): Grammar {
  return mapBodies(grammar, (body) =>
    rewrite(body, (node) => (node.kind === "sequence" ? unfoldIn(node, grammar) : node)),
  );
}

/** The action of a rule that was inlined is an item that only gives a value. */
function unfoldIn(original: Sequence, grammar: Grammar): Sequence {
  let node = original;
  original.items.forEach(({ expr, variable }, index) => {
    if (expr.kind !== "sequence" || expr.items.length > 0) return;
    const done = unfold(expr.result, node, grammar);
    if (done) node = { ...node, items: done.items.with(index, { expr: { ...expr, result: done.result }, variable }) };
  });
  return { ...node, ...unfold(node.result, node, grammar) };
}
