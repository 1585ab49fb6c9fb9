import type { Problem, SourceFile, Span } from "./diagnostics.js";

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
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

function positionIn(file: SourceFile, offset: number): { line: number; column: number } {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    for (const lineEnd of file.text.matchAll(/\n/g)) starts.push(lineEnd.index + 1);
    lineStartsByFile.set(file, starts);
  }
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

export function placeOf({ file, start, end }: Span): Place {
  const { line, column } = positionIn(file, start);
  const { line: endLine, column: endColumn } = positionIn(file, end);
  const lineEnd = file.text.indexOf("\n", start);
  const sourceLine = file.text.slice(start - column + 1, lineEnd < 0 ? undefined : lineEnd);
  return { path: file.path, line, column, endLine, endColumn, sourceLine };
}

export function diagnosticOf({ severity, code, message, span, hints = [], notes = [] }: Problem): Diagnostic {
  return {
    severity,
    code,
    message,
    ...placeOf(span),
    hints,
    notes: notes.map((note) => ({ message: note.message, ...placeOf(note.span) })),
  };
}
