import type { Node } from "@babel/types";
import type { Span } from "../diagnostics.js";

/** TypeScript from a grammar, parsed. Offsets in it, those of `tree` too, count from the start of `text`. */
export interface Code {
  /** A function's body, one expression, or statements at module level. */
  readonly form: "body" | "expression" | "module";
  readonly language?: "typescript" | "javascript" | undefined;
  /** As written, without the braces around it. */
  readonly text: string;
  readonly span: Span;
  /** A `Program`, or the expression. */
  readonly tree: Node;
  /** Each use of a name that the code does not declare; in module code, each mention of a top-level name too. */
  readonly references: readonly Reference[];
  /** Set where what is written at `span` has a mistake, and `text` only stands in for it. No parser is made of it. */
  readonly isUnfinished?: boolean | undefined;
}

export interface Reference {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Whether it names a type rather than a value. */
  readonly isType: boolean;
  /** Whether it is a property's name too, as in `{ name }`. */
  readonly isShorthand: boolean;
  /** Set where module code declares or imports the name. */
  readonly declares?: "value" | "type" | "both";
}

/** Replaces a stretch of some text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    edited += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return edited + text.slice(done);
}

/** The edit that puts other text in place of a name. */
export function replaceReference(reference: Reference, text: string): Edit {
  return { ...reference, text: reference.isShorthand ? `${reference.name}: ${text}` : text };
}
