// Between offsets into a file's normalized text and an editor's positions. Lines are the same in both, and so are
// columns, except that a byte-order mark takes up one.
import type { SourceFile, Span } from "../diagnostics.js";
import { offsetIn, positionIn } from "../locate.js";
import { path } from "../paths/path.js";
import type { Range } from "../syntax/tree.js";
import type { Change, Location, Position, TextRange } from "./answers.js";

function markWidth({ original }: SourceFile, line: number): number {
  return line === 0 && original?.startsWith("\uFEFF") ? 1 : 0;
}

export function positionAt(file: SourceFile, offset: number): Position {
  const { line, column } = positionIn(file, offset);
  return { line: line - 1, character: column - 1 + markWidth(file, line - 1) };
}

export function offsetAt(file: SourceFile, { line, character }: Position): number {
  return offsetIn(file, line + 1, character + 1 - markWidth(file, line));
}

export function rangeIn(file: SourceFile, { start, end }: Range): TextRange {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

export function locationOf(span: Span): Location {
  return { path: path.resolve(span.file.path), range: rangeIn(span.file, span) };
}

/** The text gets the file's own line ends. */
export function changeOf(span: Span, text: string): Change {
  const lineEnd = /\r\n?|\n/.exec(span.file.original ?? "")?.[0] ?? "\n";
  return { ...locationOf(span), text: text.replaceAll("\n", lineEnd) };
}

/** The one stretch of each text that is left when their common start and end are taken off. It splits no character. */
export function differenceOf(before: string, after: string): { before: Range; after: Range } {
  const most = Math.min(before.length, after.length);
  const continues = (index: number): boolean => /[\udc00-\udfff]/.test(before.charAt(index));
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  if (start > 0 && continues(start)) start--;
  let tail = 0;
  while (tail < most - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && continues(before.length - tail)) tail--;
  return { before: { start, end: before.length - tail }, after: { start, end: after.length - tail } };
}
