import { type $Mapping, $origin } from "../sources/mapping.js";
import { type $Errors, type $Failure, $further } from "./failure.js";

/** What the log reads of its run. */
export type $Trail = { from: number; window: $Mapping | undefined; errors: $Errors | undefined; fatalAt: number };

/** Keeps the furthest failure. Whatever rewords or drops failures opens a scope to see only those inside it. */
export class $Log {
  readonly run: $Trail;
  furthest: $Failure | undefined;
  /** The error of the fatal failure that is on its way out, if one is. */
  fatal: $Failure | undefined;
  private isEntering = false;
  private readonly outer: ($Failure | undefined)[] = [];

  constructor(run: $Trail) {
    this.run = run;
  }

  expect(pos: number, type: $Failure["type"], text: string): void {
    if (pos >= this.run.from) this.add(this.failure(pos, type, text));
  }

  /** Only the parsers of the first release call this and the next. */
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

  /**
   * For a rule that is all in one scope. Told yes, it calls itself, is then told no, and ends the scope afterwards.
   * That costs a run without a log one test, and no call.
   */
  opensFirst(): boolean {
    if (!this.isEntering) this.open();
    return (this.isEntering = !this.isEntering);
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
