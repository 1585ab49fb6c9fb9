import type { Facts } from "../analyze/facts.js";
import { reachable, rootsOf } from "../analyze/graph.js";
import { roundsOf } from "../analyze/memoization/rounds.js";
import type { Grammar } from "../core/grammar.js";
import type { Problems } from "../diagnostics.js";
import { checkAsyncPredicates } from "./async-predicates.js";
import { checkBehind } from "./behind.js";
import { checkBothEnds } from "./both-ends.js";
import { checkChangedState } from "./changed-state.js";
import { checkChangedValues } from "./changed-values.js";
import type { Context, Settings } from "./context.js";
import { checkDeadAlternatives } from "./dead-alternatives.js";
import { checkEndlessLoops } from "./endless-loops.js";
import { checkExponentialTime } from "./exponential-time.js";
import { checkGreedyRepetition } from "./greedy-repetition.js";
import { checkLeftRecursion } from "./left-recursion.js";
import { checkMissingReturn } from "./missing-return.js";
import { checkRecursiveSkip } from "./recursive-skip.js";
import { checkShadowedAlternatives } from "./shadowed-alternatives.js";
import { checkSkippedAway } from "./skipped-away.js";
import { checkSpacedCharacters } from "./spaced-characters.js";
import { checkStream } from "./stream.js";
import { checkUnreachedRules } from "./unreached-rules.js";
import { userCodeIn } from "./user-code.js";

const ERRORS = [checkEndlessLoops, checkLeftRecursion, checkRecursiveSkip, checkBehind, checkStream];

// A warning must be right, so each of these stays silent when in doubt.
const WARNINGS = [
  checkDeadAlternatives,
  checkShadowedAlternatives,
  checkBothEnds,
  checkExponentialTime,
  checkChangedValues,
  checkSkippedAway,
  checkSpacedCharacters,
  checkGreedyRepetition,
  checkChangedState,
  checkMissingReturn,
  checkAsyncPredicates,
  // Last, as it often follows from one of the others.
  checkUnreachedRules,
];

/** Reports what is wrong with a grammar that has been lowered and given its memo tables, but not optimized. */
export function check(grammar: Grammar, facts: Facts, settings: Settings, problems: Problems): void {
  const names = reachable(facts.calls, [...rootsOf(grammar), ...(grammar.wordRules ?? [])]);
  const reached = [...grammar.rules.values()].filter((rule) => names.has(rule.name));
  const [rounds, userCode] = [roundsOf(grammar, facts), userCodeIn(grammar, reached)];
  const context: Context = { grammar, facts, settings, problems, reached, rounds, userCode };
  for (const run of settings.warns ? [...ERRORS, ...WARNINGS] : ERRORS) run(context);
}
