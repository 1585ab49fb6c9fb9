// One gap between tokens is passed over once for each loop and option that looks beyond it. So a rule for skipping
// that is more than a bare loop remembers its last answer.
//
// Precondition: that answer hangs on the input alone, and nobody can tell whether the rule ran.
import type { Rule } from "../core/grammar.js";
import { assign, literal } from "../js/build.js";
import type { Block, Name } from "../js/tree.js";
import type { Emission } from "./emission.js";
import { FAILED } from "./names.js";

/** The variables that hold where the rule last began and ended. */
export interface LastSkip {
  readonly from: Name;
  readonly to: Name;
}

/** Gives nothing unless it is such a rule. */
export function lastSkipOf(emission: Emission, { name, origin, body, memoized }: Rule): LastSkip | undefined {
  const { settings, input, facts } = emission;
  if (origin.kind !== "skip" || memoized || !settings.shortcuts || input.streams) return undefined;
  const { acts, fatal, recovers, reads, writes } = facts.effects.ofRule(name);
  const isBare = body.kind === "repeat" && body.item.kind === "class";
  if (isBare || acts || fatal || recovers || reads.length + writes.length > 0) return undefined;
  return {
    from: emission.perRunVariable(`${name}$from`, "number", FAILED),
    to: emission.perRunVariable(`${name}$to`, "number", FAILED),
  };
}

/** For where the input changes. */
export function forgetSkips(emission: Emission): Block {
  const lasts = [...emission.grammar.rules.values()].flatMap((rule) => lastSkipOf(emission, rule) ?? []);
  return lasts.map(({ from }) => assign(from, literal(-1)));
}
