// Exponential backtracking that no memo table can prevent, as the second try never finds what the first one stored.
import { analyze, type Facts } from "../analyze/facts.js";
import { cyclesOf } from "../analyze/graph.js";
import { newKeyTest } from "../analyze/memoization/new-keys.js";
import { repeatsOf } from "../analyze/memoization/repeats.js";
import type { Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { mapRules, nodesOf } from "../core/traverse.js";
import { type Context, nameOf } from "./context.js";

interface Finding {
  readonly group: readonly string[];
  readonly places: readonly [first: Expr, again: Expr];
  readonly message: string;
  readonly hint: string;
}

/** Gives the rules that it has warned about. */
export function checkBeyondTables({ grammar, facts, settings, problems }: Context): Set<string> {
  const warned = new Set<string>();
  if (findIn(grammar, facts).length === 0) return warned;
  // The optimizer may parse the two as one.
  const shared = settings.shareStarts(grammar);
  for (const { group, places, message, hint } of findIn(shared, analyze(shared))) {
    if (group.some((name) => warned.has(name))) continue;
    for (const name of group) warned.add(name);
    problems.warning(
      "exponential-time",
      places[1].span,
      `${message} No table can help, so this takes exponential time.`,
      {
        hints: [hint],
        notes: [{ span: places[0].span, message: "It is first parsed here." }],
      },
    );
  }
  return warned;
}

function findIn(grammar: Grammar, facts: Facts): Finding[] {
  if (facts.recursive.size === 0) return [];
  const newKeyOf = newKeyTest(grammar, facts);
  const nests = (inner: Expr, group: readonly string[]): boolean =>
    nodesOf(inner).some((node) => node.kind === "call" && group.includes(node.rule));
  const isSuspect = (group: readonly string[]): boolean =>
    group
      .flatMap((name) => nodesOf(ruleNamed(grammar, name).body))
      .some((node) =>
        node.kind === "window" ? nests(node.inner, group) : node.kind === "call" && newKeyOf(node, group),
      );
  const suspects = new Set(cyclesOf(facts.calls).filter(isSuspect).flat());
  if (suspects.size === 0) return [];

  const search = repeatsOf(
    mapRules(grammar, (rule) => ({ ...rule, memoized: false })),
    facts,
  );
  const { repeats, reopened } = search.find("certain", suspects, (owner) => suspects.has(owner));
  const byKeys = repeats.flatMap(({ owner, rule, calls }): Finding[] => {
    const group = search.groups.get(owner);
    const key = group?.includes(rule) && (newKeyOf(calls[0], group) ?? newKeyOf(calls[1], group));
    if (!group || !key) return [];
    const message = `${nameOf(ruleNamed(grammar, rule))} is parsed again here at every level of nesting, each time with a new \`${key}\`.`;
    return [{ group, places: calls, message, hint: `Parse it once, and then choose: \`a b / a\` can be \`a b?\`.` }];
  });
  const byWindows = reopened.flatMap(({ owner, windows }): Finding[] => {
    const group = search.groups.get(owner);
    if (!group || !nests(windows[1].inner, group)) return [];
    const message = "This piece is parsed again here at every level of nesting, each time with empty tables.";
    return [{ group, places: windows, message, hint: "Move it into one rule that both places call." }];
  });
  return [...byKeys, ...byWindows];
}
