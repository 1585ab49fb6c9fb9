import type { Expr, Literal, SkipRule } from "../core/expressions.js";
import type { InputKind, Origin, Purpose, Rule } from "../core/grammar.js";
import type { DeclaredType, State, Term, Variable } from "../core/terms.js";
import type { Problems, SourceFile, Span } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";
import type { Callee, Home } from "../resolve/lookup.js";
import type { Builtin } from "../resolve/prelude.js";
import type { Definition, StateDefinition, Unit } from "../resolve/unit.js";
import type { Expression, Range } from "../syntax/tree.js";
import type { Numbering } from "./numbering.js";
import type { TentativeValues } from "./settle-values.js";

/** What the names at some place in a rule stand for, in one specialization of it. */
export interface Scope extends Home {
  readonly parsers: ReadonlyMap<string, Closure>;
  readonly values: ReadonlyMap<string, Value>;
  /** Whose `%skip` and `%word` apply. Inside a built-in it is the caller's. */
  readonly skipOf: Unit;
  /** The user's rule that this is part of. */
  readonly owner: string;
  /** Inside a built-in: which, and the user's call that it stems from. */
  readonly expansion?: { readonly builtin: Builtin; readonly span: Span } | undefined;
}

/** A parser argument, which keeps seeing the place where it was written. */
export interface Closure {
  readonly expression: Expression;
  readonly scope: Scope;
  /** Set once a rule is specialized for it. Arguments with equal keys lower to the same code. */
  readonly key?: string | undefined;
}

export interface Value {
  readonly term: Term;
  /** Where a constant was passed for a typed parameter, code sees a variable of that type instead. */
  readonly inCode?: Term | undefined;
  /** A string constant's bytes, if it was written as a literal. */
  readonly bytes?: readonly number[] | undefined;
  readonly span?: Span | undefined;
}

export type Argument = Closure | Value;

/** What happens before each token. */
export interface Spacing {
  /** False inside a token, where nothing is skipped and no literal is a keyword. */
  readonly skipping: boolean;
  /** What the innermost `skipping(e, …)` has put in place of `%skip`. */
  readonly replacement?: Replacement | undefined;
}

export interface Replacement extends Closure {
  /** The same wherever the same is skipped. */
  readonly key: string;
}

export const IN_TOKEN: Spacing = { skipping: false };

/** Where an expression is being lowered. */
export interface Site extends Spacing {
  readonly scope: Scope;
  /** Holds the start of the sequence around it, once code has asked for that. */
  readonly start: { variable?: Variable };
}

/** The lowering of one grammar, as its parts see each other. */
export interface Lowering {
  readonly input: InputKind;
  readonly options: CompileOptions;
  readonly problems: Problems;
  readonly tentative: TentativeValues;
  /** Lowers an expression that is not an item of a sequence. */
  lower(expression: Expression, scope: Scope, spacing: Spacing): Expr;
  /** A call of the rule, specialized for these arguments. */
  call(callee: Callee, args: readonly Argument[], site: Omit<Site, "start">, span: Span): Expr;
  /** Makes a rule of `build`'s result, which may call it through `self`. Gives a way to call it. */
  part(part: Part, build: (self: (args: readonly Term[]) => Expr) => Expr): (args: readonly Term[]) => Expr;
  /** Names a rule without parameters, which is built once for each `owner` and `name`, when its turn comes. */
  shared(owner: unknown, name: SharedName, origin: SharedOrigin, build: () => Expr): string;
  memoize(rule: string): void;
  /** Notes that the rule is used, though it becomes no core rule. */
  use(definition: Definition): void;
  /** Gives equal things the same number, and so the same key. */
  readonly numbering: Numbering;
  /** A rule's definition; its body is missing while it waits to be lowered. */
  peek(rule: string): {
    readonly name: string;
    readonly displayName: string | undefined;
    readonly body: Expr | undefined;
  };
  skipRule(site: Omit<Site, "start">): SkipRule | undefined;
  /** What the file's `%word` says, if it has one. */
  wordsOf(unit: Unit): Words | undefined;
  state(definition: StateDefinition): State;
  /** A variable for a built-in's own use, which starts as 0. */
  scratch(name: string): State;
}

export type SharedName = readonly [base: string, ...details: string[]];
export type SharedOrigin = Pick<Origin, "kind" | "name" | "span" | "text">;

/** A file's `%word`, ready for use. */
export interface Words {
  /** The rule that matches one word. */
  readonly rule: string;
  /** Whether the literal is a word from end to end. */
  isWord(literal: Literal): boolean;
  /** If every word is some fixed characters and then a run of others: matches one of those others. */
  readonly continuation: Expr | undefined;
  keywords(): readonly Literal[];
}

export interface Part extends Pick<Rule, "parameters" | "declaredType" | "memoized"> {
  readonly purpose: Purpose;
  readonly scope: Scope;
  readonly span: Span;
}

export function spanOf(range: Range, scope: Scope): Span {
  return scope.expansion?.span ?? { file: scope.file, start: range.start, end: range.end };
}

export function declaredType(file: SourceFile, range: Range | null): DeclaredType | undefined {
  return range
    ? { text: file.text.slice(range.start, range.end), span: { file, start: range.start, end: range.end } }
    : undefined;
}

/** The scope of a directive. */
export function topScope(unit: Unit, file: SourceFile, owner: string): Scope {
  return { file, unit, definition: undefined, parsers: new Map(), values: new Map(), skipOf: unit, owner };
}

export function wordsAt(lowering: Lowering, { scope, skipping }: Omit<Site, "start">): Words | undefined {
  return skipping ? lowering.wordsOf(scope.skipOf) : undefined;
}

export function isClosure(argument: Argument): argument is Closure {
  return "expression" in argument;
}

/** Thrown once a limit has been reported, since going on would only meet it again. */
export class LimitReached extends Error {}
