// Runs the two attempts of each fork side by side over every text, to find the rules that both call at one offset.
import { setOf } from "../../core/char-set.js";
import type { Call, Expr, Window } from "../../core/expressions.js";
import { type Grammar, ruleNamed } from "../../core/grammar.js";
import { nodesOf } from "../../core/traverse.js";
import type { Facts } from "../facts.js";
import { calleesFirst } from "../graph.js";
import { leadingTextTest } from "../leading-text.js";
import { leftCallsOf } from "../left-recursion.js";
import { asciiMask, type Mask } from "../openings.js";
import { numberShapes } from "../shapes.js";
import type { Forks } from "./forks.js";
import { type Exclusions, exclusionsOf, exclusionTest } from "./exclusions.js";
import type { Rounds } from "./rounds.js";
import { Calls, type Goal, type Thread, type Threads } from "./threads.js";

/**
 * - `certain` follows the attempts only while they are written alike, so what it finds does happen.
 * - `possible` follows them wherever their characters overlap, as long as both may still call a recursive rule.
 */
export type Rigour = "certain" | "possible";

export interface Outcome {
  /** The call in the abandoned attempt and that in the retry. Calls inside these are not listed. */
  readonly meetings: readonly (readonly [Call, Call])[];
  /** The same for windows that both open, written alike. */
  readonly windows: readonly (readonly [Window, Window])[];
  readonly steps: number;
  readonly finished: boolean;
}

export type Race = (rule: string, rigour: Rigour, maxSteps: number) => Outcome;

const WHITESPACE = asciiMask(setOf([0x09, 0x0a, 0x0d, 0x20]));

/** Only the latest are kept, as a long chain of loops would add one each. */
const MOST_EXCLUSIONS = 4;

// The thread with the larger head is taken apart first, so that what the two have in common comes up in both at once.
// What consumes nothing goes before all, as it hides what comes next.
const Size = { unit: 0, literal: 1, withoutCalls: 2, call: 1e6, withCalls: 1e9, empty: 2e9 } as const;

