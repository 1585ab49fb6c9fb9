import { $locate, type $Run } from "../run/run.js";
import type { $Failure } from "./failure.js";
import { type $Expectation, ParseError } from "./parse-error.js";

export function $toError(run: $Run, failure: $Failure, outerContext: readonly string[] = []): ParseError {
  const { start, offset, type, text } = failure;
  const context = [...outerContext];
  for (let link = failure.context; link; link = link.inner) context.push(link.name);
  const { text: found = null, description = "end of input", end = start } = run.source.found(start, offset) ?? {};
  const expected = $expectationsOf(failure);
  const message = ((type === "message" || type === "cause") && text) || $mismatch(expected, description);
  const details = { expected, found, location: $locate(run, { start, end }), context };
  // A closure would keep the whole run alive for as long as the error is kept.
  return new ParseError(message, details, run.source.excerpt.bind(run.source, start, end));
}

export function $mismatch(expected: readonly $Expectation[], found: string): string {
  const names = expected.map((expectation) => expectation.description);
  const choices = names.length > 2 ? `${names.slice(0, -1).join(", ")}, or ${names.at(-1)}` : names.join(" or ");
  return choices ? `Expected ${choices} but ${found} found.` : `Unexpected ${found}.`;
}

/** Sorted, and without repeats. */
export function $expectationsOf(failure: $Failure): $Expectation[] {
  const joined = new Set([failure]);
  const described = new Map<string, $Expectation>();
  for (const { type, text, tie } of joined) {
    if (tie) joined.add(tie[0]).add(tie[1]);
    if (tie || type === "message" || type === "cause" || type === "offset" || type === "fallback") continue;
    const description = type === "literal" ? JSON.stringify(text) : text;
    // Where two kinds have one description, the choice must not hang on the order in which they were recorded.
    if ((described.get(description)?.type ?? "other") < type) continue;
    described.set(description, type === "literal" ? { type, description, text } : { type, description });
  }
  return [...described.values()].sort((a, b) => (a.description < b.description ? -1 : 1));
}
