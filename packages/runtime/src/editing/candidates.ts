// The edits that might mend a mistake, from the smallest kind to the largest. In each, the more natural ones are first.
import { $beginsWithLetter, $beginsWord } from "../sources/characters.js";
import type { $Fix } from "./revision.js";
import type { $Scene } from "./scene.js";
import { $slips } from "./slips.js";

/** Inserts a token that is expected, deletes one, or replaces one. */
export function* $singleEdits(scene: $Scene): Generator<$Fix> {
  const { text, error } = scene.mishap;
  yield* $slips(scene);
  for (const [index, { start, ends }] of scene.spots.entries()) {
    const offers = scene.offersAt(start);
    // A sample of a name, number or string makes up a value, as does a literal that stands for the same thing.
    const valueRests = new Set(offers.flatMap(({ description, rest }) => (description ? rest : [])));
    const values = offers.flatMap(({ text, rest }) => (valueRests.has(rest) ? text : []));
    const expected = index === 0 ? error.expected.flatMap(({ text }) => text ?? []) : [];
    const all = [...new Set([...offers.map(({ text }) => text), ...expected])];
    // Where a name may stand, so may a keyword that is not reserved, and that would be a strange name to make up.
    const isLate = (token: string): boolean =>
      values.includes(token) || (values.length > 0 && $beginsWithLetter(token));
    const [early, late] = [all.filter((token) => !isLate(token)), all.filter(isLate)];
    const before = scene.spots[index + 1]?.start ?? -1;
    for (const token of early) yield* scene.edits(start, start, token);
    if (/[,;]/.test(text[before] ?? "")) yield* scene.edits(before, before + 1, "");
    // Making up a value is better than losing a word, but not than losing punctuation.
    const deletions = ends.flatMap((end) => scene.edits(start, end, ""));
    const isWord = $beginsWord(text[start]);
    if (!isWord) yield* deletions;
    for (const token of late) yield* scene.edits(start, start, token);
    if (isWord) yield* deletions;
    for (const end of ends) for (const token of [...early, ...late]) yield* scene.edits(start, end, token);
  }
}

/** Deletes a few tokens, and writes a few of those that close what is open. */
export function* $longerEdits(scene: $Scene): Generator<$Fix> {
  const { origin, lexer } = scene;
  const ends = [origin];
  while (ends.length < 4) ends.push(lexer.end(lexer.start(ends.at(-1) ?? origin, 1)));
  for (let size = 2; size < 8; size++) {
    for (const [deleted, end] of [...new Set(ends)].entries()) {
      const closing = scene.closings(origin, size - deleted)[size - deleted];
      if (closing !== undefined) yield* scene.edits(origin, end, closing);
      if (deleted === size) for (const { text } of scene.offersAt(origin)) yield* scene.edits(origin, end, text);
    }
  }
  // Something may have begun that should not have, such as a statement that only the end of the input can follow.
  for (const { start } of [...scene.spots.slice(1), ...scene.earlier]) {
    for (const end of ends.slice(0, 2)) yield* scene.edits(start, end, "");
  }
}

/** For what a probe cannot see: the inside of a token, and what a predicate or a lookahead wants. */
export function* $blindEdits(scene: $Scene): Generator<$Fix> {
  const { text, start } = scene.mishap;
  const next = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
  if (next <= text.length) yield { start, end: next, text: "" };
  for (const token of scene.trials.editor.tokens) yield* scene.edits(start, start, token);
  // All of printable ASCII, from "a" on.
  for (let index = 65; index < 65 + 95; index++)
    yield { start, end: start, text: String.fromCharCode(32 + (index % 95)) };
}

/** Deletes ever more, in groups of one length. In the end it closes all that is open, from ever further back. */
export function* $drasticEdits(scene: $Scene): Generator<{ edits: $Fix[]; deleted: number }> {
  const { origin, lexer } = scene;
  const { text, floor } = scene.mishap;
  const closings = scene.closings(origin, 6).slice(0, 7);
  for (let end = origin, deleted = 0; end < text.length;) {
    // So that noise costs little, the steps get longer.
    for (const last = deleted + (deleted >> 4); deleted <= last; deleted++) end = lexer.end(lexer.start(end, 1));
    yield { edits: closings.flatMap((closing) => scene.edits(origin, end, closing)), deleted };
  }
  for (const from of [...scene.spots.map((spot) => spot.start), floor]) {
    yield { edits: scene.edits(from, text.length, scene.closings(from, Infinity).at(-1) ?? ""), deleted: Infinity };
  }
}
