import { fixedLengthOf } from "../analyze/length.js";
import { nodesOf } from "../core/traverse.js";
import type { Context } from "./context.js";

export function checkBehind({ grammar, problems }: Context): void {
  for (const rule of grammar.rules.values()) {
    for (const node of nodesOf(rule.body)) {
      if (node.kind !== "lookahead" || node.direction !== "behind") continue;
      if (fixedLengthOf(node.expr, grammar) !== undefined) continue;
      problems.error(
        "behind-length",
        node.expr.span,
        "`behind` needs a parser whose matches all have the same length.",
        {
          hints: ['Give each length its own call, as in `behind("a") / behind("bc")`.'],
          notes: rule.origin.calls,
        },
      );
    }
  }
}
