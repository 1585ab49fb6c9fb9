import type { $Expectation } from "./parse-error.js";

/**
 * An `offset` has no text. A `cause` is the message if it is the first at its offset. A `fallback` counts only where
 * nothing else was recorded.
 */
export type $Expected = { type: $Expectation["type"] | "message" | "cause" | "offset" | "fallback"; text: string };

/** Never changed, so that scopes and tables can share it. It is shown from `start`. Offsets are the original input's. */
export type $Failure = $Expected & $Circumstances & { offset: number; start: number };

/** `errors` were recovered on the way to it. A `tie` joins two failures, and has the type and text of the first. */
export type $Circumstances = { errors: $Errors | undefined; context?: $Context | undefined; tie?: $Tie | undefined };

export type $Tie = readonly [$Failure, $Failure];

export type $Context = { name: string; inner: $Context | undefined };

/** A list that is added to without copying: `earlier`, then those in `later` (within `context`), then `failure`. */
export type $Errors = { earlier: $Errors | undefined; later?: $Errors; context?: string; failure?: $Failure };

/** Inside a frame, recovered errors are counted from none. `earlier` are those before it. */
export type $Frame = { earlier: $Errors | undefined; context?: string | undefined; outer?: $Frame | undefined };

/**
 * Why something that began at `start` failed at `at`. Unlike a failure it has no rank, and no name hides it. `text` is
 * the closer that is missing, or for an `integer` the message. See `Remark` in the compiler's core for the kinds.
 */
export type $Remark = {
  kind: "bracket" | "string" | "text" | "search" | "comment" | "opening" | "integer";
  text: string;
  start: number;
  at: number;
};

export function $further(first: $Failure, second: $Failure): $Failure {
  if ((first.type === "fallback") !== (second.type === "fallback")) return first.type === "fallback" ? second : first;
  if (first.offset !== second.offset) return first.offset > second.offset ? first : second;
  if (first.type === "message" || second.type === "message") return first.type === "message" ? first : second;
  const { type, text, offset, start, errors } = first;
  return { type, text, offset, start, errors, context: $shared(first.context, second.context), tie: [first, second] };
}

export const $shared = (a: $Context | undefined, b: $Context | undefined): $Context | undefined =>
  a === b ? a : a && a.name === b?.name ? { name: a.name, inner: $shared(a.inner, b.inner) } : undefined;
