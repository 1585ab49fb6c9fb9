import { type $Failure, $Log } from "./log.js";
import type { ParseError } from "./parse-error.js";
import { type $Options, type $Progress, $origin, $OUT_OF_STACK, $Run, $stopping } from "./run.js";
import type { $Source } from "./source.js";
import { $toError } from "./wording.js";

export type $Result<T> =
  { ok: true; value: T; end: number } | { ok: false; errors: [ParseError, ...ParseError[]]; value?: T };

/** A generated parser, for one kind of input. */
export interface $Matcher<Input> {
  /** Runs the start rule and leaves the outcome in the run. */
  pass(run: $Run, input: Input, start: number): void;
}

export interface $Parser<Input> extends $Matcher<Input> {
  /** Given if the grammar has contexts or recovers, so that there is more to report than the last failure. */
  allErrors?(run: $Run, last: $Failure | undefined): ParseError[];
}

export function $parse<Input>(
  parser: $Parser<Input>,
  input: Input,
  source: $Source,
  options: $Run["options"] = {},
): $Result<unknown> {
  const offset = $startOf(source, options);
  const first = new $Run(source, options);
  $attempt(parser, first, input, offset);
  if (first.matched && !first.errors) return { ok: true, value: first.value, end: first.end };
  const errors = $diagnose(parser, first, new $Run(source, options), input, offset);
  return first.matched ? { ok: false, errors, value: first.value } : { ok: false, errors };
}

export function $startOf({ length }: $Source, { offset = 0 }: $Options): number {
  if (Number.isInteger(offset) && offset >= 0 && offset <= length) return offset;
  throw new RangeError(`The offset must be a whole number from 0 to ${length}.`);
}

export function $attempt<Input>(parser: $Matcher<Input>, run: $Run, input: Input, start: number): void {
  try {
    parser.pass(run, input, start);
  } catch (thrown) {
    if (thrown === run) return;
    if (!$isNestedTooDeeply(run, thrown)) throw thrown;
    const at = Math.max(run.deepest, run.window ? 0 : start);
    run.stopped = $stopping(run, $OUT_OF_STACK, { start: at, end: at });
  }
}

/** A few hundred calls of rules cannot use up the stack, so then it was the grammar's own code that did. */
export function $isNestedTooDeeply({ depth = 0 }: $Progress, thrown: unknown): boolean {
  return depth > 255 && $isStackOverflow(thrown);
}

export function $isStackOverflow(thrown: unknown): boolean {
  return (
    thrown instanceof Error && /^(RangeError: Maximum call stack|InternalError: too much rec)/.test(String(thrown))
  );
}

/** Words the errors of the `first` run, by parsing again in the `second` where that takes a log. */
export function $diagnose<Input>(
  parser: $Parser<Input>,
  first: $Run,
  second: $Run,
  input: Input,
  start: number,
): [ParseError, ...ParseError[]] {
  if (first.stopped && !parser.allErrors) return [$toError(first, first.stopped)];
  const log = (second.log = new $Log(second));
  // No error lies before a place that the first run is known to have reached without one.
  const base = $origin(second, 0);
  const reached = first.fatalAt >= 0 ? first.fatalAt - base : Math.max(first.end, first.reached);
  second.from = Math.min(first.stopped ? first.from : reached, first.firstRecovery - base);
  $attempt(parser, second, input, start);

  const nothing = (): $Failure => first.stopped ?? log.failure(Math.max(reached, start), "fallback", "");
  const last =
    second.stopped ?? (second.matched ? undefined : ((second.fatalAt >= 0 ? log.fatal : log.furthest) ?? nothing()));
  const [error = $toError(second, last ?? nothing()), ...others] = parser.allErrors?.(second, last) ?? [];
  return [error, ...others];
}

export function $valueOf<T>(result: $Result<T>): T {
  if (result.ok) return result.value;
  throw result.errors[0];
}

export function $unknownRule(name: unknown, known: readonly string[]): never {
  throw new RangeError(`Cannot start from ${JSON.stringify(name)}. The start rules are: ${known.join(", ")}.`);
}
