// The syntax tree of a `.peg` file. Positions are offsets into its text. What the tree leaves out, such as comments and
// parentheses, is in the file's tokens.

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Between two tokens there is only whitespace. Code has its braces; a `{` that is not closed is a `sign`. */
export interface Token extends Range {
  readonly kind: "comment" | "code" | "string" | "class" | "regex" | "directive" | "name" | "number" | "sign";
}

/** A token of the TypeScript in a grammar. Its signs are left out. */
export interface CodeToken extends Range {
  readonly kind: "comment" | "string" | "regex" | "name" | "number";
}

export interface Name extends Range {
  readonly name: string;
}

/** A string with its escapes decoded. `bytes` is its value over bytes, where `\xNN` is one byte. */
export interface Text extends Range {
  readonly text: string;
  readonly bytes: readonly number[];
}

export type Declaration =
  | RuleDeclaration
  | (Range & { readonly kind: "code"; readonly code: Range })
  | (Range & { readonly kind: "start"; readonly rules: readonly Name[] })
  | (Range & { readonly kind: "skip" | "word"; readonly expression: Expression })
  | StateDeclaration
  | (Range & { readonly kind: "options"; readonly type: Range })
  | (Range & { readonly kind: "input"; readonly input: "text" | "bytes" | "tokens"; readonly type: Range | null })
  | (Range & { readonly kind: "stream"; readonly rule: Name })
  | (Range & { readonly kind: "budget"; readonly steps: number })
  | (Range & { readonly kind: "export"; readonly names: readonly Name[] })
  | TestDeclaration
  | ImportDeclaration
  | (Range & { readonly kind: "extends"; readonly path: Text });

export interface RuleDeclaration extends Range {
  readonly kind: "rule";
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly displayName: Text | null;
  readonly type: Range | null;
  readonly body: Expression;
}

/** One with a type is a value, one without a parser. */
export interface Parameter {
  readonly name: Name;
  readonly type: Range | null;
}

export interface StateDeclaration extends Range {
  readonly kind: "state";
  readonly name: Name;
  readonly type: Range | null;
  readonly initial: Range;
}

export interface TestDeclaration extends Range {
  readonly kind: "test";
  readonly rule: Name;
  readonly input: Text;
  /** The code of the expected value, or null where the input should fail. */
  readonly value: Range | null;
}

export interface ImportDeclaration extends Range {
  readonly kind: "import";
  readonly names: readonly { readonly imported: Name; readonly local: Name }[];
  readonly path: Text;
}

export type Expression =
  | (Range & { readonly kind: "choice"; readonly alternatives: readonly Expression[] })
  | SequenceExpression
  | (Range & { readonly kind: "text" | "and" | "not" | "optional"; readonly operand: Expression })
  | (Range & { readonly kind: "predicate"; readonly wanted: boolean; readonly code: Range })
  | RepeatExpression
  | LiteralExpression
  | ClassExpression
  | (Range & { readonly kind: "any" })
  | ReferenceExpression;

export interface SequenceExpression extends Range {
  readonly kind: "sequence";
  readonly items: readonly (SequenceItem | Cut)[];
  /** Like all code here, the range is that between the braces. */
  readonly action: Range | null;
}

export interface SequenceItem extends Range {
  readonly kind: "item";
  readonly picked: boolean;
  readonly label: Name | null;
  readonly expression: Expression;
}

export interface Cut extends Range {
  readonly kind: "cut";
}

export interface RepeatExpression extends Range {
  readonly kind: "repeat";
  readonly operand: Expression;
  /** For an exact count, both are the same node. */
  readonly min: Argument | null;
  readonly max: Argument | null;
  readonly separator: Expression | null;
}

export interface LiteralExpression extends Text {
  readonly kind: "literal";
  readonly ignoreCase: boolean;
}

export interface ClassExpression extends Range {
  readonly kind: "class";
  readonly negated: boolean;
  readonly parts: readonly ClassPart[];
  readonly ignoreCase: boolean;
}

/** A `set` is an escape that stands for many characters, such as `\d` or `\p{L}`. */
export type ClassPart =
  | (Range & { readonly kind: "range"; readonly first: number; readonly last: number })
  | (Range & { readonly kind: "set"; readonly escape: string });

/** A rule, a built-in or a parameter; as an argument, also a label or a state variable. */
export interface ReferenceExpression extends Range {
  readonly kind: "reference";
  readonly name: Name;
  readonly args: readonly Argument[];
}

export type Argument =
  | Expression
  | (Range & { readonly kind: "number"; readonly value: number })
  | (Range & { readonly kind: "code"; readonly code: Range })
  | (Range & { readonly kind: "regex"; readonly source: string; readonly flags: string });
