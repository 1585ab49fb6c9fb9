// A front end may have its own way to call the grammar's code, and its own exports.
import type { Code } from "../code/code.js";
import type { Grammar } from "../core/grammar.js";
import type { Evaluate } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import type { Expression } from "../js/tree.js";
import type { EmitSettings } from "./emission.js";

/** A function that holds code of the grammar. */
export interface CodeFunction {
  readonly name: string;
  readonly text: string;
  /** Generated text that mentions all that the function needs from the runtime. */
  readonly own: string;
  readonly span: Span;
  readonly code: Code | undefined;
  /** The functions that `text` declares inside this one. */
  readonly inner?: readonly CodeFunction[] | undefined;
}

/** A module-level variable that belongs to one run. `initial` may read `run`, and the variables before it. */
export interface RunVariable {
  readonly name: string;
  readonly type: string;
  readonly initial: string;
}

export interface Host {
  readonly functions: readonly CodeFunction[];
  readonly variables: readonly RunVariable[];
  /** All of the module's exports. It starts a parse with `$parser`. */
  readonly api: string;
  /** The expression for a term that is not a built-in's. If the term has a `start`, `args` end with that and `pos`. */
  call(term: Evaluate, args: readonly Expression[]): Expression;
}

/** `grammar` is the core as it is emitted. */
export type HostFactory = (grammar: Grammar, settings: EmitSettings) => Host;
