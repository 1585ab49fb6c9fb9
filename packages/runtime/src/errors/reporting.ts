// Each of these ends the scope that the generated code opened before the expression that it is about.
import type { $Run } from "../run/run.js";
import { $origin, $range } from "../sources/mapping.js";
import type { $Failure } from "./failure.js";
import type { $Log } from "./log.js";

export function $label(log: $Log, start: number, name: string, failed: boolean): void {
  if ($isBeforeError(log, start)) return log.add(log.take());
  const offset = $origin(log.run, start);
  log.reword((inner) => {
    const recordedAt = inner && inner.type !== "fallback" ? inner.offset : -1;
    if (recordedAt === offset) return { ...log.failure(start, "other", name), errors: inner?.errors };
    return failed && recordedAt < offset ? log.failure(start, "other", name) : inner;
  });
}

export function $opaque(log: $Log, start: number, type: $Failure["type"], text: string): void {
  if ($isBeforeError(log, start)) log.take();
  else log.reword(() => log.failure(start, type, text));
}

/** Whether what is recorded at `pos` is sure to be outranked. */
export const $isBeforeError = ({ run }: $Log, pos: number): boolean => pos < run.from && run.fatalAt < 0;

export function $explain(log: $Log, start: number, text: string): void {
  log.reword((inner) => ({ ...(inner ?? log.failure(start, "message", text)), type: "message", text, tie: undefined }));
}

/** Makes the failure of what began at `start` fatal, unless it already is. */
export function $commit(run: $Run, start: number): void {
  const { log } = run;
  if (run.fatalAt < 0) {
    run.fatalAt = $origin(run, start);
    if (log) log.fatal = log.furthest ?? log.failure(start, "fallback", "");
  }
  log?.close();
}

/** `began` is where the part that failed did. `ranOutAt` is the end of input, if nothing before it was fit to go on from. */
export type $Recovered = $Failure & { began?: number; ranOutAt?: number };

/** Adds to the parse's errors the failure of what began at `start`, or at `anchor` after skipping, and those inside it. */
export function $recovered(run: $Run, start: number, anchor: number, ranOutAt: number = -1): void {
  const { log } = run;
  const inner = log && (log.take() ?? log.failure(anchor, "fallback", ""));
  const failure: $Recovered | undefined = inner && {
    ...inner,
    began: $origin(run, anchor),
    ranOutAt: ranOutAt < 0 ? -1 : $origin(run, ranOutAt),
  };
  run.errors = failure ? { earlier: failure.errors, failure } : { earlier: run.errors };
  // The failures that led here are used up, so they no longer say where the parse's own error lies.
  run.reached = 0;
  run.firstRecovery = Math.min(run.firstRecovery, $origin(run, start));
}

/** The index of the furthest failure in the open scope, which began at `start`. A second run must find the same. */
export function $failedAt(run: $Run, start: number): number {
  const offset = run.log?.furthest?.offset;
  run.firstRecovery = Math.min(run.firstRecovery, $origin(run, start));
  return offset === undefined ? start : (run.window?.index(offset) ?? offset);
}

/** Ends two scopes, and keeps the failure of the inner one only. */
export function $supersede(log: $Log): void {
  const inner = log.take();
  log.take();
  log.add(inner);
}

/** Records that a value was refused. An empty message is worded from the input. Needs no scope. */
export function $refuse(log: $Log, start: number, end: number, message: string): void {
  log.add({ ...log.failure(end, "message", message), start: $range(log.run, start, end).start });
}
