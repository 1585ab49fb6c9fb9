// The printer says where each piece of its text comes from. Prettier moves that text about, so the tokens of the two
// are lined up.
import { parse } from "@babel/parser";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { diffArrays } from "diff";
import type { SourceFile } from "../diagnostics.js";
import type { Piece } from "../js/print-code.js";
import { path } from "../paths/path.js";
import { relativePath, urlOf } from "../paths/relative.js";
import { SOURCE_MAP_HEADER } from "./header.js";
import type { Paragraph } from "./write-file.js";

/** By offset in the output, where the text from there on comes from, if from a grammar. */
type Marks = Map<number, { readonly file: SourceFile; readonly start: number } | undefined>;

interface Token {
  /** The same for two spellings of a token, such as `'a'` and `"a"`. */
  readonly key: string;
  readonly start: number;
}

/** `code` is the final text of the `paragraphs`. */
export function buildSourceMap(code: string, file: string, paragraphs: readonly Paragraph[]): string {
  const pieces = paragraphs.flatMap((paragraph): Piece[] => [...paragraph.pieces, { text: "\n\n" }]);
  let length = 0;
  const starts = pieces.map(({ text }) => (length += text.length) - text.length);
  const [printed, final] = [tokensOf(pieces.map(({ text }) => text).join("")), tokensOf(code)];

  const marks: Marks = new Map();
  let [from, to] = [0, 0];
  const keysOf = (tokens: readonly Token[]): string[] => tokens.map(({ key }) => key);
  for (const { added, removed, count } of diffArrays(keysOf(printed), keysOf(final))) {
    for (const [index, token] of (added || removed ? [] : final.slice(to, to + count)).entries()) {
      const offset = printed[from + index]?.start ?? 0;
      const at = countWhile(starts, (start) => start <= offset) - 1;
      marks.set(token.start, pieces[at]?.origin?.(offset - (starts[at] ?? 0)));
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
  return serialize(marks, code, file);
}

/** Lining up takes time for each difference, so what Prettier adds and removes all over is left out. */
const IGNORED = new Set([";", ",", "(", ")", "|", "eof"]);

function tokensOf(text: string): Token[] {
  const { tokens } = parse(text, {
    sourceType: "module",
    plugins: ["typescript", "decorators"],
    tokens: true,
    attachComment: false,
    errorRecovery: true,
  });
  return (tokens as { type: string | { label: string }; value: unknown; start: number }[]).flatMap(
    ({ type, value, start }) => {
      // A comment's type is a string.
      if (typeof type === "string" || IGNORED.has(type.label)) return [];
      return [{ key: typeof value === "string" || typeof value === "number" ? String(value) : type.label, start }];
    },
  );
}

function serialize(marks: Marks, code: string, file: string): string {
  const sources = new Map<string, { index: number; text: string; lines: number[] }>();
  const codeLines = lineStarts(code, /\r\n?|[\n\u2028\u2029]/g);
  const segments = codeLines.map((): SourceMapSegment[] => []);
  let previous: ReturnType<Marks["get"]>;
  for (const [offset, place] of marks) {
    const [line, column] = locate(codeLines, offset);
    // Some tools look for a mapping only on the line itself.
    if (place === previous && (!place || segments[line]?.length)) continue;
    previous = place;
    if (!place) {
      segments[line]?.push([column]);
      continue;
    }
    const { text, path: sourcePath } = place.file;
    const source = sources.get(sourcePath) ?? { index: sources.size, text, lines: lineStarts(text, /\n/g) };
    sources.set(sourcePath, source);
    segments[line]?.push([column, source.index, ...locate(source.lines, place.start)]);
  }
  const map = {
    ...SOURCE_MAP_HEADER,
    file: path.basename(file),
    sources: [...sources.keys()].map((source) => urlOf(relativePath(path.dirname(file), source))),
    sourcesContent: [...sources.values()].map(({ text }) => text),
    names: [],
    mappings: encode(segments),
  };
  return `${JSON.stringify(map)}\n`;
}

function lineStarts(text: string, lineEnd: RegExp): number[] {
  return [0, ...[...text.matchAll(lineEnd)].map((match) => match.index + match[0].length)];
}

/** The line and the column, both from 0. */
function locate(lines: readonly number[], offset: number): [number, number] {
  const line = countWhile(lines, (start) => start <= offset) - 1;
  return [line, offset - (lines[line] ?? 0)];
}

/** How many items pass the test, where those that do come first. */
function countWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = items[middle];
    if (item !== undefined && test(item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
