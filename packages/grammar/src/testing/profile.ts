import type { TraceEvent, Tracer } from "./parser-module.js";

interface Counts {
  calls: number;
  failures: number;
  repeats: number;
  /** One bit for each offset in the current input at which the rule was called. */
  tried: Uint8Array;
}

export type RuleProfile = Readonly<{ rule: string } & Omit<Counts, "tried">>;

function markTried(counts: Counts, offset: number): boolean {
  const index = Math.floor(offset / 8);
  if (index >= counts.tried.length) {
    const larger = new Uint8Array(2 * index + 1);
    larger.set(counts.tried);
    counts.tried = larger;
  }
  const before = counts.tried[index] ?? 0;
  counts.tried[index] = before | (1 << (offset % 8));
  return counts.tried[index] === before;
}

/** Counts, over all inputs, how often each rule is called, fails, and is called again where it has been before. */
export class Profile implements Tracer {
  readonly #rules = new Map<string, Counts>();

  beginInput(): void {
    for (const counts of this.#rules.values()) counts.tried = new Uint8Array();
  }

  trace({ type, rule, location }: TraceEvent): void {
    let counts = this.#rules.get(rule);
    if (!counts) this.#rules.set(rule, (counts = { calls: 0, failures: 0, repeats: 0, tried: new Uint8Array() }));
    if (type === "rule.fail") counts.failures++;
    if (type !== "rule.enter") return;
    counts.calls++;
    if (markTried(counts, location.start.offset)) counts.repeats++;
  }

  /** Those with the most repeats come first. */
  get rules(): RuleProfile[] {
    return [...this.#rules]
      .map(([rule, { calls, failures, repeats }]) => ({ rule, calls, failures, repeats }))
      .sort((a, b) => b.repeats - a.repeats || b.calls - a.calls);
  }
}
