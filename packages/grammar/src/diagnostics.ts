import type { ErrorCode, WarningCode } from "./diagnostic-codes.js";

/** A grammar file. Its text has no byte-order mark, and LF line ends. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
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

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: ErrorCode | WarningCode;
  readonly span: Span;
  readonly message: string;
  readonly hints?: readonly string[] | undefined;
  /** Other places that explain the problem, such as the call that specialized a rule. */
  readonly notes?: readonly Note[] | undefined;
}

type Details = Pick<Problem, "hints" | "notes">;

/** Collects what the stages have to say. A rule that is specialized many times has each problem reported once. */
export class Problems {
  readonly #byPlace = new Map<string, Problem>();

  error(code: ErrorCode, span: Span, message: string, details?: Details): void {
    this.add({ severity: "error", code, span, message, ...details });
  }

  warning(code: WarningCode, span: Span, message: string, details?: Details): void {
    this.add({ severity: "warning", code, span, message, ...details });
  }

  get hasErrors(): boolean {
    return this.all.some((problem) => problem.severity === "error");
  }

  get all(): Problem[] {
    return [...this.#byPlace.values()];
  }

  add(problem: Problem): void {
    const place = `${problem.span.file.path}:${problem.span.start}:${problem.message}`;
    if (!this.#byPlace.has(place)) this.#byPlace.set(place, problem);
  }
}

export function sourceFile(path: string, text: string): SourceFile {
  return { path, text: text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n") };
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}
