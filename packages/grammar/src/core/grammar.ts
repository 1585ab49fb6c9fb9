import type { Code } from "../code/code.js";
import type { Note, SourceFile, Span } from "../diagnostics.js";
import type { Amendments } from "./amendments.js";
import type { Expr, SkipRule } from "./expressions.js";
import type { DeclaredType, State, Variable } from "./terms.js";

/**
 * A rule, specialized for its parser arguments and for whether skipping is on.
 *
 * Left recursion: a call of a rule that is already active at this offset, in this window and with these arguments
 * gives that rule's match so far, with its state; at first it fails, recording nothing. A rule whose match so far was
 * asked for is tried again from its starting state, until a round fails or is no longer. A fatal failure in any round
 * fails the rule.
 *
 * If it is the first of its `group` to be active here, and another of them has called itself, or matched in the last
 * round, it then starts over in shared rounds until none of them gets longer, and keeps the longer outcome. In those, a
 * call of any of them tries it once, unless it is active, but gives its longest match of the earlier rounds. If the
 * caller has caught up with that match since, the call fails.
 */
export interface Rule {
  /** Unique in the grammar, and fit to be part of an identifier. */
  readonly name: string;
  /** Value parameters, then the labels that parser arguments read. One without a type has that of its arguments. */
  readonly parameters: readonly Variable[];
  readonly body: Expr;
  readonly hasValue: boolean;
  readonly declaredType?: DeclaredType | undefined;
  readonly memoized: boolean;
  /** Whether `--memo auto` chose to memoize it, which the optimizer may find it no longer needs. */
  readonly hasAutoTable?: boolean | undefined;
  /** Names the rules that surely call each other first, if it is one of several such. No optimization changes it. */
  readonly group?: string | undefined;
  readonly origin: Origin;
}

export type Purpose = "precedence" | "savepoint";

export interface Origin {
  /** A `part` is a piece of a user's rule that needs a function of its own, as a savepoint does. */
  readonly kind: "user" | "builtin" | "part" | "skip" | "probe";
  /** What a part is for, if a built-in made it. */
  readonly purpose?: Purpose | undefined;
  /** The name of the rule as written, which all of its specializations and parts share. */
  readonly name: string;
  /** The name in the definition; for a built-in, the first call. */
  readonly span: Span;
  /** The rule in grammar syntax, for the comment above its function. */
  readonly text: string;
  /** Set on one specialization of each user's rule without parameters: the one whose type the module exports. */
  readonly exportsType: boolean;
  /** For a rule with parameters, the calls that led to this specialization, innermost first. */
  readonly calls: readonly Note[];
  /** For a rule with parameters, what this specialization was made for. Values computed while parsing are left out. */
  readonly given?: readonly (GivenArgument & { readonly parameter: string })[] | undefined;
  /** The parser arguments that may stand in the body: the rule's own, and those of its callers that they mention. */
  readonly inlined?: readonly GivenArgument[] | undefined;
}

/** A parser or a constant that a rule is specialized for. */
export interface GivenArgument {
  /** The same for an argument that is passed on. That of a constant is its JSON. */
  readonly key: string;
  /** Where a parser is written, which is also the span of the expression that it becomes. */
  readonly span?: Span | undefined;
}

/** A place to start parsing. */
export interface Entry {
  /** What the caller passes as `startRule`. */
  readonly name: string;
  readonly rule: string;
  /** Passed over first, where the optimizer has had the rule leave that to its callers. */
  readonly leadingSkip?: SkipRule | undefined;
  /** Passed over before the end of input. */
  readonly skip?: SkipRule | undefined;
}

export type InputKind =
  { readonly kind: "text" } | { readonly kind: "bytes" } | { readonly kind: "tokens"; readonly type: DeclaredType };

/** Files that share their module code: a grammar and those that it extends, bases first. */
export interface CodeScope {
  readonly files: readonly SourceFile[];
  readonly blocks: readonly Code[];
}

export const EXPORTS = ["repair", "complete"] as const;
export type Export = (typeof EXPORTS)[number];

export interface Grammar {
  readonly file: SourceFile;
  readonly input: InputKind;
  /** Includes rules that no entry reaches, until they are pruned. */
  readonly rules: ReadonlyMap<string, Rule>;
  /** The first is the default. */
  readonly entries: readonly Entry[];
  readonly stream?: (Entry & { readonly span: Span }) | undefined;
  /** How many steps a parse may take for each character. */
  readonly budget?: number | undefined;
  /** What `%export` asks for. */
  readonly exports: readonly Export[];
  /** Where the copy of the rules that those exports need begins, once it has been added. */
  readonly probes?: readonly Entry[] | undefined;
  /** The rules made of `%word`. A grammar uses them even if it never calls them, as they decide what its keywords are. */
  readonly wordRules?: readonly string[] | undefined;
  /** How its errors are improved on. The stage `wording` sets it. */
  readonly amendments?: Amendments | undefined;
  /** In the order in which they are initialized. */
  readonly states: readonly State[];
  /** Each is an object type with its braces. */
  readonly optionTypes: readonly DeclaredType[];
  /** Imported grammars come before their importers, so the last is that of `file`. */
  readonly scopes: readonly CodeScope[];
}

export function ruleNamed(grammar: Pick<Grammar, "rules">, name: string): Rule {
  const rule = grammar.rules.get(name);
  if (!rule) throw new Error(`The core grammar has no rule ${name}.`);
  return rule;
}
