// A probe gives no value, so where the grammar's code has no say in what matches, it need not run the actions.
import type { Expr } from "../core/expressions.js";
import type { Grammar, Rule } from "../core/grammar.js";
import { nodesOf, termsOf } from "../core/traverse.js";
import { drop, type Dropping, rulesWithReadValues } from "../optimize/drop-unused-values.js";

/** Such code may depend on what any action has changed. */
function letsCodeDecide(node: Expr): boolean {
  const routines = termsOf(node).flatMap((term) => (term.kind === "evaluate" ? term.routine : []));
  const own = routines.filter(({ builtin, callsBack }) => !builtin || callsBack);
  const onlyGivesValue =
    node.kind === "sequence" || node.kind === "recover" || (node.kind === "repeat" && typeof node.collect !== "string");
  return own.some(({ helpers, noticeable }) => !onlyGivesValue || noticeable || helpers.includes("error"));
}

export function withoutIdleActions(copies: readonly Rule[], grammar: Grammar): Rule[] {
  if ([...grammar.rules.values()].some(({ body }) => nodesOf(body).some(letsCodeDecide))) return [...copies];
  const how: Dropping = { onCall: (call) => call, acts: () => false };
  const read = rulesWithReadValues({ rules: new Map(copies.map((rule) => [rule.name, rule])) }, [], how.acts);
  return copies.map((rule) => {
    const hasValue = rule.hasValue && read.has(rule.name);
    return { ...rule, hasValue, body: drop(rule.body, hasValue, how) };
  });
}
