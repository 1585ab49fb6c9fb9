import type { Code } from "../code/code.js";
import type { InputKind } from "../core/grammar.js";
import type { SourceFile, Span } from "../diagnostics.js";
import type { Syntax } from "../syntax/read-syntax.js";
import type { Expression, Name, RuleDeclaration, StateDeclaration, TestDeclaration, Text } from "../syntax/tree.js";

/** A grammar together with all that it extends. An imported grammar is a unit of its own. */
export interface Unit {
  /** Bases first. */
  readonly files: SourceFile[];
  /** Those files as they are written. */
  readonly sources: Syntax[];
  /** The file that each path in them leads to. */
  readonly targets: Map<Text, SourceFile>;
  /** Names that a declaration with a mistake may have been meant to define. Their use is no further error. */
  readonly doubtful: Set<string>;
  /** Whether any name may be such a one, as when the base could not be read. */
  doubtsAllNames: boolean;
  /** Whether a mistake has cost it a directive or module code. */
  lacksDeclarations: boolean;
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
  budget?: number;
  /** What `%export` names, in a base too. */
  readonly exports: { readonly name: string; readonly span: Span }[];
  input?: { readonly kind: InputKind; readonly span: Span };
}

export interface Definition {
  readonly kind: "rule";
  /** If it has a mistake, `salvage` replaces it. */
  declaration: RuleDeclaration;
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

/** Whether a name that means nothing may yet be right. */
export function mayDefine(unit: Unit | undefined, name: string): boolean {
  return unit !== undefined && (unit.doubtsAllNames || unit.doubtful.has(name));
}

export function emptyUnit(): Unit {
  return {
    files: [],
    sources: [],
    targets: new Map(),
    doubtful: new Set(),
    doubtsAllNames: false,
    lacksDeclarations: false,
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
