import { type Fact, solve } from "../analyze/fixed-point.js";
import { holdsSeed } from "../analyze/memoization/rounds.js";
import type { Expr } from "../core/expressions.js";
import { type Rule, ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import type { Context } from "./context.js";

export function checkLeftRecursion(context: Context): void {
  for (const group of new Set(context.rounds.groups.values())) {
    const rules = group.map((name) => ruleNamed(context.grammar, name));
    checkCanMatch(rules, context);
    checkCanGrow(rules, context);
  }
}

function checkCanMatch(group: readonly Rule[], context: Context): void {
  const rules = new Map(group.map((rule) => [rule.name, rule]));
  const step = (expr: Expr, of: Fact<boolean>): boolean => {
    if (expr.kind === "call") return !rules.has(expr.rule) || of.ofRule(expr.rule);
    // A choice of nothing is a failure that was asked for.
    if (expr.kind === "choice") return expr.alternatives.length === 0 || expr.alternatives.some((one) => of(one));
    if (expr.kind === "repeat") return !countOf(expr.min) || of(expr.item);
    if (expr.kind === "recover" || (expr.kind === "lookahead" && expr.direction === "not")) return true;
    return childrenOf(expr).every((child) => of(child));
  };
  const calleesOf = (name: string): string[] => (context.facts.calls.get(name) ?? []).filter((one) => rules.has(one));
  const calls = new Map(group.map(({ name }) => [name, calleesOf(name)]));
  const canMatch = solve({ rules }, { initial: false, step }, calls);
  const stuck = group.find((rule) => !canMatch.ofRule(rule.name));
  if (!stuck) return;
  const { first, shown } = describe(pathBetween(stuck.name, stuck.name, context), group);
  context.problems.error("no-base-case", first.origin.span, `This left recursion can never match: ${shown}.`, {
    hints: ["Add an alternative that matches without going round the cycle."],
    notes: first.origin.calls,
  });
}

function checkCanGrow(group: readonly Rule[], context: Context): void {
  const { rounds, problems } = context;
  for (const rule of group) {
    for (const node of nodesOf(rule.body)) {
      if ((node.kind !== "commit" && node.kind !== "recover") || !holdsSeed(node, rounds)) continue;
      const call = nodesOf(node).find((inner) => rounds.seeds.has(inner));
      if (call?.kind !== "call") continue;
      const back = call.rule === rule.name ? [] : pathBetween(call.rule, rule.name, context);
      const { first, shown } = describe([rule.name, ...back], group);
      const construct = node.kind === "commit" ? "a cut" : "`recover`";
      problems.error(
        "committed-left-call",
        first.origin.span,
        `This left recursion cannot be grown under ${construct}: ${shown}.`,
        {
          hints: [`The recursive call has to fail in the first round. Wrap only what follows that call.`],
          notes: [{ span: call.span, message: `This left call is under ${construct}.` }, ...first.origin.calls],
        },
      );
      return;
    }
  }
}

/** The rules on a shortest way of left calls from one to the other, without the last. */
function pathBetween(from: string, to: string, { grammar, rounds }: Context): string[] {
  const paths = new Map([[from, [from]]]);
  for (const [name, path] of paths) {
    for (const node of nodesOf(ruleNamed(grammar, name).body)) {
      if (node.kind !== "call" || !rounds.seeds.has(node)) continue;
      if (node.rule === to) return path;
      if (!paths.has(node.rule)) paths.set(node.rule, [...path, node.rule]);
    }
  }
  return [from];
}

/** The cycle from the user's rule that is written first. */
function describe(cycle: readonly string[], group: readonly Rule[]): { first: Rule; shown: string } {
  const all = cycle.flatMap((name) => group.filter((rule) => rule.name === name));
  const own = all.filter((rule) => rule.origin.kind === "user");
  const rules = own.length > 0 ? own : all;
  const first = rules.reduce((a, b) => (b.origin.span.start < a.origin.span.start ? b : a));
  const start = rules.indexOf(first);
  const names = [...rules.slice(start), ...rules.slice(0, start), first].map((rule) => rule.origin.name);
  return { first, shown: names.join(" -> ") };
}
