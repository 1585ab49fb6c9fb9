// Generated code as a tree. It knows its precedence and the names that it reads, so nothing has to read text back.

export type Expression = Name | Local | Literal | Unary | Binary | Call | Conditional | Cast | Compound;

/** Something at module level, or a global. */
export interface Name {
  readonly kind: "name";
  readonly name: string;
}

/** A variable of one function. Compared by identity; the printer numbers those whose hints collide. */
export interface Local {
  readonly kind: "local";
  readonly hint: string;
}

export interface Literal {
  readonly kind: "literal";
  readonly text: string;
}

export interface Unary {
  readonly kind: "unary";
  readonly operator: string;
  readonly operand: Expression;
}

/** Logical operators and assignments too. */
export interface Binary {
  readonly kind: "binary";
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Call {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Expression[];
}

export interface Conditional {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
}

export interface Cast {
  readonly kind: "cast";
  readonly operand: Expression;
  readonly type: Type;
}

/** Any form that no pass looks into, such as a member, an array or an object: its own text, and what stands in it. */
export interface Compound {
  readonly kind: "compound";
  readonly precedence: number;
  readonly parts: readonly (string | Slot)[];
  /** Whether what stands in it may be evaluated later or not at all, as in a function. */
  readonly isDeferred?: boolean | undefined;
}

export interface Slot {
  readonly expression: Expression;
  /** What binds less tightly than this needs parentheses here. */
  readonly precedence: number;
  /** Set on the value of an object's member, which is written `key` or `key: value`. */
  readonly key?: string | undefined;
}

/** Written only in TypeScript. */
export interface Type {
  readonly text: string;
  readonly names: readonly string[];
}

export const Precedence = { assignment: 2, cast: 9, unary: 14, call: 17, primary: 18 } as const;

/** Compared by identity. It is written only if a jump needs it. */
export interface Label {
  readonly hint: string;
}

export type Statement =
  | { readonly kind: "expression"; readonly expression: Expression }
  | Declaration
  | { readonly kind: "if"; readonly test: Expression; readonly then: Block; readonly otherwise: Block }
  | { readonly kind: "block"; readonly label: Label; readonly body: Block }
  /** Without a `test` it goes on until something leaves it. */
  | { readonly kind: "loop"; readonly label: Label; readonly test?: Expression | undefined; readonly body: Block }
  | { readonly kind: "switch"; readonly subject: Expression; readonly cases: readonly Case[] }
  | { readonly kind: "try"; readonly body: Block; readonly finally: Block }
  | { readonly kind: "break"; readonly label: Label }
  | { readonly kind: "return"; readonly value?: Expression | undefined };

export type Block = readonly Statement[];

export interface Declaration {
  readonly kind: "const" | "let";
  readonly variable: Local | Name;
  readonly type?: Type | undefined;
  readonly value?: Expression | undefined;
  /** Whether the value must be computed even if nothing reads the variable. */
  readonly acts?: boolean | undefined;
}

/** Ends with a `break` of its own, unless its body leaves. */
export interface Case {
  readonly values: readonly Expression[];
  readonly body: Block;
}

export interface FunctionDeclaration {
  readonly kind: "function";
  readonly name: string;
  /** Written as an arrow function. V8 checks at every call that a module's `function` has not been replaced. */
  readonly isConstant?: boolean | undefined;
  readonly typeParameters?: Type | undefined;
  readonly parameters: readonly { readonly variable: Local; readonly type: Type; readonly isOptional?: boolean }[];
  readonly returns: Type;
  readonly body: Block;
}
