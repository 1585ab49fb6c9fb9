// Lines up what has the same role on neighbouring lines: always the `=` of short rules, and the rest where the author
// had lined them up.
import type { Spacing } from "./words.js";

/** In the order in which they stand on a line. */
const KINDS = ["equals", "outcome", "argument", "action", "comment"] as const;

/** A place where spaces may be added. */
export interface Stop {
  readonly kind: (typeof KINDS)[number];
  offset: number;
  readonly was: Spacing;
}

export interface Line {
  text: string;
  stops: Stop[];
}

interface Cell {
  readonly line: Line;
  readonly stop: Stop;
  readonly column: number;
  /** How far the line goes on, up to its comment. */
  readonly rest: number;
}

/** A rule's name is not parted further from its `=`, unless the author did so. */
const WIDEST_GAP = 12;

export function alignColumns(lines: readonly Line[], widthOf: (text: string) => number, width: number): string[] {
  for (const kind of KINDS) {
    const runs: Cell[][] = [[]];
    for (const line of lines) {
      const stop = line.stops.findLast((one) => one.kind === kind);
      const end = line.stops.find((one) => one.kind === "comment")?.offset;
      if (stop) {
        const [column, rest] = [widthOf(line.text.slice(0, stop.offset)), widthOf(line.text.slice(stop.offset, end))];
        runs.at(-1)?.push({ line, stop, column, rest });
      } else runs.push([]);
    }
    const wanted = kind === "equals" ? runs : runs.filter(wasAligned);
    for (const run of wanted) split(run, width, kind === "equals" ? WIDEST_GAP : Infinity).forEach(pad);
  }
  return lines.map(({ text }) => text);
}

function wasBelow(cell: Cell, above: Cell | undefined): boolean {
  return cell.stop.was.column === above?.stop.was.column;
}

function wasAligned(run: readonly Cell[]): boolean {
  return run.some(
    (cell, index) => cell.stop.was.isPadded && [run[index - 1], run[index + 1]].some((other) => wasBelow(cell, other)),
  );
}

/** Into parts in which no line becomes too long. */
function split(run: readonly Cell[], width: number, widestGap: number): Cell[][] {
  const parts: Cell[][] = [];
  let [least, most, longest] = [0, 0, 0];
  for (const cell of run) {
    [least, most, longest] = [Math.min(least, cell.column), Math.max(most, cell.column), Math.max(longest, cell.rest)];
    const part = parts.at(-1);
    if (part && most + longest <= width && (most - least <= widestGap || wasBelow(cell, part.at(-1)))) part.push(cell);
    else {
      parts.push([cell]);
      [least, most, longest] = [cell.column, cell.column, cell.rest];
    }
  }
  return parts;
}

function pad(cells: readonly Cell[]): void {
  const goal = cells.reduce((most, { column }) => Math.max(most, column), 0);
  for (const { line, stop, column } of cells) {
    line.text = line.text.slice(0, stop.offset) + " ".repeat(goal - column) + line.text.slice(stop.offset);
    for (const later of line.stops) if (later.offset > stop.offset) later.offset += goal - column;
  }
}
