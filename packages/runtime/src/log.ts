import { $origin, type $Run } from "./run.js";

export interface $Expected {
  /**
   * An `offset` has no text. A `cause` is the message if it is the first at its offset. A `fallback` counts only where
   * nothing else was recorded.
   */
  readonly type: "literal" | "class" | "any" | "end" | "other" | "message" | "cause" | "offset" | "fallback";
  readonly text: string;
}

/** Never changed once made, so that scopes and memo tables can share it. Its offsets are in the original input. */
export interface $Failure extends $Expected {
  readonly offset: number;
  /** Where it is shown from. */
  readonly start: number;
  /** The errors recovered on the way to it. */
  readonly errors: $Errors | undefined;
  readonly context: $Context | undefined;
  /** The failures that this one joins. */
  readonly tie: readonly [$Failure, $Failure] | undefined;
}

export interface $Context {
  readonly name: string;
  readonly inner: $Context | undefined;
}

/** A list that is added to without copying: `earlier`, then those in `later` (within `context`), then `failure`. */
export interface $Errors {
  readonly earlier: $Errors | undefined;
  readonly later?: $Errors | undefined;
  readonly context?: string | undefined;
  readonly failure?: $Failure | undefined;
}

/** Keeps the furthest failure. Whatever rewords or drops failures opens a scope to see only those inside it. */
export class $Log {
  readonly run: $Run;
  furthest: $Failure | undefined;
  /** The error of the fatal failure that is on its way out, if one is. */
  fatal: $Failure | undefined;
  private readonly outer: ($Failure | undefined)[] = [];

  constructor(run: $Run) {
    this.run = run;
  }

  expect(pos: number, type: $Failure["type"], text: string): void {
    if (pos >= this.run.from) this.add(this.failure(pos, type, text));
  }

  literal(pos: number, text: string): void {
    this.expect(pos, "literal", text);
  }

  class(pos: number, text: string): void {
    this.expect(pos, "class", text);
  }

  failure(pos: number, type: $Failure["type"], text: string): $Failure {
    const offset = $origin(this.run, pos);
    return { type, text, offset, start: offset, errors: this.run.errors, context: undefined, tie: undefined };
  }

  add(failure: $Failure | undefined): void {
    this.furthest = this.furthest && failure ? $further(this.furthest, failure) : (this.furthest ?? failure);
  }

  open(): void {
    this.outer.push(this.furthest);
    this.furthest = undefined;
  }

  /** Ends a scope and gives its failure, which the scope around it does not get. */
  take(): $Failure | undefined {
    const inner = this.furthest;
    this.furthest = this.outer.pop();
    return inner;
  }

  close(): void {
    this.add(this.take());
  }

  /** Ends a scope, rewording its failure and the fatal one alike. */
  reword(change: (inner: $Failure | undefined) => $Failure | undefined): void {
    this.add(change(this.take()));
    if (this.run.fatalAt >= 0) this.fatal = change(this.fatal);
  }
}

export function $further(first: $Failure, second: $Failure): $Failure {
  if ((first.type === "fallback") !== (second.type === "fallback")) return first.type === "fallback" ? second : first;
  if (first.offset !== second.offset) return first.offset > second.offset ? first : second;
  if (first.type === "message") return first;
  if (second.type === "message") return second;
  const { type, text, offset, start, errors } = first;
  return { type, text, offset, start, errors, context: $shared(first.context, second.context), tie: [first, second] };
}

export function $shared(a: $Context | undefined, b: $Context | undefined): $Context | undefined {
  if (a === b) return a;
  return a && b && a.name === b.name ? { name: a.name, inner: $shared(a.inner, b.inner) } : undefined;
}
