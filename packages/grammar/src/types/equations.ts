// What a grammar says about types, before TypeScript is asked anything. Each type to be found is a slot, and each slot
// has one equation, its `source`, which may mention any slot. docs/architecture.md works through an example.
import type { Rule } from "../core/grammar.js";
import type { DeclaredType, Routine, State } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import { refsIn, type Shape, type SlotId } from "./shapes.js";

export interface Equations {
  readonly slots: ReadonlyMap<SlotId, Slot>;
  /** The slots whose types the module exports, in order, with their names. */
  readonly exported: ReadonlyMap<SlotId, string>;
  /** Where several slots have one type, that with the highest rank gives it its name. The rest rank lowest. */
  readonly ranks: ReadonlyMap<SlotId, number>;
  readonly templates: readonly Template[];
  readonly rules: ReadonlyMap<string, Shape>;
  readonly states: ReadonlyMap<State, Shape>;
  readonly uses: ReadonlyMap<Routine, Use>;
  readonly labels: readonly Label[];
  readonly requirements: readonly Requirement[];
  /** Every type that the grammar's author wrote outside code. */
  readonly declarations: ReadonlySet<DeclaredType>;
}

export interface Label {
  readonly span: Span;
  readonly shape: Shape;
}

/** One type to be worked out: an unknown of the equations. */
export interface Slot {
  /** The rule or state variable that it belongs to, and what it is there. They name its alias, if it needs one. */
  readonly owner: string;
  readonly role: string;
  readonly span: Span;
  readonly source: Source;
  /** Set on the slots of a template, to its `root`. No parser has these types, so nothing about them is an error. */
  readonly template?: SlotId | undefined;
}

/** A rule with parameters, typed once more with stand-ins for its arguments. */
export interface Template {
  readonly rule: Rule;
  /** Has the rule's type, in terms of the stand-ins. */
  readonly root: SlotId;
  readonly parameters: readonly { readonly name: string; readonly standIn: SlotId }[];
  /** The rule's specializations, in the grammar and in templates. The root is one. */
  readonly instances: Instance[];
}

export interface Instance {
  readonly slot: SlotId;
  /** The type of the argument for each of the template's parameters. */
  readonly args: readonly SlotId[];
}

export type Source =
  /** The union of these. */
  | { readonly kind: "shapes"; readonly shapes: Shape[] }
  /** What the code gives. */
  | { readonly kind: "result"; readonly use: Use }
  /**
   * What is left of `subject` where the code is true. It is the named parameter, or else what the code is applied to.
   */
  | { readonly kind: "guard"; readonly use: Use; readonly subject: Shape; readonly parameter: string | undefined }
  /** The tokens that a literal matches. */
  | { readonly kind: "token"; readonly literal: Shape };

/** A routine with the types that reach it, over all the places where it is evaluated. */
export interface Use {
  readonly routine: Routine;
  readonly rule: Rule | undefined;
  parameters: readonly Shape[];
  /** Present if the code gives a function, which is called with these. */
  applied: readonly Shape[] | undefined;
  /** Left out if only its truth matters. */
  returns: Shape | undefined;
  /** Set if `returns` is demanded of the code, and not inferred from it. */
  demand: Demand | undefined;
  /** Whether it gives a variable's first value, whose type is widened as with `let`. */
  widens: boolean;
}

/** A type that a value must have. */
export interface Demand {
  readonly shape: Shape;
  /** Says why, as a sentence. */
  readonly reason: string;
}

export interface Requirement {
  readonly actual: Shape;
  readonly demand: Demand;
  readonly span: Span;
  readonly rule: Rule | undefined;
}

export function dependenciesOf(source: Source): SlotId[] {
  switch (source.kind) {
    case "shapes":
      return source.shapes.flatMap(refsIn);
    case "result":
      return inputsOf(source.use).flatMap(refsIn);
    case "guard":
      return [source.subject, ...inputsOf(source.use)].flatMap(refsIn);
    case "token":
      return [];
  }
}

export function inputsOf(use: Use): Shape[] {
  return [...use.parameters, ...(use.applied ?? [])];
}
