import type { Code } from "../code/code.js";
import type { InputKind } from "../core/grammar.js";
import type { SourceFile, Span } from "../diagnostics.js";
import type { Expression, Name, RuleDeclaration, StateDeclaration, TestDeclaration } from "../syntax/tree.js";

/** A grammar together with all that it extends. An imported grammar is a unit of its own. */
export interface Unit {
  /** Bases first. */
  readonly files: SourceFile[];
  /** What each name means, imports included. */
  readonly rules: Map<string, Definition>;
  /** Every rule written in its files, replaced ones too. */
  readonly definitions: Definition[];
  readonly states: Map<string, StateDefinition>;
  readonly blocks: Code[];
  readonly optionTypes: Span[];
  readonly imports: Unit[];
  readonly tests: { readonly declaration: TestDeclaration; readonly file: SourceFile }[];
  skip?: { readonly expression: Expression; readonly file: SourceFile };
  word?: { readonly expression: Expression; readonly file: SourceFile };
  start?: { readonly rules: readonly Name[]; readonly file: SourceFile };
  stream?: { readonly rule: Name; readonly file: SourceFile };
  budget?: { readonly steps: number; readonly span: Span };
  /** What `%export` names, in a base too. */
  readonly exports: { readonly name: string; readonly span: Span }[];
  input?: { readonly kind: InputKind; readonly span: Span };
}

export interface Definition {
  readonly kind: "rule";
  readonly declaration: RuleDeclaration;
  readonly file: SourceFile;
  readonly unit: Unit;
  /** What `super` means inside it. */
  readonly replaced: Definition | undefined;
}

export interface StateDefinition {
  readonly declaration: StateDeclaration;
  readonly file: SourceFile;
  /** The prelude's have none. */
  readonly unit: Unit | undefined;
}

export function emptyUnit(): Unit {
  return {
    files: [],
    rules: new Map(),
    definitions: [],
    states: new Map(),
    blocks: [],
    optionTypes: [],
    imports: [],
    tests: [],
    exports: [],
  };
}
