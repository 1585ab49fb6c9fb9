import { formatDiagnostic, formatHeading, type Report } from "../terminal/diagnostics.js";
import type { Paint } from "../terminal/text.js";
import type { Input, InputError } from "./parser-module.js";

const MAX_CONTEXTS = 8;

function diagnosticOf(error: InputError, path: string, text: string): Report {
  const { start, end } = error.location;
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = start.offset;
  const contexts = (error.context ?? []).filter((name, index, all) => name !== all[index - 1]).slice(-MAX_CONTEXTS);
  const hints = contexts.length > 0 ? [`This is in ${contexts.join(" > ")}.`] : [];
  if (text.startsWith("\r\n", start.offset)) {
    hints.push("The input has CRLF line ends, and the grammar does not take a carriage return here.");
  }
  return {
    severity: "error",
    message: error.message,
    path,
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    sourceLine: text.slice(start.offset - start.column + 1, lineEnd.exec(text)?.index),
    hints,
    notes: [],
  };
}

/** In the form of the compiler's own diagnostics. `input` is missing for a stream. */
export function formatInputError(error: InputError, path: string, input: Input | undefined, paint: Paint): string {
  if (typeof input === "string") return formatDiagnostic(diagnosticOf(error, path, input), paint);
  // Only the parser has what lay around an error in a stream, and it knows how to show bytes and tokens.
  const excerpt = error.format().split("\n").slice(1);
  return [formatHeading({ path, ...error.location.start }, "error", error.message, paint), ...excerpt].join("\n");
}
