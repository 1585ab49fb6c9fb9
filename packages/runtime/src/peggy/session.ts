import type { $Found, $Source } from "../sources/source.js";
import { $lastAtMost } from "../sources/text.js";
import { type $PeggyLocation, type $PeggyLocationRange, $PeggySyntaxError } from "./error.js";

export interface $PeggyTraceEvent {
  type: "rule.enter" | "rule.match" | "rule.fail";
  rule: string;
  result?: unknown;
  location: $PeggyLocationRange;
}

export interface $PeggyOptions {
  startRule?: string | undefined;
  /** The `source` of every location. */
  grammarSource?: unknown;
  tracer?: { trace(event: $PeggyTraceEvent): void } | undefined;
  /** How many calls of recursive rules may be active at once. Default: as many as the stack holds. */
  maxDepth?: number | undefined;
  [own: string]: unknown;
}

/** The functions that a grammar makes for each parse. */
export type $ScopedCode = Record<string, (...args: unknown[]) => unknown> | undefined;

/** What code decided in the first run, so that a second can take the same path without running any. */
export class $Notes {
  /** Each holds 29 outcomes after a leading 1, which keeps it a small integer. */
  private readonly outcomes: number[] = [];
  private pending = 1;
  private readonly values: unknown[] = [];
  private outcomesRead = 0;
  private valuesRead = 0;

  writeOutcome(outcome: unknown): boolean {
    if (this.pending >= 1 << 29) {
      this.outcomes.push(this.pending);
      this.pending = 1;
    }
    this.pending = (this.pending << 1) | (outcome ? 1 : 0);
    return Boolean(outcome);
  }

  readOutcome(): boolean {
    const index = this.outcomesRead++;
    const bits = this.outcomes[Math.floor(index / 29)] ?? this.pending;
    return ((bits >> (30 - Math.clz32(bits) - (index % 29))) & 1) === 1;
  }

  /** Whatever code gives is made a count. */
  writeCount(count: unknown): number {
    return this.write(Math.max(0, (count as number) | 0));
  }

  readCount(): number {
    return this.read() as number;
  }

  write<Value>(value: Value): Value {
    this.values.push(value);
    return value;
  }

  read(): unknown {
    return this.values[this.valuesRead++];
  }
}

/** One call of `parse`. Only LF ends a line. */
export class $Session implements $Source {
  input: string;
  readonly options: $PeggyOptions;
  readonly notes: $Notes = new $Notes();
  code: $ScopedCode = undefined;
  /** The stretch of input that the helpers are about. */
  start: number = 0;
  end: number = 0;
  private lineStarts = [0];
  /** Where the search for line ends goes on, or -1 once all are known. */
  private searched = 0;
  private lastLine = 0;

  constructor(input: string, options: $PeggyOptions) {
    this.input = input;
    this.options = options;
  }

  get length(): number {
    return this.input.length;
  }

  /** Called after the initializer, which may have replaced the input. */
  begin(input: string, code: $ScopedCode): this {
    this.input = input;
    this.code = code;
    this.lineStarts = [0];
    this.searched = this.lastLine = 0;
    return this;
  }

  moveTo(start: number, end: number): void {
    this.start = start;
    this.end = end;
  }

  position(offset: number): $PeggyLocation {
    const starts = this.lineStarts;
    while (this.searched >= 0 && this.searched <= offset) {
      this.searched = this.input.indexOf("\n", this.searched);
      if (this.searched >= 0) starts.push(++this.searched);
    }
    let line = this.lastLine;
    const isOnIt = offset >= (starts[line] ?? 0) && (line + 1 === starts.length || offset < (starts[line + 1] ?? 0));
    if (!isOnIt) line = this.lastLine = $lastAtMost(starts, offset);
    return { offset, line: line + 1, column: offset - (starts[line] ?? 0) + 1 };
  }

  location(start: number, end: number): $PeggyLocationRange {
    return { source: this.options.grammarSource, start: this.position(start), end: this.position(end) };
  }

  range(start: number, end: number): { source: unknown; start: number; end: number } {
    return { source: this.options.grammarSource, start, end };
  }

  found(start: number): $Found | undefined {
    const [text] = this.input.slice(start, start + 2);
    return text === undefined ? undefined : { text, description: text, end: start + text.length };
  }

  excerpt(start: number, end: number): string {
    return this.input.slice(start, end);
  }

  helpers(): Record<"text" | "offset" | "range" | "location" | "error" | "expected", (...args: never[]) => unknown> {
    const text = (): string => this.excerpt(this.start, this.end);
    const location = (): $PeggyLocationRange => this.location(this.start, this.end);
    return {
      text,
      location,
      offset: () => this.start,
      range: () => this.range(this.start, this.end),
      error: (message: string, place = location()) => {
        throw new $PeggySyntaxError(message, null, null, place);
      },
      expected: (description: string, place = location()) => {
        const expected = [{ type: "other" as const, description }];
        throw new $PeggySyntaxError($PeggySyntaxError.buildMessage(expected, text()), expected, text(), place);
      },
    };
  }
}