export function racer(grammar: Grammar, facts: Facts, threads: Threads, forks: Forks, rounds: Rounds): Race {
  const shapeOf = numberShapes();
  const rulesOut = exclusionTest(grammar, threads, shapeOf);
  const startApart = leadingTextTest(grammar, facts);
  const leftCalls = [...grammar.rules].map(([name, { body }]): [string, string[]] => [
    name,
    leftCallsOf(body, facts.nullable).map((call) => call.rule),
  ]);
  const ranks = new Map(calleesFirst(new Map(leftCalls)).map((name, rank) => [name, rank]));
  const sizes = new Map<Expr, number>();
  // One thread may spell out whitespace that the other skips.
  const skipped: Mask = [...grammar.rules.values()].reduce(
    (mask, rule) => (rule.origin.kind === "skip" ? mask | (threads.openings(rule.body) & WHITESPACE) : mask),
    0n,
  );

  function sizeOf(expr: Expr): number {
    if (threads.isUnit(expr)) return Size.unit;
    if (expr.kind === "literal" || expr.kind === "tag") return Size.literal;
    if (expr.kind === "call") return Size.call + (ranks.get(expr.rule) ?? 0);
    if (threads.calls(expr) !== Calls.none) return expr.kind === "window" ? Size.withCalls - 1 : Size.withCalls;
    if (threads.openings(expr) === 0n) return Size.empty;
    const size = sizes.get(expr) ?? Size.withoutCalls + nodesOf(expr).length;
    sizes.set(expr, size);
    return size;
  }

  /** Whether getting past it takes something that cannot be known, or makes the attempt hard to abandon. */
  function isDoubtful(expr: Expr, isAbandoned: boolean): boolean {
    if (expr.kind === "call") return ruleNamed(grammar, expr.rule).memoized;
    if (expr.kind === "commit") return isAbandoned;
    return ["literal", "tag", "pattern", "lookahead", "predicate", "verify", "recover"].includes(expr.kind);
  }

  return (rule, rigour, maxSteps) => {
    const certain = rigour === "certain";
    const wanted = certain ? Calls.rules : Calls.recursiveRules;
    const meetings: [Call, Call][] = [];
    const windows: [Window, Window][] = [];
    const seen = new Map<number, Exclusions>();
    const pairs: [a: Thread, b: Thread, exclusions: Exclusions][] = [];

    function add(a: Thread, b: Thread, exclusions: Exclusions = []): void {
      if (a.calls < wanted || b.calls < wanted || pairs.length > maxSteps) return;
      const opening = forks.openingOf(b);
      if ((a.opening & opening) === 0n && (certain || ((a.opening | opening) & skipped) === 0n)) return;
      if (a.kind === "match" && b.kind === "match") {
        if (
          startApart(a.expr, b.expr) ||
          exclusions.some((exclusion) => rulesOut(exclusion, a) || rulesOut(exclusion, b))
        )
          return;
      }
      const key = a.id * 2 ** 26 + b.id;
      // A pair that comes up again is followed with just the exclusions that hold both times, which soon are none.
      const earlier = seen.get(key);
      if (earlier?.every((exclusion) => exclusions.includes(exclusion))) return;
      const common = earlier?.filter((exclusion) => exclusions.includes(exclusion)) ?? exclusions;
      seen.set(key, common);
      pairs.push([a, b, common]);
    }

    /** Each way on from the goal, with the exclusions that hold there. */
    function waysOn(goal: Goal, isAbandoned: boolean, exclusions: Exclusions): [Thread, Exclusions][] {
      const { expr, rest } = goal;
      // The match so far is not parsed again here; what the rounds repeat is listed apart.
      if (expr.kind === "call" && rounds.seeds.has(expr) && rounds.groups.get(rule)?.includes(expr.rule)) return [];
      if (certain && isDoubtful(expr, isAbandoned)) return [];
      // From here on the attempt either matches or fails fatally.
      if (isAbandoned && expr.kind === "commit" && rest === threads.end) return [];
      return threads
        .expand(goal)
        .map((next) => [
          next,
          next === rest ? [...exclusions, ...exclusionsOf(goal)].slice(-MOST_EXCLUSIONS) : exclusions,
        ]);
    }

    function consume(a: Goal, b: Goal): void {
      const [first, second] = [threads.openings(a.expr), threads.openings(b.expr)];
      if ((first & second) !== 0n) add(a.rest, b.rest);
      if ((first & skipped) !== 0n && (first & ~WHITESPACE) === 0n) add(a.rest, b);
      if ((second & skipped) !== 0n && (second & ~WHITESPACE) === 0n) add(a, b.rest);
    }

    function advance(a: Goal, b: Goal, exclusions: Exclusions): void {
      const [first, second] = [sizeOf(a.expr), sizeOf(b.expr)];
      const isWhole = threads.calls(a.expr) === Calls.none || (certain && a.expr.kind === "lookahead");
      if (a.expr.kind === "call" && b.expr.kind === "call" && a.expr.rule === b.expr.rule) {
        if (certain && shapeOf(a.expr) !== shapeOf(b.expr)) return;
        if (!rounds.seeds.has(a.expr) || !rounds.seeds.has(b.expr)) meetings.push([a.expr, b.expr]);
        add(a.rest, b.rest);
      } else if (
        certain &&
        a.expr.kind === "window" &&
        b.expr.kind === "window" &&
        shapeOf(a.expr) === shapeOf(b.expr)
      ) {
        windows.push([a.expr, b.expr]);
        add(threads.push(a.expr.outer, a.rest), threads.push(b.expr.outer, b.rest));
      } else if (first === second && isWhole && shapeOf(a.expr) === shapeOf(b.expr)) {
        if (a.expr.kind !== "commit" || (!certain && a.rest !== threads.end)) add(a.rest, b.rest, exclusionsOf(a));
      } else if (first === Size.unit && second === Size.unit) {
        if (!certain) consume(a, b);
      } else if (first >= second) {
        for (const [next, excluded] of waysOn(a, true, exclusions)) add(next, b, excluded);
      } else {
        for (const [next, excluded] of waysOn(b, false, exclusions)) add(a, next, excluded);
      }
    }

    for (const { abandoned, retries } of forks.ofRule.get(rule) ?? []) {
      if (abandoned.calls >= wanted) for (const retry of retries()) add(abandoned, retry);
    }
    for (const [a, b, exclusions] of pairs) {
      if (a.kind === "match" && b.kind === "match") advance(a, b, exclusions);
      else if (b.kind === "return" && !certain) for (const next of forks.afterCallsOf(b.rule)) add(a, next, exclusions);
    }
    return { meetings, windows, steps: pairs.length, finished: pairs.length <= maxSteps };
  };
}
