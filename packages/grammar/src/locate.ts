import type { Cure, Problem, SourceFile, Span } from "./diagnostics.js";

/** Lines and columns start at 1. Columns count UTF-16 units, as editors do. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** Just past the last character. */
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of `line`, without its line end. */
  readonly sourceLine: string;
}

export interface Diagnostic extends Place {
  readonly severity: "error" | "warning";
  /** The kind of problem, in kebab-case. It stays the same from release to release. */
  readonly code: string;
  readonly message: string;
  /** What the author might do about it. */
  readonly hints: readonly string[];
  /** Other places that explain it. */
  readonly notes: readonly (Place & { readonly message: string })[];
  /** Ways to cure it, of which at most one is to be applied. */
  readonly fixes: readonly Fix[];
}

export interface Fix {
  readonly title: string;
  /** In the order of the text. They do not overlap, and all refer to the text as it was before any of them. */
  readonly edits: readonly TextEdit[];
}

/** Puts `text` in place of what is at the place. */
export interface TextEdit extends Omit<Place, "sourceLine"> {
  /** The same place as offsets into the file's text as it was given, with its byte-order mark and line ends. */
  readonly start: number;
  readonly end: number;
  /** With the file's own line ends. */
  readonly text: string;
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();
const originalLineStartsByFile = new WeakMap<SourceFile, number[]>();

function lineStarts(file: SourceFile, text: string, known: WeakMap<SourceFile, number[]>): number[] {
  let starts = known.get(file);
  if (!starts) {
    starts = Array.from(text.matchAll(/\r\n?|\n/g), (lineEnd) => lineEnd.index + lineEnd[0].length);
    starts.unshift(0);
    known.set(file, starts);
  }
  return starts;
}

export function positionIn(file: SourceFile, offset: number): { line: number; column: number } {
  const starts = lineStarts(file, file.text, lineStartsByFile);
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

/** A place past the end of its line, or of the text, is taken for that end. */
export function offsetIn(file: SourceFile, line: number, column: number): number {
  const starts = lineStarts(file, file.text, lineStartsByFile);
  const lineEnd = (starts[line] ?? file.text.length + 1) - 1;
  return Math.min((starts[line - 1] ?? lineEnd) + Math.max(column - 1, 0), lineEnd);
}

export function placeOf({ file, start, end }: Span): Place {
  const { line, column } = positionIn(file, start);
  const { line: endLine, column: endColumn } = positionIn(file, end);
  const lineEnd = file.text.indexOf("\n", start);
  const sourceLine = file.text.slice(start - column + 1, lineEnd < 0 ? undefined : lineEnd);
  return { path: file.path, line, column, endLine, endColumn, sourceLine };
}

function editOf({ span, text }: Cure["edits"][number]): TextEdit {
  const { file } = span;
  const { original = file.text } = file;
  const starts = lineStarts(file, original, originalLineStartsByFile);
  const mark = original.startsWith("\uFEFF") ? 1 : 0;
  const offsetOf = (line: number, column: number): number => (starts[line - 1] || mark) + column - 1;
  const { path, line, column, endLine, endColumn } = placeOf(span);
  const [start, end] = [offsetOf(line, column), offsetOf(endLine, endColumn)];
  const lineEnd = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
  return { path, line, column, endLine, endColumn, start, end, text: text.replaceAll("\n", lineEnd) };
}

export function diagnosticOf({
  severity,
  code,
  message,
  span,
  hints = [],
  notes = [],
  fixes = [],
}: Problem): Diagnostic {
  return {
    severity,
    code,
    message,
    ...placeOf(span),
    hints,
    notes: notes.map((note) => ({ message: note.message, ...placeOf(note.span) })),
    fixes: fixes.map(({ title, edits }) => ({ title, edits: edits.map(editOf).sort((a, b) => a.start - b.start) })),
  };
}
