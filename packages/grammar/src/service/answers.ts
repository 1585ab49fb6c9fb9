// What the language service is asked with, and what it answers. All of it is plain data, fit to pass between threads.

/** Both count from 0, and `character` in UTF-16 units. They hold for the text as it was given, whatever its line ends. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface TextRange {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly path: string;
  readonly range: TextRange;
}

/** Those of one answer do not overlap, and all refer to the text as it was before any of them. */
export interface Change extends Location {
  readonly text: string;
}

/** How far to look. Each finds what those before it do, and only `types` loads TypeScript. */
export type Depth = "names" | "checks" | "types";

export interface Finding {
  readonly range: TextRange;
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly hints: readonly string[];
  readonly notes: readonly (Location & { readonly message: string })[];
  readonly fixes: readonly { readonly title: string; readonly changes: readonly Change[] }[];
}

export interface Description {
  /** Declarations, the most telling first. */
  readonly code: readonly { readonly language: "pcgen" | "typescript"; readonly text: string }[];
  /** Markdown. It may come from a grammar's comments, so any HTML in it is not to be trusted. */
  readonly text: string;
}

export interface Hover extends Description {
  readonly range: TextRange;
}

export interface Completions {
  /** What an item replaces, unless it has a range of its own. */
  readonly range: TextRange;
  readonly items: readonly Completion[];
}

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** Items are listed in the order of these, and then by label. */
  readonly rank: string;
  /** What to write, if not the label. */
  readonly text?: string | undefined;
  readonly range?: TextRange | undefined;
  /** What to match the typed text against, if not the label. */
  readonly filter?: string | undefined;
  /** One line. For an item in code, `describeCompletion` has it. */
  readonly detail?: string | undefined;
  /** Markdown. */
  readonly documentation?: string | undefined;
}

export type CompletionKind =
  "function" | "method" | "variable" | "property" | "type" | "module" | "keyword" | "constant" | "file";

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export interface Signature {
  readonly label: string;
  /** Where each starts and ends in the label. */
  readonly parameters: readonly (readonly [number, number])[];
  /** Markdown. */
  readonly documentation: string;
}

export interface Reference extends Location {
  readonly isDefinition: boolean;
}

/** Why something cannot be done, as a sentence. */
export interface Refusal {
  readonly refusal: string;
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: "rule" | "state" | "label" | "parameter" | "directive" | "code";
  readonly detail: string;
  readonly range: TextRange;
  readonly nameRange: TextRange;
  readonly children: readonly OutlineItem[];
}

export const TOKEN_TYPES = [
  "comment",
  "string",
  "regexp",
  "number",
  "keyword",
  "operator",
  "function",
  "parameter",
  "variable",
  "type",
  "namespace",
] as const;

/** A built-in is a `function` of the `defaultLibrary`, a label a `readonly` `variable`, and state a `static` one. */
export const TOKEN_MODIFIERS = ["declaration", "defaultLibrary", "readonly", "static"] as const;

/** It lies within one line. */
export interface SemanticToken extends Position {
  readonly length: number;
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers: readonly (typeof TOKEN_MODIFIERS)[number][];
}

export interface InlayHint {
  readonly position: Position;
  readonly label: string;
}

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment" | "imports" | undefined;
}
