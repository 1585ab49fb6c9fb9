import type { $Expected, $Failure } from "./log.js";
import { type $Expectation, ParseError } from "./parse-error.js";
import { $locate, type $Progress, type $Run } from "./run.js";

export function $toError(run: $Run, failure: $Failure, outerContext: readonly string[] = []): ParseError {
  const context = [...outerContext];
  for (let link = failure.context; link; link = link.inner) context.push(link.name);
  // A tie has the type and text of the first failure at its offset.
  const message = failure.type === "message" || failure.type === "cause" ? failure.text : undefined;
  return $errorAt(run, failure.start, message, $expectationsOf(failure), context, failure.offset);
}

/** Without a `message`, one is made from what was expected and what stands from `start` to `upTo`. */
export function $errorAt(
  run: $Progress,
  start: number,
  message: string | undefined,
  expected: $Expectation[],
  context: string[] = [],
  upTo: number = start,
): ParseError {
  const { source } = run;
  const { text: found = null, description = "end of input", end = start } = source.found(start, upTo) ?? {};
  const names = expected.map((expectation) => expectation.description);
  const choices = names.length > 2 ? `${names.slice(0, -1).join(", ")}, or ${names.at(-1)}` : names.join(" or ");
  message ||= choices ? `Expected ${choices} but ${description} found.` : `Unexpected ${description}.`;
  const location = $locate(run, { start, end });
  return new ParseError(message, { expected, found, location, context }, () => source.excerpt(start, end));
}

export function $expectationsOf(failure: $Failure): $Expectation[] {
  const joined = new Set([failure]);
  for (const { tie } of joined) if (tie) joined.add(tie[0]).add(tie[1]);
  return $describe([...joined].filter(({ tie }) => !tie));
}

/** Sorted, and without repeats. */
export function $describe(failures: readonly $Expected[]): $Expectation[] {
  const byDescription = new Map<string, $Expectation>();
  for (const { type, text } of failures) {
    if (type === "message" || type === "cause" || type === "offset" || type === "fallback") continue;
    const description = type === "literal" ? JSON.stringify(text) : text;
    // Where two kinds have one description, the choice must not hang on the order in which they were recorded.
    if ((byDescription.get(description)?.type ?? "other") < type) continue;
    byDescription.set(description, type === "literal" ? { type, description, text } : { type, description });
  }
  return [...byDescription.values()].sort((a, b) => (a.description < b.description ? -1 : 1));
}
