// One gap between tokens is passed over once for each loop and option that looks beyond it. So a rule for skipping
// that is more than a bare loop remembers its last answer.
//
// Precondition: that answer hangs on the input alone, and nobody can tell whether the rule ran.
import type { Rule } from "../core/grammar.js";
import type { Emission } from "./emission.js";

/** The variables that hold where the rule last began and ended, if it is such a rule. */
export function lastSkipOf(
  emission: Emission,
  { name, origin, body, memoized }: Rule,
): { from: string; to: string } | undefined {
  const { settings, input, facts } = emission;
  if (origin.kind !== "skip" || memoized || !settings.shortcuts || input.streams) return undefined;
  const { acts, fatal, recovers, reads, writes } = facts.effects.ofRule(name);
  const isBare = body.kind === "repeat" && body.item.kind === "class";
  if (isBare || acts || fatal || recovers || reads.length + writes.length > 0) return undefined;
  const names = { from: `from$${name}`, to: `to$${name}` };
  for (const variable of Object.values(names)) emission.perRun.set(variable, { type: "number", initial: "-1" });
  return names;
}

/** For where the input changes. */
export function forgetSkips(emission: Emission): string[] {
  const lasts = [...emission.grammar.rules.values()].flatMap((rule) => lastSkipOf(emission, rule) ?? []);
  return lasts.map(({ from }) => `${from} = -1;`);
}
