// Where neighbouring alternatives are calls of rules that begin alike, moves that start out of the rules and in front
// of the calls, for `share-starts.ts` to find. Each rule is handed its value.
//
// Precondition: the alternative is the rule's only call, and the rule has no table, seed or parameters.
import { analyze } from "../analyze/facts.js";
import { rootsOf } from "../analyze/graph.js";
import { sequence } from "../core/build.js";
import type { Choice, Expr } from "../core/expressions.js";
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import { isSameExpr } from "../core/same.js";
import { read } from "../core/terms.js";
import { calleeOf, mapBodies, mapRules, nodesOf, rewrite } from "../core/traverse.js";
import { freeVariables, substitute } from "../core/variables.js";
import { partsOf, sharingIn, type SplitAlternative } from "./starts.js";

export function liftStarts(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const mayShare = sharingIn(grammar, facts);
  const uses = new Map<string | undefined, number>(rootsOf(grammar).map((name) => [name, 1]));
  const nodes = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body));
  for (const name of nodes.map(calleeOf)) uses.set(name, (uses.get(name) ?? 0) + 1);

  function calleeParts(call: Expr): SplitAlternative | undefined {
    if (call.kind !== "call" || call.args.length > 0 || uses.get(call.rule) !== 1) return undefined;
    const { body, memoized } = ruleNamed(grammar, call.rule);
    const parts = body.kind === "sequence" && !memoized && !facts.leftRecursive.has(call.rule) && partsOf(body);
    const inner = parts && parts.head ? nodesOf(parts.head.expr) : [];
    const isWorthIt = inner.some((node) => node.kind === "call" || node.kind === "repeat");
    return parts && isWorthIt && mayShare(parts) ? parts : undefined;
  }

  const lifted = new Map<string, SplitAlternative>();
  for (const { alternatives } of nodes.filter((node): node is Choice => node.kind === "choice")) {
    const inside = alternatives.map(calleeParts);
    const heads = alternatives.map((alternative, index) => (inside[index] ?? partsOf(alternative)).head?.expr);
    for (const [index, call] of alternatives.entries()) {
      const [parts, head] = [inside[index], heads[index]];
      const hasTwin = head && [heads[index - 1], heads[index + 1]].some((other) => other && isSameExpr(head, other));
      if (parts && hasTwin && call.kind === "call") lifted.set(call.rule, parts);
    }
  }
  if (lifted.size === 0) return grammar;

  function withStart(call: Expr): Expr {
    const parts = call.kind === "call" && lifted.get(call.rule);
    if (!parts || !parts.head) return call;
    const variable = { name: "value" };
    const rest = { ...call, args: freeVariables(parts.rest).map(read) };
    return sequence(call.span, [...parts.marks, parts.head, { expr: rest, variable }], read(variable));
  }

  function withoutStart(rule: Rule): Rule {
    const rest = lifted.get(rule.name)?.rest;
    if (!rest) return rule;
    const pairs = freeVariables(rest).map((variable) => [variable, { ...variable }] as const);
    const body = substitute(rest, new Map(pairs.map(([variable, parameter]) => [variable, read(parameter)])));
    const text = `${rule.origin.text}\nIts caller has matched its first item.`;
    return { ...rule, parameters: pairs.map(([, parameter]) => parameter), body, origin: { ...rule.origin, text } };
  }

  return mapBodies(mapRules(grammar, withoutStart), (body) => rewrite(body, withStart));
}
