// Steps are what generated rules are made of. They read the variables of the parse under way, which each parser
// declares for itself, so they are always copied in and never imported. Most give the index after a match, or -1.
//
// Those that run often are constants, since V8 checks at every call that a module's `function` has not been replaced.
// Where one hands rare work to another function, `| 0` or a literal tells V8 that the result is still an integer.
//
// These record failures. The first run only notes how far they reach; the second has a log, and keeps what they say.
import { $remark } from "../amend/remarks.js";
import type { $Expected, $Remark } from "../errors/failure.js";
import type { $Log } from "../errors/log.js";
import { $commit, $explain, $label, $opaque, $refuse } from "../errors/reporting.js";
import { $descend, type $Run } from "../run/run.js";

declare const $run: $Run;
declare const $log: $Log | undefined;
declare let $from: number;
declare let $depth: number;
/** Failures before this index are not worth noting. */
declare let $mark: number;

export const $fail = (pos: number, type: $Expected["type"], text: string): number => (
  pos < $mark || $note(pos, { type, text }),
  -1
);

/** For the other steps. Engines inline only so much, so they are kept tiny, and their rare work is left to `$note`. */
export const $missed = (pos: number, what: $Expected | string | number): number => (
  pos < $mark || $note(pos, what),
  -1
);

/** A string or a unit stands for a literal. The first run need only know roughly how far it got. */
export function $note(pos: number, what: $Expected | string | number): void {
  if (!$log) $mark = ($run.reached = Math.max($run.reached, pos)) + 24 + Math.min(pos >> 5, 256);
  else if (pos < $from) $mark = $from;
  else if (typeof what === "object") $log.expect(pos, what.type, what.text);
  else $log.expect(pos, "literal", typeof what === "string" ? what : String.fromCharCode(what));
}

/** Records a place for the error in case nothing else is recorded, which says nothing of how far the parse got. */
export const $failQuietly = (pos: number): number => {
  $log?.expect(pos, "fallback", "");
  return -1;
};

export function $refused(start: number, end: number, message: string): number {
  if ($log) $refuse($log, start, end, message);
  return -1;
}

/** Takes the end of a match that was tried at `at`, or -1, and gives it back. See `$Remark`. */
export const $remarked = (at: number, end: number, kind: $Remark["kind"], start: number, text: string): number => {
  if (end < 0 && $log) $remark($run, kind, text, start, at);
  return end;
};

export const $deeper = (pos: number, depth: number): number => ($depth = $descend($run, pos, depth));

/** Begins a scope, which one of the next four ends. Those take the end of its match, or -1, and give it back. */
export const $open = (start: number): number => {
  $log?.open();
  return start;
};

export const $close = (_start: number, end: number): number => {
  $log?.close();
  return end;
};

export const $named = (start: number, end: number, name: string): number => (
  $log && $label($log, start, name, end < 0),
  end
);

export const $committed = (start: number, end: number): number => {
  if (end < 0) $commit($run, start);
  else $log?.close();
  return end;
};

/** A message stands where its failure does. Were one between `pos` and `start` left out, it would move to `start`. */
export const $recordFrom = (pos: number, start: number): void => {
  if (pos < $from && $from <= start) $mark = $from = $run.from = pos;
};

export const $explained = (start: number, end: number, message: string): number => {
  if ($log && end < 0) $explain($log, start, message);
  else $log?.close();
  return end;
};

/** Begins a scope whose failures may be dropped, by one of the next two. */
export const $tentatively = (): number => {
  $log?.open();
  return $run.reached;
};

export const $drop = (reached: number, end: number): number => {
  $run.reached = reached;
  $log?.take();
  return end;
};

/** As `$drop`, but a failure is recorded as this one, and so is a fatal one on its way out. */
export const $instead = (reached: number, end: number, start: number, type?: $Expected["type"], text = ""): number => {
  $run.reached = reached;
  if (end >= 0) $log?.take();
  else if ($log && type) $opaque($log, start, type, text);
  else $log?.reword(() => undefined);
  return end;
};
