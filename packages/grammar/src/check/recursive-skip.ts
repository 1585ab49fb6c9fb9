import { plainlyNullable } from "../analyze/emptiness.js";
import { cyclesOf } from "../analyze/graph.js";
import { leftChildrenOf } from "../analyze/left-recursion.js";
import type { Expr } from "../core/expressions.js";
import { calleeOf } from "../core/traverse.js";
import type { Context } from "./context.js";

/** `spaced` at the start of what is skipped makes skipping begin by skipping. */
export function checkRecursiveSkip({ grammar, facts, problems }: Context): void {
  const skips = [...grammar.rules.values()].filter(
    (rule) => rule.origin.kind === "skip" && facts.recursive.has(rule.name),
  );
  if (skips.length === 0) return;
  const nullable = plainlyNullable(grammar, facts);
  const calledAtStart = (expr: Expr): string[] => [
    ...[calleeOf(expr) ?? []].flat(),
    ...leftChildrenOf(expr, nullable).flatMap(calledAtStart),
  ];
  const looping = cyclesOf(new Map([...grammar.rules].map(([name, rule]) => [name, calledAtStart(rule.body)]))).flat();
  for (const rule of skips.filter(({ name }) => looping.includes(name))) {
    problems.error(
      "recursive-skip",
      rule.origin.span,
      "Skipping would never end: what `%skip` matches begins by skipping.",
      {
        hints: ["Match something before `spaced(…)` turns skipping on again."],
      },
    );
  }
}
