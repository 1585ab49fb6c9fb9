import type { Position, TraceEvent, Tracer } from "./parser-module.js";

export const MOST_CALLS = 100_000;

export interface Call {
  readonly rule: string;
  readonly depth: number;
  readonly start: Position;
  outcome: Position | "failed" | "stopped";
}

/** Collects the calls of one parse, each after its caller. */
export class CallLog implements Tracer {
  readonly calls: Call[] = [];
  /** How many came when it was full. */
  omitted = 0;
  readonly #active: Call[] = [];

  trace({ type, rule, location }: TraceEvent): void {
    if (type === "rule.enter") {
      const call: Call = { rule, depth: this.#active.length, start: location.start, outcome: "stopped" };
      this.#active.push(call);
      if (this.calls.length < MOST_CALLS) this.calls.push(call);
      else this.omitted++;
    } else {
      const call = this.#active.pop();
      if (call) call.outcome = type === "rule.match" ? location.end : "failed";
    }
  }
}
