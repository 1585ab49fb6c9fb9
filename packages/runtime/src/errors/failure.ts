import type { $Expectation } from "./parse-error.js";

/**
 * An `offset` has no text. A `cause` is the message if it is the first at its offset. A `fallback` counts only where
 * nothing else was recorded.
 */
export type $Expected = { type: $Expectation["type"] | "message" | "cause" | "offset" | "fallback"; text: string };

/** Never changed once made, so that scopes and memo tables can share it. Its offsets are in the original input. */
export interface $Failure extends $Expected {
  offset: number;
  /** Where it is shown from. */
  start: number;
  /** The errors recovered on the way to it. */
  errors: $Errors | undefined;
  context?: $Context | undefined;
  /** The two failures that this one joins. It has the type and text of the first. */
  tie?: readonly [$Failure, $Failure] | undefined;
}

export type $Context = { name: string; inner: $Context | undefined };

/** A list that is added to without copying: `earlier`, then those in `later` (within `context`), then `failure`. */
export type $Errors = { earlier: $Errors | undefined; later?: $Errors; context?: string; failure?: $Failure };

/** Inside a frame, recovered errors are counted from none. `earlier` are those before it. */
export type $Frame = { earlier: $Errors | undefined; context?: string | undefined; outer?: $Frame | undefined };

export function $further(first: $Failure, second: $Failure): $Failure {
  if ((first.type === "fallback") !== (second.type === "fallback")) return first.type === "fallback" ? second : first;
  if (first.offset !== second.offset) return first.offset > second.offset ? first : second;
  if (first.type === "message" || second.type === "message") return first.type === "message" ? first : second;
  const { type, text, offset, start, errors } = first;
  return { type, text, offset, start, errors, context: $shared(first.context, second.context), tie: [first, second] };
}

export function $shared(a: $Context | undefined, b: $Context | undefined): $Context | undefined {
  return a === b ? a : a && a.name === b?.name ? { name: a.name, inner: $shared(a.inner, b.inner) } : undefined;
}
