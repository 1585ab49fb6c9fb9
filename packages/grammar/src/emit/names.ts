// The names that all parts of the emitter share. Each at module level has a `$`, which no name in a grammar can.
import type { State } from "../core/terms.js";
import { literal, local } from "../js/build.js";
import type { Expression, Local } from "../js/tree.js";

/** The current index, in every rule's function. */
export const POS: Local = local("pos");
/** How many calls of recursive rules are active. */
export const DEPTH: Local = local("depth");
/** The run and its input, in a driver. */
export const RUN: Local = local("run");
export const INPUT: Local = local("input");
/** What a rule or a step gives in place of an index. */
export const FAILED: Expression = literal(-1);

/** A rule that the compiler made of a directive, such as `$skip`, is called just that. */
export function functionName(rule: string): string {
  return rule.startsWith("$") ? rule : `parse$${rule}`;
}

export function stateName(state: State): string {
  return `state$${state.name}`;
}
