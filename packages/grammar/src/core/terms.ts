// Terms compute values. They consume no input and never fail.
import type { Code } from "../code/code.js";
import type { Span } from "../diagnostics.js";

/** A TypeScript type as the grammar's author wrote it. */
export interface DeclaredType {
  readonly text: string;
  readonly span: Span;
}

/** Compared by identity; the name is a hint for the output. */
export interface Variable {
  readonly name: string;
  /** If present, this is the variable's type, and what is bound to it is checked against it. */
  readonly declaredType?: DeclaredType | undefined;
  /** Where it is written, if it is a label of the user's. */
  readonly label?: Span | undefined;
}

export interface State {
  /** Unique in the grammar. */
  readonly name: string;
  readonly initial: Term;
  readonly declaredType?: DeclaredType | undefined;
  readonly span: Span;
  /** Set on the variable that `indented` keeps the current indentation in. */
  readonly isIndentation?: boolean | undefined;
  /** Set on the variable that stands for what `warn` has said so far. */
  readonly isWarnings?: boolean | undefined;
}

export type Helper = "text" | "range" | "location" | "error" | "warn";

/** A piece of code in one specialization of its rule, which makes it the unit that is typed. Compared by identity. */
export interface Routine {
  /** The rule or state variable in which it is written, and what it is there. They name its function. */
  readonly owner: string;
  readonly role: "action" | "predicate" | "value";
  readonly code: Code;
  /** The labels, value parameters and state variables that the code reads. */
  readonly parameters: readonly string[];
  readonly helpers: readonly Helper[];
  readonly readsOptions: boolean;
  /**
   * Code of a built-in is an expression without effects. It may also use the runtime's `$` names, `$input` for the
   * current window's input, `$pos` for the index into it and `$run` for the parse under way.
   */
  readonly builtin: boolean;
  /** Whether code of a built-in calls a function that the user's code made, whose effects are unknown. */
  readonly callsBack?: boolean | undefined;
  /** Whether it must run exactly where it stands, however pure its code looks. */
  readonly noticeable?: boolean | undefined;
  /** Where problems are reported: the code itself or, for a built-in, the user's call. */
  readonly span: Span;
}

export type Term = Constant | VariableTerm | StateTerm | Tuple | Fields | Evaluate;

export interface Constant {
  readonly kind: "constant";
  readonly value: string | number | boolean | null | undefined;
}

export interface VariableTerm {
  readonly kind: "variable";
  readonly variable: Variable;
}

export interface StateTerm {
  readonly kind: "state";
  readonly state: State;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly items: readonly Term[];
}

export interface Fields {
  readonly kind: "fields";
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly value: Term;
  /** The label that it comes from, if it does. */
  readonly span?: Span | undefined;
}

export interface Evaluate {
  readonly kind: "evaluate";
  readonly routine: Routine;
  /** One for each of the routine's parameters. */
  readonly args: readonly Term[];
  /** If present, the code gives a function, and this calls it with these. They type its parameters. */
  readonly applyTo?: readonly Term[] | undefined;
  /** Present if the routine has helpers, which cover from this offset (if it is not further on) to the current one. */
  readonly start?: Term | undefined;
}

export function constant(value: Constant["value"]): Constant {
  return { kind: "constant", value };
}

export function read(variable: Variable): VariableTerm {
  return { kind: "variable", variable };
}

/** The term's value, if it is a constant that can bound a repetition. */
export function countOf(term: Term): number | undefined {
  if (term.kind !== "constant" || typeof term.value !== "number") return undefined;
  return Number.isInteger(term.value) && term.value >= 0 ? term.value : undefined;
}
