// All that later stages know of types. It is plain text, so they need not load TypeScript.
import type { Edit } from "../code/code.js";
import type { Routine, State } from "../core/terms.js";

/** The types that the output needs, each as TypeScript text that is valid at its top level. */
export interface Typing {
  /** If false, types are the declared ones or `unknown`, and routines have no signatures. */
  readonly checked: boolean;
  readonly aliases: readonly Alias[];
  /** By the name of the core rule. Has every entry's rule and the stream's. */
  readonly rules: ReadonlyMap<string, string>;
  readonly routines: ReadonlyMap<Routine, Signature>;
  readonly states: ReadonlyMap<State, string>;
}

export interface Alias {
  /** With its type parameters, as in `List<P>`, if it has any. */
  readonly name: string;
  readonly type: string;
  /** One that is not exported is written only if something mentions it. */
  readonly exported: boolean;
}

export interface Signature {
  /** One for each of the routine's parameters. */
  readonly parameters: readonly string[];
  /** One for each term that its function is applied to. */
  readonly applied: readonly string[];
  readonly returns: string;
  /** What the code's text needs to pass with this signature, such as `as const` after a discriminant. */
  readonly edits: readonly Edit[];
}
