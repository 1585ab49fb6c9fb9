// Places in an input, in the form of the compiler's own diagnostics.
import type { Place } from "@pcgen/grammar";
import type { Input, InputError, Location, Warning } from "@pcgen/grammar/internal";
import { formatDiagnostic, formatHeading, formatPlace, LONG_LINE } from "../terminal/diagnostics.js";
import type { Paint } from "../terminal/text.js";
import type { Blame } from "./load.js";

const MAX_CONTEXTS = 8;

/** The line is cut short past what can be shown: finding its end for each error in it would take quadratic time. */
export function placeIn(text: string, path: string, { start, end }: Location): Place {
  const ahead = text.slice(start.offset, start.offset + LONG_LINE + 1);
  const sourceLine = text.slice(start.offset - start.column + 1, start.offset + ahead.search(/[\r\n]|$/));
  return { path, line: start.line, column: start.column, endLine: end.line, endColumn: end.column, sourceLine };
}

function hintsFor(error: InputError, text: string): string[] {
  const contexts = (error.context ?? []).filter((name, index, all) => name !== all[index - 1]).slice(-MAX_CONTEXTS);
  const hints = contexts.length > 0 ? [`This is in ${contexts.join(" > ")}.`] : [];
  if (text.startsWith("\r\n", error.location.start.offset)) {
    hints.push("The input has CRLF line ends, and the grammar does not take a carriage return here.");
  }
  return hints;
}

/** `input` is missing for a stream. */
export function formatInputError(
  error: InputError,
  path: string,
  input: Input | undefined,
  paint: Paint,
  fixes: readonly string[] = [],
): string {
  const { message, location } = error;
  if (typeof input === "string") {
    const hints = [...hintsFor(error, input), ...fixes];
    const place = placeIn(input, path, location);
    const isHere = (note: { location: Location }): boolean => note.location.start.offset === location.start.offset;
    // A note at the error's own place needs no second quotation of the line.
    const here = (error.notes ?? []).filter(isHere).map((note) => formatHeading(place, "note", note.message, paint));
    const notes = (error.notes ?? [])
      .filter((note) => !isHere(note))
      .map((note) => ({ ...placeIn(input, path, note.location), message: note.message }));
    return [formatDiagnostic({ ...place, severity: "error", message, hints, notes }, paint), ...here].join("\n");
  }
  // Only the parser has what lay around an error in a stream, and it knows how to show bytes and tokens.
  const excerpt = error.format().split("\n").slice(1);
  return [formatHeading({ path, ...location.start }, "error", message, paint), ...excerpt].join("\n");
}

export function formatInputWarning({ message, location }: Warning, path: string, input: Input, paint: Paint): string {
  if (typeof input === "string") return formatPlace(placeIn(input, path, location), "warning", message, paint);
  return formatHeading({ path, ...location.start }, "warning", message, paint);
}

/** Notes on an exception: which of the grammar's code it came through, and where in the input that was. */
export function formatThrowNotes(blame: Blame, path: string, input: Input | undefined, paint: Paint): string[] {
  const { caller, parsing } = blame;
  const notes = caller ? [formatPlace(caller, "note", "It was called from here.", paint)] : [];
  if (!parsing) return notes;
  const { source } = parsing;
  const location = { start: source.position(parsing.start), end: source.position(parsing.end) };
  const message = "The parser was at this place in the input.";
  if (typeof input === "string") return [...notes, formatPlace(placeIn(input, path, location), "note", message, paint)];
  const heading = formatHeading({ path, ...location.start }, "note", message, paint);
  return [...notes, `${heading}\n${source.excerpt(parsing.start, parsing.end)}`];
}
