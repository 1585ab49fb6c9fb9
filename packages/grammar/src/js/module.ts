// A generated module is a list of these items. Its TypeScript, JavaScript and declarations are all written from it.
import type { Span } from "../diagnostics.js";
import type { RuntimePart } from "../embed/runtime-part.js";
import type { Declaration, FunctionDeclaration, Name, Statement, Type } from "./tree.js";
import type { UserCode } from "./user-code.js";

export type Language = "typescript" | "javascript" | "declaration";

export type Item = Details &
  (
    | FunctionDeclaration
    | Variable
    | Variables
    | CodeFunction
    | TypeDeclaration
    | Import
    | Exports
    | Statements
    | CodeBlock
    | Copy
    | Heading
  );

interface Details {
  /** Written above it, with its `//` or `/**`. */
  readonly comment?: string | undefined;
  /** For a function or a type. */
  readonly isExported?: boolean | undefined;
  /** What the source map leads to. */
  readonly span?: Span | undefined;
}

export interface Variable extends Declaration {
  readonly variable: Name;
}

/** One `var` statement without values. */
export interface Variables {
  readonly kind: "variables";
  readonly variables: readonly { readonly name: string; readonly type: Type }[];
}

/** A function around code of the grammar. Its names are written as they are, since that code reads them. */
export interface CodeFunction {
  readonly kind: "code";
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly type?: Type | undefined }[];
  readonly returns?: Type | undefined;
  /** Set where the code is itself the function. It then has no `parameters`, and `returns` is its whole type. */
  readonly isWrittenOut?: boolean | undefined;
  readonly body: readonly (Statement | CodeFunction | Inserted)[];
  /** What its statements declare, which hides the module's names. */
  readonly declares: readonly string[];
  readonly span: Span;
}

/** Statements stand as they are. An expression is returned, or else becomes the constant `into`. */
export interface Inserted {
  readonly kind: "inserted";
  readonly code: UserCode;
  readonly into?: { readonly name: string; readonly type: Type | undefined } | undefined;
}

export interface TypeDeclaration {
  readonly kind: "type";
  readonly name: string;
  /** The whole `type` or `interface`, without `export`. */
  readonly declaration: Type;
  readonly isAlias?: boolean | undefined;
}

export interface Import {
  readonly kind: "import";
  readonly module: string;
  /** The one name for the whole module, or its members. */
  readonly names: string | readonly { readonly name: string; readonly isType: boolean }[];
}

export interface Exports {
  readonly kind: "exports";
  readonly names: readonly { readonly name: string; readonly as: string }[];
  readonly isType: boolean;
}

export interface Statements {
  readonly kind: "statements";
  readonly body: readonly Statement[];
}

/** One block of the grammar's module code. */
export interface CodeBlock {
  readonly kind: "module code";
  readonly code: UserCode;
}

export interface Copy {
  readonly kind: "runtime";
  readonly part: RuntimePart;
}

/** Nothing but its `comment`, which is left out if no item stands between it and the next heading. */
export interface Heading {
  readonly kind: "heading";
}
