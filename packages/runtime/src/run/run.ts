import type { $Errors, $Failure, $Frame, $Remark } from "../errors/failure.js";
import type { $Log } from "../errors/log.js";
import type { $Location, $Position } from "../errors/parse-error.js";
import { type $Mapping, $origin, type $Range, $range } from "../sources/mapping.js";
import type { $Source } from "../sources/source.js";
import type { $Options } from "./options.js";
import type { $Probe } from "./probe.js";
import type { $Warnings } from "./warning-lists.js";

/** An index past the input that engines still hold as a small integer. */
export const $NOWHERE: number = 0x3fffffff;

/** One pass over the input. The first only matches; after a failure a second one, with a log, finds out why. */
export class $Run {
  readonly source: $Source;
  readonly options: $Options & { startRule?: string | undefined };
  log: $Log | undefined;
  /** From this index on, failures are recorded and no alternative is passed over. */
  from: number = $NOWHERE;
  /** Maps indexes to the original input where they differ. */
  window: $Mapping | undefined;
  /** The index of a failure that the error cannot lie before. */
  reached: number = 0;
  /** The offset of the commit whose failure is on its way out, or -1. */
  fatalAt: number = -1;
  /** The errors recovered on the current path. */
  errors: $Errors | undefined;
  frame: $Frame | undefined;
  /** The least offset at which an error was recovered, on any path. */
  firstRecovery: number = Infinity;
  /** By the offset at which each was made. */
  remarks: Map<number, $Remark[]> | undefined;
  /** The most calls of recursive rules that have been active at once, and the offset at which they were. */
  depth: number = 0;
  deepest: number = 0;
  /** How many turns of counted repetitions have matched nothing. */
  emptyTurns: number = 0;
  /** Why the parse was ended on the spot. */
  stopped: $Failure | undefined;
  /** Where the start rule ended, or -1; and whether that is a match of all that had to match. */
  end: number = -1;
  matched: boolean = false;
  value: unknown;
  declare warnings?: $Warnings;
  declare probe?: $Probe;
  /** Where asked for, gets the start of each turn of a list that the parse could do without, at that turn's end. */
  declare turns?: Int32Array;

  constructor(source: $Source, options: $Run["options"]) {
    this.source = source;
    this.options = options;
  }
}

export function $position(run: $Run, pos: number): $Position {
  return run.source.position($origin(run, pos));
}

export function $locate({ source, options }: $Run, { start, end }: $Range): $Location {
  const span = { start: source.position(start), end: source.position(end) };
  return options.source === undefined ? span : { source: options.source, ...span };
}

/** Ends the parse at once. The run itself is thrown, which nothing but its own driver takes for a parse error. */
export function $stop(run: $Run, message: string, start: number, end: number): never {
  run.stopped = $stopping(run, message, $range(run, start, end));
  throw run;
}

export function $stopping(run: $Run, text: string, { start, end }: $Range): $Failure {
  return { type: "message", text, offset: end, start, errors: run.errors };
}

/** Ends the parse at the deepest place that it has reached. Gives the run, to be thrown as `$stop` throws it. */
export function $stopAtDepth(run: $Run, text: string): $Run {
  run.stopped = { type: "message", text, offset: run.deepest, start: run.deepest, errors: run.errors };
  return run;
}

/** Gives the depth past which to call again: each new one, once the engine's stack might give out first. */
export function $descend(run: $Run, pos: number, depth: number): number {
  const { maxDepth = 4096 } = run.options;
  run.deepest = $origin(run, pos);
  if (depth > maxDepth) throw $stopAtDepth(run, `The input is nested too deeply (maxDepth is ${maxDepth}).`);
  return Math.min(maxDepth, Math.max((run.depth = depth), 255));
}

/** A count in the input could otherwise keep a parse busy, and fill its memory, with nothing to read. */
export function $emptyTurn(run: $Run, pos: number): void {
  if (++run.emptyTurns > 1e6 + run.source.length) {
    $stop(run, "A count in the input asks for more than a million items that match nothing.", pos, pos);
  }
}

/** Notes how the start rule ended. Unless a prefix will do, only what `skip` passes over may follow. */
export function $finish(run: $Run, end: number, value: unknown, length: number, skip?: (pos: number) => number): void {
  const isWhole = end >= 0 && !run.options.partial;
  run.value = value;
  run.end = isWhole && skip ? skip(end) : end;
  run.matched = isWhole ? run.end >= length : end >= 0;
  if (isWhole && !run.matched) run.log?.expect(run.end, "end", "end of input");
}
