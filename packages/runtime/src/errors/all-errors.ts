import type { $Run } from "../run/run.js";
import type { $Errors, $Failure } from "./failure.js";
import { $failureOutside, $leaveFrame } from "./frames.js";
import type { ParseError } from "./parse-error.js";
import { $toError } from "./wording.js";

/** The recovered errors and then `last`, in input order. */
export function $allErrors(run: $Run, last: $Failure | undefined): ParseError[] {
  // A parse that was stopped has left no frame.
  while (run.frame) last = $failureOutside($leaveFrame(run), last);
  const errors = last ? [$toError(run, last)] : [];
  const pending: [$Errors | undefined, string[]][] = [[last ? last.errors : run.errors, []]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [list, context] = next;
    if (!list) continue;
    if (list.failure) errors.push($toError(run, list.failure, context));
    pending.push(
      [list.earlier, context],
      [list.later, list.context === undefined ? context : [...context, list.context]],
    );
  }
  return errors.reverse().sort((a, b) => a.location.start.offset - b.location.start.offset);
}
