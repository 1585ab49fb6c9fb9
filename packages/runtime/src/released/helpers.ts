// Small things that the first release exported, and that new parsers have no use for.
import type { $Expected, $Failure } from "../errors/failure.js";
import type { $Expectation, ParseError } from "../errors/parse-error.js";
import { $recovered } from "../errors/reporting.js";
import { $expectationsOf, $toError } from "../errors/wording.js";
import { $concat, $joined } from "../matching/values.js";
import type { $Parser } from "../run/drive.js";
import type { $Options } from "../run/options.js";
import type { $Run } from "../run/run.js";
import type { $Source } from "../sources/source.js";

export type $Progress = $Run;

export type $Matcher<Input> = Pick<$Parser<Input>, "pass">;

export const $OUT_OF_STACK: string = "The input is nested too deeply for the stack.";

/** Records a failure that shows how far the parse got. */
export function $miss(run: $Run, pos: number, type: $Expected["type"], text: string): void {
  if (pos > run.reached) run.reached = pos;
  run.log?.expect(pos, type, text);
}

export function $startOf({ length }: $Source, { offset = 0 }: $Options): number {
  if (Number.isInteger(offset) && offset >= 0 && offset <= length) return offset;
  throw new RangeError(`The offset must be a whole number from 0 to ${length}.`);
}

/** The message, if the depth is past the limit. */
export function $tooDeep({ options: { maxDepth = 4096 } }: $Run, depth: number): string | undefined {
  return depth > maxDepth ? `The input is nested too deeply (maxDepth is ${maxDepth}).` : undefined;
}

/** Sorted, and without repeats. */
export function $describe(failures: readonly $Expected[]): $Expectation[] {
  return $expectationsOf(joined(failures, 0, 0));
}

/** Without a `message`, one is made from what was expected and what stands from `start` to `upTo`. */
export function $errorAt(
  run: $Run,
  start: number,
  message: string | undefined,
  expected: $Expectation[],
  context: string[] = [],
  upTo: number = start,
): ParseError {
  const failures = expected.map(({ type, description, text = description }) => ({ type, text }));
  return $toError(run, { ...joined(failures, start, upTo), type: "cause", text: message ?? "" }, context);
}

function joined(failures: readonly $Expected[], start: number, offset: number): $Failure {
  const nothing: $Failure = { type: "offset", text: "", start, offset, errors: undefined };
  return failures.reduce(
    (all: $Failure, one): $Failure => ({ ...nothing, tie: [all, { ...nothing, ...one }] }),
    nothing,
  );
}

export function $join(pieces: readonly unknown[]): string {
  return pieces.join("");
}

export function $peggyAppend(pieces: string | unknown[], piece: unknown): string | unknown[] {
  return $concat(pieces, piece) as string | unknown[];
}

export function $peggyJoin(pieces: string | unknown[]): string {
  return $joined(pieces);
}

/** How many UTF-16 units the character at `pos` takes. */
export function $widthAt(input: string, pos: number): number {
  return (input.codePointAt(pos) ?? 0) > 0xffff ? 2 : 1;
}

/** A lookup table for the ASCII characters of a class. */
export function $asciiTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => +pattern.test(String.fromCharCode(code)));
}

/** The value of a short number without sign or exponent. Its digits and its power of ten are exact, so this rounds right. */
export function $decimal(input: string, start: number, end: number): number | undefined {
  if (end <= start || end - start > 15) return undefined;
  let digits = 0;
  let scale = 0;
  for (let pos = start; pos < end; pos++) {
    const digit = "".charCodeAt.call(input, pos) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && pos > start) scale = 1;
    else return undefined;
  }
  return digits / (scale || 1);
}

/** As `$recovered`, but it drops the errors that were recovered inside. */
export function $recover(run: $Run, start: number, anchor: number): void {
  const earlier = run.errors;
  $recovered(run, start, anchor);
  run.errors = { ...run.errors, earlier };
}
