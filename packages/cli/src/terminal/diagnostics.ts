import type { Diagnostic, Place } from "@pcgen/grammar";
import type { Failure } from "../failure.js";
import { shown } from "../files/paths.js";
import { type Paint, printable, widthOf } from "./text.js";

const COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;
type Kind = keyof typeof COLOURS;

/** How much of a long line is shown on each side of the place, in UTF-16 units. */
const CONTEXT = 80;
/** A line of up to this length is shown whole. */
export const LONG_LINE: number = 2 * CONTEXT;

/** Later lines are indented, so that none can pass for a diagnostic of its own. */
function indented(message: string): string {
  return message.split("\n").map(printable).join("\n    ");
}

type Point = Pick<Place, "path" | "line" | "column">;

export function formatHeading(at: Point | undefined, kind: Kind, message: string, paint: Paint): string {
  const where = at ? whereIs(at) : "pcgen";
  return `${paint("bold", `${printable(where)}:`)} ${paint(COLOURS[kind], `${kind}:`)} ${indented(message)}`;
}

function quotation(place: Place, kind: Kind, paint: Paint): string[] {
  const { sourceLine } = place;
  const start = place.column - 1;
  const end = place.endLine === place.line ? place.endColumn - 1 : sourceLine.length;
  const isLong = sourceLine.length > LONG_LINE;
  const from = isLong ? Math.max(0, start - CONTEXT) : 0;
  const to = isLong ? Math.min(sourceLine.length, start + CONTEXT) : sourceLine.length;
  const piece = (a: number, b: number): string => printable(sourceLine.slice(a, b).replaceAll("\t", "  "));

  const before = (from > 0 ? "…" : "") + piece(from, start);
  const text = before + piece(start, to) + (to < sourceLine.length ? "…" : "");
  const carets = "^".repeat(Math.max(1, widthOf(piece(start, Math.min(end, to)))));
  const number = String(place.line);
  return [
    `${paint("dim", `  ${number} |`)} ${text}`,
    `${paint("dim", `  ${" ".repeat(number.length)} |`)} ${" ".repeat(widthOf(before))}${paint(COLOURS[kind], carets)}`,
  ];
}

function hintLine(hint: string, paint: Paint): string {
  return `  ${paint("cyan", "hint:")} ${indented(hint)}`;
}

export function whereIs({ path, line, column }: Point): string {
  return `${shown(path)}:${line}:${column}`;
}

export function formatPlace(place: Place, kind: Kind, message: string, paint: Paint): string {
  return [formatHeading(place, kind, message, paint), ...quotation(place, kind, paint)].join("\n");
}

/** A mistake in an input, or an example that fails, is shown as a diagnostic is, but has no code. */
export type Report = Pick<Diagnostic, keyof Place | "severity" | "message" | "hints" | "notes"> & {
  readonly code?: string;
};

export function formatDiagnostic(diagnostic: Report, paint: Paint): string {
  const { severity, message, code } = diagnostic;
  return [
    formatPlace(diagnostic, severity, code ? message.replace(/$/m, ` [${code}]`) : message, paint),
    ...diagnostic.hints.map((hint) => hintLine(hint, paint)),
    ...diagnostic.notes.map((note) => formatPlace(note, "note", note.message, paint)),
  ].join("\n");
}

export function formatFailure({ at, message, hint }: Failure, paint: Paint): string {
  const first = formatHeading(at, "error", message, paint);
  return hint ? `${first}\n${hintLine(hint, paint)}` : first;
}
