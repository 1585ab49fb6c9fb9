import { analyze, type Facts } from "../analyze/facts.js";
import type { Grammar } from "../core/grammar.js";
import { buildTries } from "./build-tries.js";
import { dropUnusedValues } from "./drop-unused-values.js";
import { hoistSkipping } from "./hoist-skipping.js";
import { inline } from "./inline.js";
import { liftStarts } from "./lift-starts.js";
import { loopGroups } from "./loop-groups.js";
import { loopLeftRecursion } from "./loop-left-recursion.js";
import { markSearches } from "./mark-searches.js";
import { mergeClasses } from "./merge-classes.js";
import { prune } from "./prune.js";
import { shareStarts } from "./share-starts.js";
import { silence } from "./silence.js";
import { simplify } from "./simplify.js";
import { takeRuns } from "./take-runs.js";
import { unfoldActions } from "./unfold-actions.js";

/** No pass may change a value, an error or the state. Each file opens with its precondition. */
const PASSES: readonly ((grammar: Grammar) => Grammar)[] = [
  simplify,
  loopGroups,
  loopLeftRecursion,
  liftStarts,
  shareStarts,
  hoistSkipping,
  inline,
  prune,
  silence,
  simplify,
  unfoldActions,
  takeRuns,
  dropUnusedValues,
  simplify,
  markSearches,
  mergeClasses,
  buildTries,
  dropUnusedValues,
  simplify,
  prune,
];

export function optimize(grammar: Grammar): Grammar {
  return PASSES.reduce((optimized, pass) => pass(optimized), grammar);
}

/** The left-recursive rules that optimizing turns into loops. */
export function rulesThatLoop(grammar: Grammar, { leftRecursive }: Facts): Set<string> {
  if (leftRecursive.size === 0) return new Set();
  const growing = analyze(loopLeftRecursion(simplify(grammar))).leftRecursive;
  return new Set([...leftRecursive.keys()].filter((name) => !growing.has(name)));
}

export function withSharedStarts(grammar: Grammar): Grammar {
  return shareStarts(simplify(grammar));
}
