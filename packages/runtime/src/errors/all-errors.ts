import type { $Run } from "../run/run.js";
import type { $Errors, $Failure } from "./failure.js";
import { $failureOutside, $leaveFrame } from "./frames.js";
import type { ParseError } from "./parse-error.js";
import type { $Recovered } from "./reporting.js";
import { $toError } from "./wording.js";

/** The recovered errors and then `last`, in input order. */
export function $allErrors(run: $Run, last: $Failure | undefined, toError: typeof $toError = $toError): ParseError[] {
  return $failuresOf(run, last)
    .map(([failure, context]) => toError(run, failure, context))
    .sort($inInputOrder);
}

/** The same, without the errors that only follow from a recovery: each mistake once. */
export function $mistakes(run: $Run, last: $Failure | undefined, toError: typeof $toError = $toError): ParseError[] {
  const errors: ParseError[] = [];
  const places = new Set<number>();
  /** For each outermost recovery so far: where it began, and up to where it has accounted for the input. */
  const passed: { began: number; upTo: number }[] = [];
  for (const [failure, context] of $failuresOf(run, last)) {
    const { began = -1, ranOutAt = -1, offset }: $Recovered = failure;
    let inner = -1;
    while ((passed.at(-1)?.began ?? -Infinity) >= began) inner = Math.max(inner, passed.pop()?.upTo ?? -1);
    passed.push({ began, upTo: Math.max(inner, offset, ranOutAt) });
    const isStop = run.stopped !== undefined && began < 0;
    if (!isStop && (offset <= inner || places.has(failure.start))) continue;
    // Wording may move an error to its cause.
    const error = toError(run, failure, context);
    if (!isStop && places.has(error.location.start.offset)) continue;
    places.add(error.location.start.offset);
    errors.push(error);
  }
  return errors.sort($inInputOrder);
}

export const $inInputOrder = (a: ParseError, b: ParseError): number =>
  a.location.start.offset - b.location.start.offset;

/** Each with the contexts around it, in the order in which they were met. */
export function $failuresOf(run: $Run, last: $Failure | undefined): [$Failure, string[]][] {
  // A parse that was stopped has left no frame.
  while (run.frame) last = $failureOutside($leaveFrame(run), last);
  const failures: [$Failure, string[]][] = last ? [[last, []]] : [];
  const pending: [$Errors | undefined, string[]][] = [[last ? last.errors : run.errors, []]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [list, context] = next;
    if (!list) continue;
    if (list.failure) failures.push([list.failure, context]);
    pending.push(
      [list.earlier, context],
      [list.later, list.context === undefined ? context : [...context, list.context]],
    );
  }
  return failures.reverse();
}
