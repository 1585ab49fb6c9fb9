import type { Expr } from "../core/expressions.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { type Context, nameOf, placeOf, Unanimous } from "./context.js";

export function checkBothEnds({ reached, rounds, settings, problems }: Context): void {
  const verdicts = new Unanimous();
  const cure =
    settings.dialect === "peggy"
      ? "To group to the left, call a tighter rule on the right. A .peg grammar can use `precedence`."
      : "Use `precedence` to say how operators group, or call a tighter rule at one end.";
  for (const rule of reached) {
    if (rule.origin.kind === "builtin") continue;
    for (const sequence of nodesOf(rule.body)) {
      if (sequence.kind !== "sequence") continue;
      const items = childrenOf(sequence).filter(mayConsume);
      if (items.length < 2) continue;
      const [first, last] = [endOf(sequence, 0), endOf(sequence, -1)];
      const isAmbiguous =
        first.kind === "call" && rounds.seeds.has(first) && last.kind === "call" && last.rule === first.rule;
      const message = `${nameOf(rule)} is recursive at both ends here, so this groups to the right.`;
      const warn = (): void =>
        problems.warning("recursive-both-ends", sequence.span, message, { hints: [cure], notes: rule.origin.calls });
      verdicts.vote(placeOf(sequence.span), isAmbiguous ? warn : undefined);
    }
  }
  verdicts.report();
}

function mayConsume(expr: Expr): boolean {
  return expr.kind !== "offset" && expr.kind !== "assign";
}

/** What the expression always begins (0) or ends (-1) with. */
function endOf(expr: Expr, end: 0 | -1): Expr {
  if (!["sequence", "report", "commit", "slice", "trace"].includes(expr.kind)) return expr;
  const inner = childrenOf(expr).filter(mayConsume).at(end);
  return inner ? endOf(inner, end) : expr;
}
