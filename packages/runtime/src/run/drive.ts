import type { $Failure } from "../errors/failure.js";
import { $Log } from "../errors/log.js";
import type { ParseError } from "../errors/parse-error.js";
import { $toError } from "../errors/wording.js";
import { $origin } from "../sources/mapping.js";
import type { $Source } from "../sources/source.js";
import type { $Options } from "./options.js";
import { $Run, $stopAtDepth } from "./run.js";

export type $ParseErrors = [ParseError, ...ParseError[]];

export type $Result<T> = { ok: true; value: T; end: number } | { ok: false; errors: $ParseErrors; value?: T };

/** A generated parser, for one kind of input. `pass` runs the start rule and leaves the outcome in the run. */
export type $Parser<Input> = $Reporting & { pass(run: $Run, input: Input, start: number): void };

/** `allErrors` is needed if the grammar has contexts or recovers, and `toError` if its errors are amended. */
export type $Reporting = { allErrors?: $ErrorLister; toError?: typeof $toError };

export type $ErrorLister = (run: $Run, last: $Failure | undefined, toError?: typeof $toError) => ParseError[];

export function $parse<T>(parser: $Parser<T>, input: T, source: $Source, options: $Options = {}): $Result<unknown> {
  const { offset = 0 } = options;
  const isInside = Number.isInteger(offset) && offset >= 0 && offset <= source.length;
  if (!isInside) throw new RangeError(`The offset must be a whole number from 0 to ${source.length}.`);
  const first = new $Run(source, options);
  $attempt(parser, first, input, offset);
  if (first.matched && !first.errors) return { ok: true, value: first.value, end: first.end };
  const errors = $diagnose(parser, first, new $Run(source, options), input, offset);
  return first.matched ? { ok: false, errors, value: first.value } : { ok: false, errors };
}

export function $attempt<T>(parser: $Parser<T>, run: $Run, input: T, start: number): void {
  try {
    parser.pass(run, input, start);
  } catch (thrown) {
    if (thrown === run) return;
    // A few hundred calls of rules cannot use up the stack, so then it was the grammar's own code that did.
    if (run.depth < 256 || !$isStackOverflow(thrown)) throw thrown;
    $stopAtDepth(run, "The input is nested too deeply for the stack.");
  }
}

export const $isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof Error && /^(RangeError: Maximum call st|InternalError: too much rec)/.test(String(thrown));

/** Words the errors of the `first` run, by parsing again in the `second` where that takes a log. */
export function $diagnose<T>(parser: $Parser<T>, first: $Run, second: $Run, input: T, start: number): $ParseErrors {
  const { allErrors, toError = $toError } = parser;
  if (first.stopped && !allErrors) return [toError(first, first.stopped)];
  const log = (second.log = new $Log(second));
  // No error lies before a place that the first run is known to have reached without one.
  const base = $origin(second, 0);
  const reached = first.fatalAt >= 0 ? first.fatalAt - base : Math.max(first.end, first.reached);
  second.from = Math.min(first.stopped ? first.from : reached, first.firstRecovery - base);
  $attempt(parser, second, input, start);
  const nothing = first.stopped ?? log.failure(Math.max(reached, start), "fallback", "");
  const failure = second.matched ? undefined : ((second.fatalAt >= 0 ? log.fatal : log.furthest) ?? nothing);
  const last = second.stopped ?? failure;
  const [error = toError(second, last ?? nothing), ...others] = allErrors?.(second, last, toError) ?? [];
  return [error, ...others];
}

export function $valueOf<T>(result: $Result<T>): T {
  if (result.ok) return result.value;
  throw result.errors[0];
}

export function $unknownRule(name: unknown, known: readonly string[]): never {
  throw new RangeError(`Cannot start from ${JSON.stringify(name)}. The start rules are: ${known.join(", ")}.`);
}
