// A choice of many words, which a parser can keep as data and match with one look-up.
import type { Choice } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";

/** Fewer are as quickly tried one by one, and read better so. */
const MIN_WORDS = 8;
/** The look-up numbers its states with 16 bits. */
const MAX_CHARACTERS = 60_000;

export interface WordList {
  /** None comes before a longer one that begins with it, so the first that matches is the longest. */
  readonly words: readonly string[];
  readonly anyCase: boolean;
  /** Whether each records its own text where it fails. If not, none records anything. */
  readonly isRecorded: boolean;
}

export function wordListOf({ alternatives }: Choice, { input, stream }: Grammar): WordList | undefined {
  const literals = alternatives.filter((alternative) => alternative.kind === "literal");
  const [first] = literals;
  // The look-up reads one character past a word, which in a stream may not have arrived.
  if (!first || literals.length < Math.max(alternatives.length, MIN_WORDS) || input.kind === "tokens" || stream)
    return undefined;
  const isRecorded = first.expected !== undefined;
  const isAlike = literals.every(({ text, folding, expected }) => {
    const recordsText =
      expected?.type === "literal" && expected.text.kind === "constant" && expected.text.value === text;
    return /^[ -~]+$/.test(text) && folding === first.folding && (isRecorded ? recordsText : !expected);
  });
  const words = literals.map(({ text }) => text);
  if (!isAlike || first.folding === "lowercase" || words.join("").length > MAX_CHARACTERS) return undefined;

  const earlier = new Set<string>();
  for (const word of words.map((text) => (first.folding ? text.toLowerCase() : text))) {
    for (let length = 1; length < word.length; length++) if (earlier.has(word.slice(0, length))) return undefined;
    earlier.add(word);
  }
  return { words, anyCase: first.folding !== undefined, isRecorded };
}
