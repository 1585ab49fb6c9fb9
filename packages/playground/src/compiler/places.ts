// From the compiler's lines and columns to the editor's offsets.
import type { Diagnostic, Place } from "@pcgen/grammar/src/locate.js";
import type { Change, Finding, Position, TextRange } from "@pcgen/grammar/src/service/answers.js";
import type { Edit, Problem } from "../problem.js";
import type { Span } from "../sandbox/protocol.js";
import { pathOf, type Source } from "./source.js";

export function rangeOf({ line, column, endLine, endColumn }: Omit<Place, "sourceLine">): TextRange {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export class Places {
  readonly path: string;
  readonly #lineStarts: number[];

  constructor(source: Source) {
    this.path = pathOf(source);
    this.#lineStarts = [0, ...Array.from(source.grammar.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  positionOf(offset: number): Position {
    const line = this.#lineStarts.findLastIndex((start) => start <= offset);
    return { line, character: offset - (this.#lineStarts[line] ?? 0) };
  }

  spanOf({ start, end }: TextRange): Span {
    const offsetOf = ({ line, character }: Position): number => (this.#lineStarts[line] ?? Infinity) + character;
    return { start: offsetOf(start), end: offsetOf(end) };
  }

  editsOf(changes: readonly Change[]): Edit[] {
    return changes.map(({ range, text }) => ({ ...this.spanOf(range), text }));
  }

  ofFinding({ range, severity, message, hints, notes, fixes }: Finding): Problem {
    const isHere = ({ path }: { path: string }): boolean => path === this.path;
    return {
      ...this.spanOf(range),
      severity,
      message,
      hints: [
        ...hints,
        ...notes.filter((note) => !isHere(note)).map((note) => `${note.path.slice(1)}: ${note.message}`),
      ],
      notes: notes.filter(isHere).map((note) => ({ ...this.spanOf(note.range), message: note.message })),
      fixes: fixes
        .filter(({ changes }) => changes.every(isHere))
        .map(({ title, changes }) => ({ title, edits: this.editsOf(changes) })),
    };
  }

  ofDiagnostic(diagnostic: Diagnostic): Problem {
    const ranged = <T extends Omit<Place, "sourceLine">>(place: T): T & { range: TextRange } => ({
      ...place,
      range: rangeOf(place),
    });
    const notes = diagnostic.notes.map(ranged);
    const fixes = diagnostic.fixes.map(({ title, edits }) => ({ title, changes: edits.map(ranged) }));
    const problem = this.ofFinding({ ...ranged(diagnostic), notes, fixes });
    if (diagnostic.path === this.path) return problem;
    return {
      ...problem,
      start: 0,
      end: 0,
      message: `${diagnostic.path.slice(1)}:${diagnostic.line}: ${problem.message}`,
    };
  }
}
