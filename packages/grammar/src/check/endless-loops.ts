import { stallTest } from "../analyze/stalls.js";
import { sequence } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { nodesOf } from "../core/traverse.js";
import { type Context, isWrittenInside, quote, sameSpan } from "./context.js";

export function checkEndlessLoops({ grammar, facts, problems }: Context): void {
  const stalls = stallTest(grammar, facts);
  for (const rule of grammar.rules.values()) {
    const nodes = nodesOf(rule.body);
    const skipping = skippingLoops(rule, nodes);
    for (const loop of nodes) {
      if (loop.kind !== "repeat" || loop.max || skipping.includes(loop)) continue;
      const { item, separator } = loop;
      if (!stalls(separator ? sequence(loop.span, [separator, item]) : item)) continue;
      const what = isWrittenInside(item, loop) ? quote(item.span) : "what it repeats";
      const cause = separator ? `${what} and its separator can both` : `${what} can`;
      problems.error(
        "endless-loop",
        loop.span,
        `This loop would never end: ${cause} match without consuming anything.`,
        {
          hints: ["Make each turn consume something, for example with `+` in place of an inner `*` or `?`."],
          notes: rule.origin.calls,
        },
      );
    }
  }
}

/** What is skipped may match nothing. `skipped` expands to a lookahead with its loop right inside. */
function skippingLoops(rule: Rule, nodes: readonly Expr[]): Expr[] {
  const own = rule.origin.kind === "skip" ? nodes.filter((node) => node.kind === "repeat").slice(0, 1) : [];
  const peeked = nodes.flatMap((node) =>
    node.kind === "lookahead" && sameSpan(node.span, node.expr.span) ? [node.expr] : [],
  );
  return [...own, ...peeked];
}
