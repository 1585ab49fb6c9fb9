// The amendment for a grammar with `%word`, whose errors speak of whole tokens.
import type { $Expectation } from "../errors/parse-error.js";
import { $mismatch } from "../errors/wording.js";
import type { $Run } from "../run/run.js";
import { type $Amendment, type $Draft, $matchAt } from "./amending.js";
import {
  type $List,
  $members,
  type $Operand,
  type $Place,
  type $ReadPlace,
  $readPlaces,
  $withOperandsNamed,
  $worthListing,
} from "./listing.js";
import { $remarksAt } from "./remarks.js";
import { $likelyKeyword } from "./spelling.js";

export type $Vocabulary = {
  /** Both are sticky. `other` is for the tokens that are no words. */
  word: RegExp;
  other: RegExp;
  keywords: $List;
  /** Whether any of them ignores case. */
  anyCase: boolean;
  /** The keywords that a display name stands for. */
  hidden: readonly (readonly [name: string, keywords: $List])[];
  operands: readonly $Operand[];
  places: readonly $Place[];
};

export function $inWords(vocabulary: $Vocabulary): $Amendment {
  let places: $ReadPlace[] | undefined;
  return (draft, run) => {
    const { start, expected } = draft;
    // A string or a comment that is not closed has its note already.
    const isExplained = draft.notes.length > 0 || $badEscape(draft, run);
    if (!isExplained && $insideWord(draft, run, vocabulary)) return;
    if (draft.end === start && !isExplained) draft.end += $tokenAt(start, run, vocabulary).length;

    const word = $matchAt(run, start, vocabulary.word);
    const meant = $meantBy(word, expected, vocabulary);
    const descriptions = expected.map((one) => one.description);
    const isAtEnd = !run.source.found(start, 0);
    places ??= $readPlaces(vocabulary.places);
    const names = $worthListing($withOperandsNamed(descriptions, vocabulary.operands), places, isAtEnd);
    names.sort((a, b) => Number(b === JSON.stringify(meant)) - Number(a === JSON.stringify(meant)));
    const listed = names.slice(0, names.length > 6 ? 5 : 6).sort();
    const other = (description: string): $Expectation => ({ type: "other", description });
    draft.expected = listed.map((name) => expected.find(({ description }) => description === name) ?? other(name));
    if (!isExplained) $noteOpener(draft, run, expected, vocabulary);
    if (draft.message !== undefined) return;

    const { text = "", description = "end of input" } = run.source.found(start, draft.end) ?? {};
    const found = /^[\r\n]/.test(text) ? "end of line" : /^(["']).*\1$/.test(text) ? "a string" : description;
    const count = names.length > 6 ? [other(`one of ${names.length - 5} others`)] : [];
    // A short word is near many keywords, so a slip before it is the likelier.
    const slip = meant && word.length > 3 ? undefined : $slipBefore(start, run, vocabulary);
    const hint = slip ?? (meant && JSON.stringify(meant));
    draft.message = $mismatch([...draft.expected, ...count], found) + (hint ? ` Did you mean ${hint}?` : "");
  };
}

export function $tokenAt(start: number, run: $Run, { word, other }: $Vocabulary): string {
  return $matchAt(run, start, word) || $matchAt(run, start, other) || (run.source.found(start, 0)?.text ?? "");
}

/** The text that leads up to the place, as far back as a stream keeps it. */
export function $textBefore(place: number, { source }: $Run): string {
  return (place > 60 ? "" : "\n") + (place > 0 ? source.found(Math.max(0, place - 60), place)?.text : "");
}

/** Words the error, and gives true, if a token has taken just the start of a word. What it wanted next is no help. */
export function $insideWord(draft: $Draft, run: $Run, { word }: $Vocabulary): boolean {
  const wordAtEnd = new RegExp(String.raw`[^\\\p{ID_Continue}](\p{ID_Continue}*)$`, "u");
  const [, head = ""] = wordAtEnd.exec($textBefore(draft.start, run)) ?? [];
  const { length } = head && draft.message === undefined ? $matchAt(run, draft.start - head.length, word) : "";
  if (length <= head.length) return false;
  draft.start -= head.length;
  draft.end = draft.start + length;
  draft.expected = [];
  return true;
}

/** For the innermost closer that was tried here, unless that has been left out of the list. */
export function $noteOpener(draft: $Draft, run: $Run, tried: readonly $Expectation[], vocabulary: $Vocabulary): void {
  const isLeftOut = (closer: string): boolean =>
    tried.some((one) => one.text === closer && !draft.expected.includes(one));
  const remarks = $remarksAt(run, draft.start).filter(({ kind, text }) => kind === "bracket" && !isLeftOut(text));
  const start = remarks.at(-1)?.start;
  if (start === undefined) return;
  const opener = $tokenAt(start, run, vocabulary);
  draft.notes.push({ start, end: start + opener.length, message: `To match this ${JSON.stringify(opener)}.` });
}

/** A word that is itself a keyword was written on purpose. */
export function $meantBy(word: string, expected: readonly $Expectation[], vocabulary: $Vocabulary): string | undefined {
  const keywords = $members(vocabulary.keywords);
  const wanted = expected
    .flatMap(({ text, description }) => text ?? $members(vocabulary.hidden.find(([name]) => name === description)?.[1]))
    .filter((text) => keywords.includes(text));
  const likely = keywords.includes(word) ? undefined : $likelyKeyword(word, wanted);
  const isOtherKeyword = keywords.some((keyword) => keyword.toLowerCase() === word.toLowerCase());
  return isOtherKeyword && likely?.edits !== 0 ? undefined : likely?.keyword;
}

/** A misspelt keyword that begins a statement passes for a name, so the error is at the token after it. */
export function $slipBefore(place: number, run: $Run, vocabulary: $Vocabulary): string | undefined {
  const firstWord = new RegExp(String.raw`[\r\n;{}][ \t]*([\p{L}_]{3,})\s*$`, "u");
  const [, word = ""] = firstWord.exec($textBefore(place, run)) ?? [];
  const keywords = $members(vocabulary.keywords);
  const { keyword = "", edits = 0 } = (keywords.includes(word) ? undefined : $likelyKeyword(word, keywords)) ?? {};
  // Any name might stand here, so the likeness must be closer: `foo` is no slip for `for`.
  const isSwap = [...word].sort().join() === [...keyword].sort().join();
  const isClose = word.length > 3 ? edits < word.length / 3 : isSwap || word.length < keyword.length;
  return keyword && (edits === 0 ? !vocabulary.anyCase : isClose)
    ? `${JSON.stringify(keyword)} instead of ${JSON.stringify(word)}`
    : undefined;
}

/** Words the error, and gives true, if it lies within an escape at which a string has stopped. */
export function $badEscape(draft: $Draft, run: $Run): boolean {
  for (let at = draft.start; draft.message === undefined && at >= Math.max(0, draft.start - 10); at--) {
    if (!$remarksAt(run, at).some((remark) => remark.kind === "string" && remark.at === at)) continue;
    const end = run.source.found(draft.start, 0)?.end ?? draft.start;
    if (!/^\\\S*\s?$/.test(run.source.found(at, end)?.text ?? "")) continue;
    draft.end = end;
    draft.message = "This escape is not valid in the string.";
    return true;
  }
  return false;
}
