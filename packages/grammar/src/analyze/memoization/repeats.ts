// The rules that backtracking parses twice at one offset.
import type { Call, Window } from "../../core/expressions.js";
import { type Grammar, ruleNamed } from "../../core/grammar.js";
import type { Facts } from "../facts.js";
import { cyclesOf, reachable, rootsOf } from "../graph.js";
import { findForks } from "./forks.js";
import { racer, type Rigour } from "./race.js";
import { repeatedInRounds, type Rounds, roundsOf } from "./rounds.js";
import { Threads } from "./threads.js";

export interface Repeat {
  /** The rule that backtracks. */
  readonly owner: string;
  readonly rule: string;
  /** The same call twice where left recursion is the cause. */
  readonly calls: readonly [first: Call, again: Call];
}

/** Two windows that a rule surely opens on the same text. Each starts with empty tables. */
export interface Reopened {
  readonly owner: string;
  readonly windows: readonly [first: Window, again: Window];
}

/** A rule with too many ways to follow, which may repeat more than was found. */
export interface Unfinished {
  readonly owner: string;
  readonly wentFar: boolean;
}

export interface Repeats {
  /** From each recursive rule to those that it is recursive with, itself included. */
  readonly groups: ReadonlyMap<string, readonly string[]>;
  readonly rounds: Rounds;
  /** `loops` do not grow in rounds. Only `wanted` rules are searched. */
  find(
    rigour: Rigour,
    loops: ReadonlySet<string>,
    wanted?: (owner: string) => boolean,
  ): { repeats: Repeat[]; reopened: Reopened[]; unfinished: Unfinished[] };
}

// These keep the search quick on any grammar. Once the shared steps are spent, each rule gets the fewest.
const MOST_STEPS_PER_RULE = 8_000;
const FEWEST_STEPS_PER_RULE = 200;
const SHARED_STEPS = 100_000;

export function repeatsOf(grammar: Grammar, facts: Facts): Repeats {
  const groups = new Map(cyclesOf(facts.calls).flatMap((group) => group.map((name) => [name, group] as const)));
  const rounds = roundsOf(grammar, facts);
  const threads = new Threads(grammar, facts);
  const race = racer(grammar, facts, threads, findForks(grammar, threads, groups, rounds), rounds);
  const reached = reachable(facts.calls, rootsOf(grammar));

  const find: Repeats["find"] = (rigour, loops, wanted = () => true) => {
    const repeats: Repeat[] = [];
    const reopened: Reopened[] = [];
    const unfinished: Unfinished[] = [];
    let stepsLeft = SHARED_STEPS;
    for (const owner of grammar.rules.keys()) {
      if (!reached.has(owner) || !wanted(owner)) continue;
      const outcome = race(owner, rigour, Math.max(FEWEST_STEPS_PER_RULE, Math.min(MOST_STEPS_PER_RULE, stepsLeft)));
      stepsLeft -= outcome.steps;
      if (!outcome.finished) unfinished.push({ owner, wentFar: outcome.steps > MOST_STEPS_PER_RULE });
      for (const calls of outcome.meetings) repeats.push({ owner, rule: calls[0].rule, calls });
      for (const windows of outcome.windows) reopened.push({ owner, windows });
      if (!rounds.groups.has(owner) || loops.has(owner)) continue;
      for (const { call, certain } of repeatedInRounds(ruleNamed(grammar, owner), rounds)) {
        if (certain || rigour === "possible") repeats.push({ owner, rule: call.rule, calls: [call, call] });
      }
    }
    return { repeats, reopened, unfinished };
  };
  return { groups, rounds, find };
}
