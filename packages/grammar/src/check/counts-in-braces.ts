import { nodesOf } from "../core/traverse.js";
import type { Context } from "./context.js";

/** The `{2,4}` of a regular expression is valid code here, so nothing else would object to it. */
export function checkCountsInBraces({ reached, problems }: Context): void {
  for (const node of reached.flatMap((rule) => nodesOf(rule.body))) {
    const routine = node.kind === "sequence" && node.result?.kind === "evaluate" ? node.result.routine : undefined;
    if (routine?.role !== "action" || routine.builtin) continue;
    const bounds = routine.code.text.split(",").map((bound) => bound.trim());
    if (bounds.length > 2 || !bounds.every((bound) => /^\d+$/.test(bound))) continue;
    problems.warning("count-in-braces", routine.span, "This is an action that does nothing, not a count.", {
      hints: [`To repeat, write \`|${bounds.join("..")}|\`. To give a number, write \`return\` before it.`],
    });
  }
}
