// Rules that can each give the other's value have one type, as `sum`, `product` and `atom` do once `atom` takes a `sum`
// in parentheses. This ranks the rules by how likely a reader is to call that type by their name. It changes no type.
import { solve } from "../analyze/fixed-point.js";
import { calleesFirst, cyclesOf } from "../analyze/graph.js";
import { leftCallsOf } from "../analyze/left-recursion.js";
import { nullable } from "../analyze/outcomes.js";
import type { Grammar } from "../core/grammar.js";
import type { Template } from "./equations.js";
import type { SlotId } from "./shapes.js";
import type { SlotTable } from "./slot-table.js";

/** What languages call a whole kind of phrase, even where a looser rule stands above it, such as one for tuples. */
const CATEGORY = /^(?:expression|expr|exp|statement|stmt|stat|type|pattern)$/i;
const RANKS = { instance: 1, template: 2, exported: 3 };

/** A category's name goes first. Then comes the loosest rule: the one that begins with the others. */
export function nameRanks(grammar: Grammar, table: SlotTable, templates: readonly Template[]): Map<SlotId, number> {
  const ranks = new Map<SlotId, number>();
  for (const { root, instances } of templates) {
    for (const { slot } of instances) ranks.set(slot, slot === root ? RANKS.template : RANKS.instance);
  }
  for (const [name, height] of heightsOf(grammar)) {
    const call = table.ofCall(name);
    if (call.kind !== "ref" || !table.exported.has(call.slot)) continue;
    const bonus = CATEGORY.test(table.slots.get(call.slot)?.owner ?? "") ? grammar.rules.size : 0;
    ranks.set(call.slot, Math.max(ranks.get(call.slot) ?? 0, RANKS.exported + bonus + height));
  }
  return ranks;
}

/** For each rule, the longest chain of rules that it begins with. A left-recursive group counts as one. */
function heightsOf(grammar: Grammar): Map<string, number> {
  const isNullable = solve(grammar, nullable);
  const begins = new Map(
    [...grammar.rules].map(([name, { body }]) => [name, leftCallsOf(body, isNullable).map((call) => call.rule)]),
  );
  const leaders = new Map(cyclesOf(begins).flatMap((group) => group.map((name) => [name, group[0]])));
  const leaderOf = (name: string): string => leaders.get(name) ?? name;
  const groups = new Map([...begins.keys()].map((name): [string, string[]] => [leaderOf(name), []]));
  for (const [name, callees] of begins)
    for (const callee of callees) groups.get(leaderOf(name))?.push(leaderOf(callee));
  const heights = new Map<string, number>();
  for (const group of calleesFirst(groups)) {
    const below = (groups.get(group) ?? []).filter((other) => other !== group);
    heights.set(
      group,
      below.reduce((most, other) => Math.max(most, (heights.get(other) ?? 0) + 1), 0),
    );
  }
  return new Map([...begins.keys()].map((name) => [name, heights.get(leaderOf(name)) ?? 0]));
}
