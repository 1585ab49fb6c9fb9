// The syntax tree of a Peggy grammar.
import type { Name, Range } from "../syntax/tree.js";

export type { Name, Range };

export interface File {
  readonly imports: readonly Import[];
  /** The code between `{{` and `}}`. */
  readonly moduleCode: Range | null;
  readonly initializer: Range | null;
  readonly rules: readonly Rule[];
}

export interface Text extends Range {
  readonly text: string;
}

export interface Import extends Range {
  readonly bindings: readonly Binding[];
  readonly path: Text;
}

export type Binding =
  | { readonly kind: "namespace"; readonly local: Name }
  /** Without `imported`, it is the other grammar's start rule. */
  | { readonly kind: "rule"; readonly local: Name; readonly imported: Name | null };

export interface Rule extends Range {
  readonly name: Name;
  readonly displayName: Text | null;
  readonly body: Expression;
}

export type Expression = Literal | Class | Any | Reference | Member | Sequence | Choice | Unary | Repeat | Predicate;

export interface Literal extends Text {
  readonly kind: "literal";
  readonly ignoreCase: boolean;
}

export interface Class extends Range {
  readonly kind: "class";
  readonly inverted: boolean;
  readonly parts: readonly ClassPart[];
  /** As written: `i` and `u`. */
  readonly flags: string;
  /** Set where it is not written, but made of alternatives. */
  readonly isMerged?: boolean;
}

export type ClassPart = Characters | Property;

/** One character, or with `last` a range. */
export interface Characters extends Range {
  readonly kind: "characters";
  readonly first: number;
  readonly last: number | null;
}

/** `\p{…}` or `\P{…}`. */
export interface Property extends Range {
  readonly kind: "property";
  readonly escape: string;
}

export interface Any extends Range {
  readonly kind: "any";
}

export interface Reference extends Range {
  readonly kind: "reference";
  readonly name: string;
}

/** `namespace.rule`. */
export interface Member extends Range {
  readonly kind: "member";
  readonly namespace: Name;
  readonly rule: Name;
}

export interface Item extends Range {
  readonly picked: boolean;
  readonly label: Name | null;
  readonly expression: Expression;
}

export interface Sequence extends Range {
  readonly kind: "sequence";
  readonly items: readonly Item[];
  readonly action: Range | null;
}

export interface Choice extends Range {
  readonly kind: "choice";
  readonly alternatives: readonly Expression[];
}

export interface Unary extends Range {
  readonly kind: "optional" | "text" | "and" | "not";
  readonly operand: Expression;
}

export interface Bounds {
  /** `"max"` for an exact count, which is computed once. */
  readonly min: Bound | "max" | null;
  readonly max: Bound | null;
}

export interface Repeat extends Range, Bounds {
  readonly kind: "repeat";
  readonly operand: Expression;
  readonly separator: Expression | null;
}

/** The range of a `name` is an expression, and that of `code` a function's body. */
export type Bound = Range & ({ readonly kind: "number"; readonly value: number } | { readonly kind: "name" | "code" });

export interface Predicate extends Range {
  readonly kind: "predicate";
  readonly wanted: boolean;
  readonly code: Range;
}

export function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === "sequence") return node.items.map((item) => item.expression);
  if (node.kind === "choice") return node.alternatives;
  if (node.kind === "repeat" && node.separator) return [node.operand, node.separator];
  return "operand" in node ? [node.operand] : [];
}

/** The node and every node inside it. */
export function nodesOf(node: Expression, found: Expression[] = []): Expression[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesOf(child, found);
  return found;
}
