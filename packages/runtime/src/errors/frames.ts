// Inside a frame, recovered errors are counted from none. That lets a context name just those inside it, and a memo
// table replay them after any others.
import type { $Run } from "../run/run.js";
import type { $Errors, $Failure, $Frame } from "./failure.js";

export function $enterFrame(run: $Run, context?: string): void {
  run.frame = { earlier: run.errors, context, outer: run.frame };
  run.errors = undefined;
}

export function $leaveFrame(run: $Run): $Frame {
  const frame = run.frame ?? { earlier: undefined };
  run.frame = frame.outer;
  run.errors = $errorsOutside(frame, run.errors);
  return frame;
}

export function $errorsOutside({ earlier, context }: $Frame, later: $Errors | undefined): $Errors | undefined {
  if (!later) return earlier;
  return context === undefined ? { earlier, later } : { earlier, later, context };
}

export function $failureOutside(frame: $Frame, failure: $Failure | undefined): $Failure | undefined {
  if (!failure || (!frame.earlier && frame.context === undefined)) return failure;
  const context = frame.context === undefined ? failure.context : { name: frame.context, inner: failure.context };
  return { ...failure, errors: $errorsOutside(frame, failure.errors), context };
}

/** Opens a frame and a scope of the log together. */
export function $enter(run: $Run, context?: string): void {
  run.log?.open();
  $enterFrame(run, context);
}

export function $leave(run: $Run): void {
  const frame = $leaveFrame(run);
  run.log?.reword((inner) => $failureOutside(frame, inner));
}
