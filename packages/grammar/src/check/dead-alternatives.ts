import { leadingTextTest } from "../analyze/leading-text.js";
import { holdsSeed } from "../analyze/memoization/rounds.js";
import { openingsOf } from "../analyze/openings.js";
import type { Expr } from "../core/expressions.js";
import { type Cure, textOf } from "../diagnostics.js";
import { baseBeforeLeftCall } from "./base-first.js";
import { moveAlternative, removeAlternative, writtenChoices } from "./choices.js";
import { type Context, placeOf, quote, Unanimous } from "./context.js";
import { implication } from "./implication.js";
import { writtenItemsOf } from "./wrappers.js";

interface Cause {
  readonly earlier: Expr;
  readonly reason: string;
  readonly hint: string;
  readonly fix: Cure | undefined;
  /** Whether the alternative may still match where `earlier` does not. */
  readonly isPartial?: boolean;
}

export function checkDeadAlternatives(context: Context): void {
  const { grammar, facts, problems } = context;
  const implies = implication(context);
  const impliesCut = implication(context, "matches or cuts");
  const openings = openingsOf(grammar, facts);
  const startApart = leadingTextTest(grammar, facts);
  const verdicts = new Unanimous();

  /** A left call under a cut is an error of its own. */
  const isUnderCut = (earlier: Expr): boolean => earlier.kind === "commit" && holdsSeed(earlier, context.rounds);

  function causeOf(alternative: Expr, all: readonly Expr[]): Cause | undefined {
    const opening = openings(alternative);
    for (const earlier of all) {
      if (earlier === alternative) break;
      if (!facts.fallible(earlier)) {
        const how = facts.effects(earlier).fatal ? "matches or fails fatally" : "matches";
        const hint = `Move ${quote(earlier.span)} last, or remove what follows it.`;
        return { earlier, reason: `always ${how}`, hint, fix: moveAlternative(earlier, all.at(-1) ?? earlier, all) };
      }
      if ((openings(earlier) & opening) === 0n || startApart(earlier, alternative)) continue;
      if (implies(alternative, earlier)) {
        const reason = "matches wherever it would";
        return implies(earlier, alternative)
          ? { earlier, reason, hint: "Remove one of the two.", fix: removeAlternative(alternative, all) }
          : {
              earlier,
              reason,
              hint: "Put the more specific one first.",
              fix: moveAlternative(alternative, earlier, all),
            };
      }
      if (facts.effects(earlier).fatal && !isUnderCut(earlier) && impliesCut(alternative, earlier)) {
        const hint = "`~` is a cut: after it, no other alternative is tried. A plain sequence is written `a b`.";
        return { earlier, reason: "passes a cut wherever it would", hint, fix: removeCuts(earlier) };
      }
    }
    return undefined;
  }

  for (const written of writtenChoices(context)) {
    const { rule, alternatives } = written;
    for (const alternative of alternatives) {
      const base = baseBeforeLeftCall(alternative, written, context);
      const cause: Cause | undefined =
        causeOf(alternative, alternatives) ??
        (base && {
          ...base,
          reason: "ends the left recursion",
          hint: "Put the left-recursive alternatives first.",
          fix: moveAlternative(alternative, base.earlier, alternatives),
        });
      const warn = ({ earlier, reason, hint, fix, isPartial }: Cause): void => {
        const what = isPartial ? `continue what ${quote(earlier.span)} matches: that` : `match: ${quote(earlier.span)}`;
        const message = `This alternative can never ${what} comes first and ${reason}.`;
        const details = { hints: [hint], fixes: fix ? [fix] : [], notes: rule.origin.calls };
        problems.warning(isPartial ? "shadowed-alternative" : "dead-alternative", alternative.span, message, details);
      };
      verdicts.vote(placeOf(alternative.span), cause && (() => warn(cause)));
    }
  }
  verdicts.report();
}

/** Removes the cuts that are written between the alternative's own items. */
function removeCuts(alternative: Expr): Cure | undefined {
  const steps = alternative.kind === "sequence" ? writtenItemsOf(alternative) : [];
  const edits = steps.flatMap((step, index) => {
    const span = { ...step.span, start: step.span.end, end: steps[index + 1]?.span.start ?? step.span.end };
    const text = textOf(span);
    return text.includes("~") && !text.includes("/") ? [{ span, text: text.replace(/ ?~ ?/, " ") }] : [];
  });
  return edits.length > 0 ? { title: "Remove the cut", edits } : undefined;
}
