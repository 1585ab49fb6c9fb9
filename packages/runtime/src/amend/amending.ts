// Amendments improve on the wording that every parser has, one after another. A parser carries only those that its
// grammar has a use for. They read the input through the source, so that a stream waits for what they need.
import { type $Expectation, $printable, ParseError } from "../errors/parse-error.js";
import { $expectationsOf, $mismatch, $toError } from "../errors/wording.js";
import { $locate, type $Run } from "../run/run.js";
import type { $Range } from "../sources/mapping.js";
import type { $Source } from "../sources/source.js";

/** An error in the making. A range that is empty covers the one character at its start. */
export type $Draft = $Range & {
  expected: $Expectation[];
  /** Without one, the message lists what is expected. */
  message: string | undefined;
  notes: ($Range & { message: string })[];
};

export type $Amendment = (draft: $Draft, run: $Run) => void;

export function $amending(...amendments: $Amendment[]): typeof $toError {
  return (run, failure, outerContext = []) => {
    const { type, text, start, offset } = failure;
    const context = [...outerContext];
    for (let link = failure.context; link; link = link.inner) context.push(link.name);
    const isWorded = type === "message" || (type === "cause" && text !== "");
    const message = isWorded ? text || $toError(run, failure).message : undefined;
    const draft: $Draft = { start, end: offset, expected: $expectationsOf(failure), message, notes: [] };
    for (const amend of amendments) amend(draft, run);
    return $errorOf(draft, context, run);
  };
}

export function $errorOf({ start, end, expected, message, notes }: $Draft, context: string[], run: $Run): ParseError {
  const { source } = run;
  const { text: found = null, description = "end of input", end: last = start } = source.found(start, end) ?? {};
  const details = { expected, found, location: $locate(run, { start, end: last }), context };
  const error = new ParseError(
    message ?? $mismatch(expected, description),
    details,
    source.excerpt.bind(source, start, last),
  );
  if (notes.length === 0) return error;
  error.notes = notes.map((note) => ({ message: note.message, location: $locate(run, note) }));
  // Only parsers that can have notes carry the code that shows them.
  return Object.defineProperties(error, {
    notes: { enumerable: true },
    format: { value: $withNotes.bind(error, source) },
  });
}

/** A note at the error's own place needs no second excerpt. */
export function $withNotes(this: ParseError, input: $Source): string {
  const notes = this.notes.flatMap(({ message, location: { source = "<input>", start, end } }) => [
    $printable(`${source}:${start.line}:${start.column}: note: ${message}`),
    ...(start.offset === this.location.start.offset ? [] : [input.excerpt(start.offset, end.offset)]),
  ]);
  return [ParseError.prototype.format.call(this), ...notes].join("\n");
}

/** What a sticky pattern matches at `start`, within the line. */
export function $matchAt({ source }: $Run, start: number, pattern: RegExp): string {
  for (let reach = 64; ; reach *= 4) {
    const text = source.found(start, start + reach)?.text ?? "";
    const [line = ""] = text.split(/[\r\n]/, 1);
    // Asking for what has not arrived makes a stream wait for it.
    if (line === text && text.length < reach) source.found(start + text.length, 0);
    pattern.lastIndex = 0;
    const [match = ""] = pattern.exec(line) ?? [];
    if (line.length < reach || match.length < reach / 2) return match;
  }
}
