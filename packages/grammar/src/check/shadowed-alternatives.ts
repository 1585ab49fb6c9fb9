// In `integer / float`, the second alternative is not dead, as it alone takes a sign. But it never gets `1.5`.
import { openingsOf } from "../analyze/openings.js";
import type { Expr } from "../core/expressions.js";
import { moveAlternative, removeAlternative, writtenChoices } from "./choices.js";
import { type Context, placeOf, quote, Unanimous } from "./context.js";
import { implication } from "./implication.js";
import { matchSample } from "./sample-match.js";

// Numbers, words and strings whose start is one too.
const NUMBERS = ["1.5", "-1.5", "1e5", "1.5e5", "0x1F", "0b10", "1f", "2000-01-02", "10:20"];
const WORDS = ["a1", "a_b"];
const STRINGS = ['"""a"""', "'''a'''"];
/** These are whole numbers and strings, though more of the same would not make them longer. */
const SHORTEST = ["0", '""', "''"];

interface Shadow {
  readonly earlier: Expr;
  readonly sample: string;
  /** The part of the sample that `earlier` matches. */
  readonly start: string;
}

export function checkShadowedAlternatives(context: Context): void {
  const { grammar, facts, problems } = context;
  if (grammar.input.kind === "tokens") return;
  const openings = openingsOf(grammar, facts);
  const implies = implication(context);
  const takesAll = (expr: Expr, text: string): boolean => matchSample(expr, text, context) === text.length;
  const verdicts = new Unanimous();

  function shadowOf(alternative: Expr, all: readonly Expr[]): Shadow | undefined {
    for (const sample of [...NUMBERS, ...WORDS, ...STRINGS]) {
      if (((openings(alternative) >> BigInt(sample.charCodeAt(0))) & 1n) === 0n || !takesAll(alternative, sample))
        continue;
      // One that takes other text too is there to catch the rest, and is meant to come last.
      if (matchSample(alternative, WORDS.includes(sample) ? "!" : "x", context) !== -1) continue;
      const earlier = all.find((one) => matchSample(one, sample, context) !== -1) ?? alternative;
      const end = matchSample(earlier, sample, context);
      if (!(end > 0 && end < sample.length)) continue;
      // One that takes just a sign or a single letter is no number or word.
      const start = sample.slice(0, end);
      if (SHORTEST.includes(start) || takesAll(earlier, start + start.slice(-1))) return { earlier, sample, start };
    }
    return undefined;
  }

  for (const { rule, alternatives } of writtenChoices(context)) {
    for (const alternative of alternatives.slice(1)) {
      const { span } = alternative;
      const warn = ({ earlier, sample, start }: Shadow): void => {
        const message = `This alternative is never tried on \`${sample}\`: ${quote(earlier.span)} comes first and matches the \`${start}\`.`;
        const isSpare = implies(earlier, alternative);
        const hint = isSpare
          ? `Remove ${quote(earlier.span)}: this one takes all that it does.`
          : "Put the longer one first.";
        const fix = isSpare
          ? removeAlternative(earlier, alternatives)
          : moveAlternative(alternative, earlier, alternatives);
        problems.warning("shadowed-alternative", span, message, {
          hints: [hint],
          fixes: fix ? [fix] : [],
          notes: rule.origin.calls,
        });
      };
      const shadow = shadowOf(alternative, alternatives);
      verdicts.vote(placeOf(span), shadow && !problems.has("dead-alternative", span) ? () => warn(shadow) : undefined);
    }
  }
  verdicts.report();
}
