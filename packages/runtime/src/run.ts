import type { $Frame } from "./frames.js";
import type { $Errors, $Expected, $Failure, $Log } from "./log.js";
import type { $Location, $Position } from "./parse-error.js";
import type { $Source } from "./source.js";
import type { $Tracer } from "./trace.js";

export interface $Options {
  /** A file name for locations. */
  source?: string | undefined;
  /** Where to begin. Default: 0. */
  offset?: number | undefined;
  /** Accept a prefix of the input; the `end` that `safeParse` gives says how long it is. */
  partial?: boolean | undefined;
  /** How many calls of recursive rules may be active at once. Default: 4096. */
  maxDepth?: number | undefined;
  tracer?: $Tracer | undefined;
}

/** How a text that is joined from stretches of the original input leads back to it. */
export interface $Mapping {
  /** Where each stretch begins, here and in the original. Both ascend. */
  readonly starts: readonly number[];
  readonly origins: readonly number[];
  origin(pos: number): number;
  /** The first index that stands for this original offset or a later one. */
  index(offset: number): number;
}

/** An index past the input that engines still hold as a small integer. */
export const $NOWHERE: number = 0x3fffffff;

/** What every kind of run knows. */
export interface $Progress {
  readonly source: $Source;
  readonly options: $Options & { startRule?: string | undefined };
  /** Maps indexes to the original input where they differ. */
  readonly window?: $Mapping | undefined;
  readonly log?: { expect(pos: number, type: $Expected["type"], text: string): void } | undefined;
  /** The furthest index of a failure that the error cannot lie before. */
  reached: number;
  /** The most calls of recursive rules that have been active at once. */
  depth?: number;
  /** Where the start rule ended, or -1; and whether that is a match of all that had to match. */
  end: number;
  matched: boolean;
  value?: unknown;
}

/** One pass over the input. The first only matches; after a failure a second one, with a log, finds out why. */
export class $Run implements $Progress {
  readonly source: $Source;
  readonly options: $Progress["options"];
  log: $Log | undefined;
  /** From this index on, failures are recorded and no alternative is passed over. */
  from: number = $NOWHERE;
  window: $Mapping | undefined;
  reached: number = 0;
  /** The offset of the commit whose failure is on its way out, or -1. */
  fatalAt: number = -1;
  /** The errors recovered on the current path. */
  errors: $Errors | undefined;
  frame: $Frame | undefined;
  /** The least offset at which an error was recovered, on any path. */
  firstRecovery: number = Infinity;
  deepest: number = 0;
  depth: number = 0;
  /** How many turns of counted repetitions have matched nothing. */
  emptyTurns: number = 0;
  /** Why the parse was ended on the spot. */
  stopped: $Failure | undefined;
  end: number = -1;
  matched: boolean = false;
  value: unknown;

  constructor(source: $Source, options: $Run["options"]) {
    this.source = source;
    this.options = options;
  }
}

/** The offset in the original input of an index into the current window. */
export function $origin(run: $Progress, pos: number): number {
  return run.window ? run.window.origin(pos) : pos;
}

export function $position(run: $Progress, pos: number): $Position {
  return run.source.position($origin(run, pos));
}

export function $range(run: $Progress, start: number, end: number): { start: number; end: number } {
  return { start: $origin(run, start < end ? start : end), end: $origin(run, end) };
}

export function $locate(run: $Progress, { start, end }: { start: number; end: number }): $Location {
  const { source } = run.options;
  const span = { start: run.source.position(start), end: run.source.position(end) };
  return source === undefined ? span : { source, ...span };
}

/** Ends the parse at once. The run itself is thrown, which nothing but its own driver takes for a parse error. */
export function $stop(run: $Run, message: string, start: number, end: number): never {
  run.stopped = $stopping(run, message, $range(run, start, end));
  throw run;
}

export function $stopping(run: $Run, text: string, { start, end }: { start: number; end: number }): $Failure {
  return { type: "message", text, offset: end, start, errors: run.errors, context: undefined, tie: undefined };
}

export const $OUT_OF_STACK: string = "The input is nested too deeply for the stack.";

/** The message, if the depth is past the limit. */
export function $tooDeep({ options: { maxDepth = 4096 } }: $Progress, depth: number): string | undefined {
  return depth > maxDepth ? `The input is nested too deeply (maxDepth is ${maxDepth}).` : undefined;
}

/** Called on each new depth only, so that the place is known if the engine's stack gives out first. */
export function $descend(run: $Run, pos: number, depth: number): number {
  const refusal = $tooDeep(run, depth);
  if (refusal) $stop(run, refusal, pos, pos);
  run.deepest = $origin(run, pos);
  return (run.depth = depth);
}

/** A count in the input could otherwise keep a parse busy, and fill its memory, with nothing to read. */
export function $emptyTurn(run: $Run, pos: number): void {
  if (++run.emptyTurns > 1e6 + run.source.length) {
    $stop(run, "A count in the input asks for more than a million items that match nothing.", pos, pos);
  }
}

/** Records a failure that shows how far the parse got. */
export function $miss(run: $Progress, pos: number, type: $Expected["type"], text: string): void {
  if (pos > run.reached) run.reached = pos;
  run.log?.expect(pos, type, text);
}

/** Notes how the start rule ended. Unless a prefix will do, only what `skip` passes over may follow. */
export function $finish(
  run: $Progress,
  end: number,
  value: unknown,
  length: number,
  skip?: (pos: number) => number,
): void {
  const isWhole = end >= 0 && !run.options.partial;
  run.value = value;
  run.end = isWhole && skip ? skip(end) : end;
  run.matched = isWhole ? run.end >= length : end >= 0;
  if (isWhole && !run.matched) run.log?.expect(run.end, "end", "end of input");
}
