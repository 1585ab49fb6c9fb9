// What the checks of alternatives share.
import type { Choice, Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { nodesOf } from "../core/traverse.js";
import { type Cure, replaceWith, textOf } from "../diagnostics.js";
import { type Context, isWrittenInside, quote } from "./context.js";

export interface WrittenChoice {
  readonly rule: Rule;
  readonly choice: Choice;
  /** Those that the grammar's author wrote there, rather than a built-in or a caller. */
  readonly alternatives: readonly Expr[];
}

export function writtenChoices({ reached }: Context): WrittenChoice[] {
  return reached.flatMap((rule) =>
    (rule.origin.kind === "builtin" ? [] : nodesOf(rule.body)).flatMap((choice) =>
      choice.kind === "choice"
        ? [{ rule, choice, alternatives: choice.alternatives.filter((one) => isWrittenInside(one, choice)) }]
        : [],
    ),
  );
}

/** Moves `moved` to the place of `target`. Those in between each move up or down by one. */
export function moveAlternative(moved: Expr, target: Expr, alternatives: readonly Expr[]): Cure {
  const [from, to] = [alternatives.indexOf(moved), alternatives.indexOf(target)];
  const order = alternatives.toSpliced(from, 1).toSpliced(to, 0, moved);
  const edits = alternatives.flatMap((old, index) => {
    const next = order[index];
    return next && next !== old ? [{ span: old.span, text: textOf(next.span) }] : [];
  });
  return { title: `Move ${quote(moved.span)} ${to < from ? "before" : "after"} ${quote(target.span)}`, edits };
}

/** Removes it with the separator on one side, unless a bracket or a comment is in the way. */
export function removeAlternative(removed: Expr, alternatives: readonly Expr[]): Cure | undefined {
  const index = alternatives.indexOf(removed);
  const [before, after] = [alternatives[index - 1]?.span, alternatives[index + 1]?.span];
  const { file, start, end } = removed.span;
  const gap = before ? { file, start: before.end, end: start } : { file, start: end, end: after?.start ?? end };
  if (!/^\s*[/,]\s*$/.test(textOf(gap))) return undefined;
  const span = { file, start: Math.min(start, gap.start), end: Math.max(end, gap.end) };
  return replaceWith(span, "", `Remove ${quote(removed.span)}`);
}
