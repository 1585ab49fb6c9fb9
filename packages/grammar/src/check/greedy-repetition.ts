// A repetition ends only where its item fails, so what needs that item to match there can never follow it.
import { neverMoves } from "../analyze/outcomes.js";
import { sequence } from "../core/build.js";
import { covers } from "../core/char-set.js";
import type { Expr, Repeat } from "../core/expressions.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { type Details, quoteText, replaceWith, textOf } from "../diagnostics.js";
import { type Context, encloses, isWrittenInside, placeOf, quote, sameSpan, Unanimous } from "./context.js";
import { implication } from "./implication.js";
import { writtenItemsOf, unwrapped } from "./wrappers.js";

export function checkGreedyRepetition(context: Context): void {
  const { grammar, facts, reached, problems } = context;
  const implies = implication(context);
  const verdicts = new Unanimous();

  /** The loop without a bound that every match of the expression ends with. */
  function lastLoopOf(expr: Expr, isBeforeToken: boolean, seen = new Set<Expr>()): Repeat | undefined {
    const node = unwrapped(expr, grammar);
    if (seen.has(node)) return undefined;
    seen.add(node);
    if (node.kind === "repeat") return node.max || node.separator || facts.nullable(node.item) ? undefined : node;
    const last = node.kind === "sequence" ? writtenItemsOf(node).findLast((step) => !neverMoves(step)) : undefined;
    // A token that matches nothing gives back what it skipped, so the loop has not ended where the token does.
    const inner = node.kind === "token" && (!facts.nullable(node.expr) || isBeforeToken) ? node.expr : last;
    return inner && lastLoopOf(inner, isBeforeToken, seen);
  }

  function takesAll({ item }: Repeat): boolean {
    const node = unwrapped(item, grammar);
    return node.kind === "class" && !node.beyondAscii && covers(node.set, [[0, node.codePoints ? 0x10ffff : 0xffff]]);
  }

  for (const rule of reached) {
    if (rule.origin.kind === "builtin") continue;
    for (const node of nodesOf(rule.body)) {
      // A separator follows an item as one step follows another.
      const steps = node.kind === "sequence" ? writtenItemsOf(node) : node.kind === "repeat" ? childrenOf(node) : [];
      for (const [index, next] of steps.entries()) {
        const before = steps[index - 1];
        if (!before || sameSpan(next.span, node.span)) continue;
        const loop = facts.nullable(next) ? undefined : lastLoopOf(before, unwrapped(next, grammar).kind === "token");
        const isStarved = loop && (takesAll(loop) || implies(sequence(next.span, steps.slice(index)), loop.item));
        const warn = (greedy: Repeat): void => {
          const message = `${quote(next.span)} can never match here: ${quote(before.span)} takes all that it can, and gives nothing back.`;
          const cure = implies(greedy.item, next)
            ? { hints: ["Let the repetition take that one too, with `+` or a count."] }
            : cureFor(greedy, before, next);
          problems.warning("greedy-repetition", next.span, message, { ...cure, notes: rule.origin.calls });
        };
        verdicts.vote(placeOf(next.span), isStarved ? () => warn(loop) : undefined);
      }
    }
  }
  verdicts.report();
}

function cureFor(loop: Repeat, before: Expr, next: Expr): Details {
  const [item, stop] = [textOf(loop.item.span), textOf(next.span)];
  const isWrittenHere = encloses(before.span, loop.span) && isWrittenInside(loop.item, loop);
  if (!isWrittenHere || next.span.start < before.span.end) {
    return { hints: [`Stop the repetition where ${quote(next.span)} begins, with \`!\` or \`take_until\`.`] };
  }
  const isOneItem = (expr: Expr): boolean => expr.kind !== "choice" && expr.kind !== "sequence";
  const turn = `(!${isOneItem(next) ? stop : `(${stop})`} @${isOneItem(loop.item) ? item : `(${item})`})`;
  return {
    hints: [`To stop at the first, repeat ${quoteText(turn)}, or write ${quoteText(`take_until(${stop})`)}.`],
    fixes: [replaceWith(loop.item.span, turn, `Repeat ${quoteText(turn)}`)],
  };
}
