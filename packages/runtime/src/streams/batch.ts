import type { $Parser } from "../run/drive.js";
import { $Run } from "../run/run.js";
import type { $StreamSource } from "./buffer.js";
import type { $StreamWindow } from "./edge.js";

/** A generated parser with a `%stream` rule. */
export interface $ItemParser<Input> extends Omit<$Parser<Input>, "pass"> {
  /** Matches one item after another, for as long as the batch takes them. */
  pass(batch: $Batch, input: Input): void;
}

/**
 * One pass over a stream's buffer, which sets the parser up once for many items. It ends at the first item that is not
 * plainly good, and leaves that one's outcome in the run.
 */
export class $Batch {
  readonly run: $Run;
  readonly source: $StreamSource;
  readonly values: unknown[] = [];
  /** The index and the state variables after the last of the values. */
  start: number;
  state: readonly unknown[] | undefined;
  /** `full`: no item was left half done. `ended`: the stream has no more. `item`: the run has to be looked at. */
  outcome: "full" | "ended" | "item" = "item";
  /** The state variables after the item that ended the pass. */
  stateAfter: readonly unknown[] | undefined = undefined;
  private readonly stop: number;
  private readonly maxItemLength: number;

  constructor(
    { source, window, options }: { source: $StreamSource; window: $StreamWindow; options: $Run["options"] },
    { start, state }: Pick<$Batch, "start" | "state">,
    stop: number,
    maxItemLength: number,
  ) {
    this.run = new $Run(source, options);
    this.run.window = window;
    this.run.deepest = window.origin(start);
    this.source = source;
    this.start = start;
    this.state = state;
    this.stop = stop;
    this.maxItemLength = maxItemLength;
  }

  /** Whether an item must follow, given the unit at `pos`, which is after what is skipped. */
  expectsItem(pos: number, unit: number): boolean {
    if (unit < 0) this.outcome = "ended";
    else this.run.log?.expect(pos, "end", "end of input");
    return unit >= 0;
  }

  /** Takes the outcome of an item. Gives whether to go on to the next. */
  add(end: number, value: unknown, state?: readonly unknown[]): boolean {
    const { run, start } = this;
    if (end <= start || end - start > this.maxItemLength || run.errors || run.log || this.source.starved) {
      run.end = end;
      run.matched = end > start;
      run.value = value;
      this.stateAfter = state;
      return false;
    }
    this.values.push(value);
    // How far this item got says nothing of where the next one fails.
    run.reached = 0;
    this.start = end;
    this.state = state;
    if (end < this.stop) return true;
    this.outcome = "full";
    return false;
  }
}
