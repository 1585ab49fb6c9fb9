import type { ErrorCode, WarningCode } from "./diagnostic-codes.js";

/** A grammar file. Its text has no byte-order mark, and LF line ends. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** The text as it was read, which is what a fix is applied to. */
  readonly original?: string | undefined;
}

export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface Note {
  readonly span: Span;
  readonly message: string;
}

/** A change to the grammar that cures a problem. Its edits do not overlap. */
export interface Cure {
  readonly title: string;
  readonly edits: readonly { readonly span: Span; readonly text: string }[];
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: ErrorCode | WarningCode;
  readonly span: Span;
  readonly message: string;
  readonly hints?: readonly string[] | undefined;
  /** Other places that explain the problem, such as the call that specialized a rule. */
  readonly notes?: readonly Note[] | undefined;
  readonly fixes?: readonly Cure[] | undefined;
}

export type Details = Pick<Problem, "hints" | "notes" | "fixes">;

/** Collects what the stages have to say. A rule that is specialized many times has each problem reported once. */
export class Problems {
  readonly #byPlace = new Map<string, Problem>();
  readonly #silenced: { readonly code: WarningCode; readonly span: Span }[] = [];

  error(code: ErrorCode, span: Span, message: string, details?: Details): void {
    this.add({ severity: "error", code, span, message, ...details });
  }

  warning(code: WarningCode, span: Span, message: string, details?: Details): void {
    this.add({ severity: "warning", code, span, message, ...details });
  }

  /** Drops the warnings with this code that start inside the span, whenever they are reported. */
  silence(code: WarningCode, span: Span): void {
    this.#silenced.push({ code, span });
  }

  /** Whether a problem with this code has been reported at the span, be it silenced or not. */
  has(code: WarningCode, { file, start }: Span): boolean {
    return [...this.#byPlace.values()].some(
      (one) => one.code === code && one.span.file === file && one.span.start === start,
    );
  }

  get hasErrors(): boolean {
    return [...this.#byPlace.values()].some((problem) => problem.severity === "error");
  }

  get all(): Problem[] {
    const isSilenced = ({ code, span: { file, start } }: Problem): boolean =>
      this.#silenced.some(
        (one) => one.code === code && one.span.file === file && one.span.start <= start && start < one.span.end,
      );
    return [...this.#byPlace.values()].filter((problem) => !isSilenced(problem));
  }

  add(problem: Problem): void {
    const place = `${problem.span.file.path}:${problem.span.start}:${problem.message}`;
    if (!this.#byPlace.has(place)) this.#byPlace.set(place, problem);
  }
}

export function sourceFile(path: string, text: string): SourceFile {
  return { path, text: text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), original: text };
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

/** The fix that puts other text in one place. */
export function replaceWith(span: Span, text: string, title = `Write ${quoteText(text)}`): Cure {
  return { title, edits: [{ span, text }] };
}

const LONGEST_QUOTE = 40;

/** The start of the text, on one line, for a message. */
export function quoteText(text: string): string {
  const characters = Array.from(text.replace(/\s*\n\s*/g, " "));
  return `\`${characters.slice(0, LONGEST_QUOTE).join("")}${characters.length > LONGEST_QUOTE ? "…" : ""}\``;
}
