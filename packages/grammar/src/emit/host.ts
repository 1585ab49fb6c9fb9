// What the emitter is told by those who add to a module: an export, or a front end that calls code in its own way.
import type { Evaluate } from "../core/terms.js";
import type { CodeFunction, Item } from "../js/module.js";
import type { Expression } from "../js/tree.js";

/** A module-level variable that belongs to one run. `initial` may read `RUN`, `INPUT` and the variables before it. */
export interface RunVariable {
  readonly name: string;
  readonly type: string;
  readonly initial?: Expression;
}

/** Something that a module exports. Whatever its items mention is added for it, from the runtime too. */
export interface Feature {
  /** What its user reads. It stands at the top of the file. */
  readonly api: readonly Item[];
  /** What sets the `variables` and calls rules. It stands after the rules. */
  drivers(variables: readonly RunVariable[]): Item[];
  /** What needs a class or a constant of the runtime as the module loads. It stands after the runtime. */
  readonly closing?: readonly Item[] | undefined;
}

/** Its `api` takes the place of `parse`, `safeParse` and their types. */
export interface Host extends Omit<Feature, "drivers"> {
  readonly functions: readonly CodeFunction[];
  readonly variables: readonly RunVariable[];
  /** The type of its exports' options, and the editor that `repair` and `complete` need for them. */
  readonly optionsType: string;
  editor(plain: Expression, options: Expression): Expression;
  /** The expression for a term that is not a built-in's. If the term has a `start`, `args` end with that and `pos`. */
  call(term: Evaluate, args: readonly Expression[]): Expression;
}
