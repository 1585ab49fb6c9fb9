// What left recursion parses again: each round tries the whole rule, so the last one repeats the first.
import type { Call, Expr } from "../../core/expressions.js";
import { type Grammar, type Rule, ruleNamed } from "../../core/grammar.js";
import { childrenOf, mapRules, nodesOf } from "../../core/traverse.js";
import { plainlyNullable } from "../emptiness.js";
import type { Facts } from "../facts.js";
import { leftCallsOf, leftRecursiveGroups } from "../left-recursion.js";

export interface Rounds {
  readonly groups: ReadonlyMap<string, readonly string[]>;
  /** The left calls that stay inside a group. They give the match so far, or lead to one that does. */
  readonly seeds: ReadonlySet<Expr>;
}

export function roundsOf(grammar: Grammar, facts: Facts): Rounds {
  const nullable = plainlyNullable(grammar, facts);
  const groups = leftRecursiveGroups(grammar, nullable);
  const seeds = [...groups].flatMap(([name, group]) =>
    leftCallsOf(ruleNamed(grammar, name).body, nullable).filter((call) => groups.get(call.rule) === group),
  );
  return { groups, seeds: new Set(seeds) };
}

/** Gives each rule that is left-recursive through others its `group`. */
export function withGroups(grammar: Grammar, facts: Facts): Grammar {
  if (facts.leftRecursive.size === 0) return grammar;
  const { groups } = roundsOf(grammar, facts);
  return mapRules(grammar, (rule) => {
    const [first, second] = groups.get(rule.name) ?? [];
    return second === undefined ? rule : { ...rule, group: first };
  });
}

/** The alternatives at the top of a rule, inside whatever only words its errors or traces it. */
export function topAlternativesOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "report" || expr.kind === "trace") return topAlternativesOf(expr.expr);
  return expr.kind === "choice" ? expr.alternatives.flatMap(topAlternativesOf) : [expr];
}

export function holdsSeed(expr: Expr, rounds: Rounds): boolean {
  return nodesOf(expr).some((node) => rounds.seeds.has(node));
}

export function startsWithSeed(expr: Expr, rounds: Rounds): boolean {
  if (expr.kind === "call") return rounds.seeds.has(expr);
  if (expr.kind === "choice") return expr.alternatives.every((alternative) => startsWithSeed(alternative, rounds));
  const first = childrenOf(expr).find((child) => child.kind !== "offset");
  return first !== undefined && expr.kind !== "repeat" && expr.kind !== "lookahead" && startsWithSeed(first, rounds);
}

/** The calls that a left-recursive rule may make at one offset in two rounds, and whether it surely does. */
export function repeatedInRounds(rule: Rule, rounds: Rounds): { call: Call; certain: boolean }[] {
  const isDirect = rounds.groups.get(rule.name)?.length === 1;
  let triedSeed = false;
  return topAlternativesOf(rule.body).flatMap((alternative) => {
    const isBase = !holdsSeed(alternative, rounds);
    const grows = startsWithSeed(alternative, rounds);
    triedSeed ||= grows;
    // What follows the rule's own match so far is further on in each round. Behind something that may consume, a
    // left call may be an ordinary one.
    if (grows && isDirect) return [];
    return nodesOf(alternative).flatMap((call) =>
      call.kind === "call" && !(grows && rounds.seeds.has(call)) ? [{ call, certain: isBase && triedSeed }] : [],
    );
  });
}
