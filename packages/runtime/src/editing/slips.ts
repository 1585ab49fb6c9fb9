// The usual slips. Each has a fix that is better than any other that gets as far, so these are tried first.
import { $likelyKeyword } from "../amend/spelling.js";
import { $beginsWithLetter, $beginsWord } from "../sources/characters.js";
import type { $Fix } from "./revision.js";
import type { $Scene } from "./scene.js";

export function* $slips(scene: $Scene): Generator<$Fix> {
  const { text, start } = scene.mishap;
  yield* $respellings(scene);
  yield* $closingQuotes(scene);
  yield* $missingEnds(scene);
  // One character too many inside a token.
  for (const at of scene.origin < start ? [start, start - 1] : [])
    if (at < text.length) yield { start: at, end: at + 1, text: "" };
  yield* $reindentations(scene);
}

/** A word that is nearly a keyword, or an operator that is the start of another. */
export function* $respellings(scene: $Scene): Generator<$Fix> {
  const { tokens } = scene.trials.editor;
  const threeLetters = new RegExp("^\\p{L}{3}", "u");
  const keywords = tokens.filter((token) => threeLetters.test(token));
  for (const { start, ends } of scene.spots) {
    const written = scene.mishap.text.slice(start, ends[0]);
    const isWord = $beginsWithLetter(written);
    const keyword = isWord ? $likelyKeyword(written, keywords)?.keyword : undefined;
    const meant = tokens.filter((token) => (isWord ? token === keyword : written !== "" && token.startsWith(written)));
    for (const token of meant) yield* scene.edits(start, start + written.length, token);
  }
}

/** For a quote that its line does not close: before the punctuation that ends the line, or within or after that. */
export function* $closingQuotes({ mishap, lexer, spots }: $Scene): Generator<$Fix> {
  for (const { start } of spots.slice(0, 2)) {
    const [line = "", quote] = /^(["'`])[^\r\n]*/.exec(mishap.text.slice(start, start + 4096)) ?? [];
    if (!quote || lexer.end(start) > start + 1) continue;
    for (let at = start + line.search(/(?<![\s,;)\]}])[\s,;)\]}]*$/); at <= start + line.length; at++) {
      yield { start: at, end: at, text: quote };
    }
  }
}

/** A comment or a long string that never ends has its error where it begins, and a note there that says so. */
export function* $missingEnds({ mishap, trials }: $Scene): Generator<$Fix> {
  const { text, start, error, isWhole } = mishap;
  if (!error.notes.some(({ location }) => location.start.offset === error.location.start.offset)) return;
  const tokens = new Set([...error.expected.flatMap(({ text }) => text ?? []), ...trials.editor.tokens]);
  const closers = [...tokens].filter((token) => !/^\s/.test(token) && !$beginsWord(token));
  const line = text.slice(start, start + 4096).search(/[\r\n]/);
  for (const at of [...(line < 0 ? [] : [start + line]), ...(isWhole ? [text.length] : [])]) {
    yield* closers.map((closer) => ({ start: at, end: at, text: closer }));
  }
}

/** For an error at the start of a line: as an earlier line is indented, or one step further than the last. */
export function* $reindentations({ mishap: { text, start, floor } }: $Scene): Generator<$Fix> {
  const lines = text.slice(Math.max(start - 2048, 0), start).split("\n");
  const own = lines.pop() ?? "";
  if (own.trim() !== "" || start - own.length < floor) return;
  const earlier = lines.flatMap((line) => /^[ \t]*(?=\S)/.exec(line)?.[0] ?? []).reverse();
  const [last = ""] = earlier;
  for (const indentation of new Set([...earlier, "", last + (last.includes("\t") ? "\t" : "    ")])) {
    if (indentation !== own) yield { start: start - own.length, end: start, text: indentation };
  }
}
