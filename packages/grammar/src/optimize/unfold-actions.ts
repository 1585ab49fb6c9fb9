// Turns the commonest actions that engines run slowly into terms: those with `[head, ...tail]`, `Number(digits)`,
// `chars.join("")`, `Object.fromEntries(pairs)` or a spread in an object.
//
// Precondition: the action returns one expression, made of nothing but those, labels, constants, arrays and objects.
// A label whose item is changed is read nowhere else. The standard globals are as the language defines them.
import { analyze, type Facts } from "../analyze/facts.js";
import { calleesFirst } from "../analyze/graph.js";
import type { Sequence } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { rewrite } from "../core/traverse.js";
import { unfold } from "./unfolding.js";

export function unfoldActions(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  // Callees come first, so that an action sees what became of theirs.
  const rules = new Map(grammar.rules);
  const unfolded = { ...grammar, rules };
  for (const name of calleesFirst(facts.calls)) {
    const rule = ruleNamed(grammar, name);
    const body = rewrite(rule.body, (node) => (node.kind === "sequence" ? unfoldIn(node, unfolded, facts) : node));
    rules.set(name, { ...rule, body });
  }
  return unfolded;
}

/** The action of a rule that was inlined is an item that only gives a value. */
function unfoldIn(original: Sequence, grammar: Grammar, facts: Facts): Sequence {
  let node = original;
  original.items.forEach(({ expr, variable }, index) => {
    if (expr.kind !== "sequence" || expr.items.length > 0) return;
    const done = unfold(expr.result, node, grammar, facts);
    if (done) node = { ...node, items: done.items.with(index, { expr: { ...expr, result: done.result }, variable }) };
  });
  return { ...node, ...unfold(node.result, node, grammar, facts) };
}
