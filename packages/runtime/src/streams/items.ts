import type { ParseError } from "../errors/parse-error.js";
import { $toError } from "../errors/wording.js";
import { $attempt, $diagnose, type $Parser } from "../run/drive.js";
import type { $Options } from "../run/options.js";
import { $Run, $stopping } from "../run/run.js";
import { $Batch, type $ItemParser } from "./batch.js";
import type { $Buffer, $Snapshot, $StreamSource } from "./buffer.js";
import { $StreamWindow } from "./edge.js";

export interface $StreamOptions extends Omit<$Options, "offset" | "partial"> {
  /** Is given each error that `recover` handled, before its item is yielded. Without it, the first is thrown. */
  onError?: ((error: ParseError) => void) | undefined;
  /** The most UTF-16 units or bytes in one item, with what is skipped before it. Default: 64 Mi. */
  maxItemLength?: number | undefined;
}

/** Takes items out of a buffer. Nothing that it gives or throws depends on how much has arrived beyond them. */
export class $Items<Input extends { readonly length: number }> {
  private readonly parser: $ItemParser<Input>;
  private readonly buffer: $Buffer<Input>;
  private readonly options: $StreamOptions;
  private readonly maxItemLength: number;
  /** Where the next item begins, and the state variables there. */
  private offset = 0;
  private state: readonly unknown[] | undefined = undefined;
  /** How far the buffer must reach before another attempt is worth making. */
  private wanted = 1;
  /** The offset of the last error that was handed over. */
  private reported = -1;

  constructor(parser: $ItemParser<Input>, buffer: $Buffer<Input>, options: $StreamOptions) {
    const { maxItemLength = 64 * 1024 * 1024 } = options;
    if (!(maxItemLength >= 1)) throw new RangeError("maxItemLength must be at least 1.");
    this.parser = parser;
    this.buffer = buffer;
    this.options = options;
    this.maxItemLength = Math.floor(maxItemLength);
  }

  /** Gives the values that what has arrived settles, some at a time. */
  *settled(ended: boolean): Generator<unknown[], void> {
    const { buffer } = this;
    if (buffer.length < this.wanted && !ended && !buffer.fault) return;
    const snapshot = buffer.snapshot(this.offset, ended);
    for (let goesOn = true; goesOn && this.offset < buffer.length;) goesOn = yield* this.batch(snapshot, ended);
    if (buffer.fault) throw this.error(snapshot.source(), buffer.fault, buffer.length);
    // Trying a long item again for every chunk would take quadratic time.
    const tried = buffer.length - this.offset;
    this.wanted = tried < 16384 ? buffer.length + 1 : Math.min(buffer.length + tried, this.horizon + 2);
  }

  /** How far the next item may look: a little past its greatest length, as it may need that to find its end. */
  private get horizon(): number {
    return this.offset + this.maxItemLength + 16;
  }

  /** Makes one pass. Returns whether another is worth making before more has arrived. */
  private *batch(snapshot: $Snapshot<Input>, ended: boolean): Generator<unknown[], boolean> {
    const { parser, buffer, options, maxItemLength } = this;
    const { base } = snapshot;
    const input = snapshot.upTo(this.horizon);
    const isCut = base + input.length < buffer.length;
    const window = new $StreamWindow(base, isCut || !ended || buffer.fault !== undefined);
    const start = this.offset - base;
    // Values that wait to be taken should die young, however large the chunk.
    const stop = Math.min(start + 16384, input.length);
    const first = new $Batch(
      { source: snapshot.source(), window, options },
      { start, state: this.state },
      stop,
      maxItemLength,
    );
    const passOf = (batch: $Batch): $Parser<Input> => ({ ...parser, pass: () => parser.pass(batch, input) });
    let thrown: { exception: unknown } | undefined;
    try {
      $attempt(passOf(first), first.run, input, start);
    } catch (exception) {
      thrown = { exception };
    }
    this.offset = base + first.start;
    this.state = first.state;
    if (first.values.length > 0) yield first.values;

    const { run } = first;
    if (first.outcome !== "item") return first.outcome === "full";
    if (first.source.starved) return false;
    if (thrown) throw thrown.exception;
    const isLong = run.end - first.start > maxItemLength;
    if (!window.starved && !isLong) {
      const source = snapshot.source(run.matched ? base + run.end : undefined);
      const second = new $Batch({ source, window, options }, first, stop, maxItemLength);
      const errors = $diagnose(passOf(second), run, second.run, input, first.start);
      if (!window.starved) {
        if (!this.report(errors, !run.matched, [first.source, source])) return false;
        this.offset = base + run.end;
        this.state = first.stateAfter;
        yield [run.value];
        return true;
      }
    }
    // The horizon was that of the pass's first item, so a later one gets a pass of its own.
    if (!isLong && (!isCut || first.start > start)) return isCut;
    const message = `This item is too long (maxItemLength is ${maxItemLength}).`;
    return this.report([this.error(first.source, message, this.offset)], true, [first.source]);
  }

  /** Hands over or throws an item's errors, unless more must arrive before they can be worded. */
  private report(errors: ParseError[], hasFailed: boolean, sources: $StreamSource[]): boolean {
    const { onError } = this.options;
    if (hasFailed) for (const error of errors) error.format();
    if (sources.some((source) => source.starved)) return false;
    for (const error of errors) {
      if (!onError || (hasFailed && error === errors.at(-1))) throw error;
      // An item that fails where the one before it did has met the same mistake.
      if (error.location.start.offset !== this.reported) onError(error);
      this.reported = error.location.start.offset;
    }
    return true;
  }

  private error(source: $StreamSource, message: string, offset: number): ParseError {
    const run = new $Run(source, this.options);
    return $toError(run, $stopping(run, message, { start: offset, end: offset }));
  }
}
