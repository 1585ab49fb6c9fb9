// The core language, to which every dialect and combinator is lowered.
//
// An expression is tried at an offset. It either matches, giving an end and a value (`undefined` where it has none),
// or fails. Along the way it may record failures, from which an error is worded, and change state. "State" covers
// the variables and the list of recovered errors: whatever goes on after a failure first puts it back.
import type { Span } from "../diagnostics.js";
import type { CharSet } from "./char-set.js";
import type { State, Term, Variable } from "./terms.js";

export type Expr =
  | Literal
  | CharClass
  | Tag
  | Pattern
  | Offset
  | Call
  | Sequence
  | Choice
  | Repeat
  | Token
  | Slice
  | Lookahead
  | Predicate
  | Verify
  | Report
  | Commit
  | Backtrack
  | Recover
  | Assign
  | With
  | Window
  | Trace;

interface Node {
  /** Where the user wrote it. What a built-in expands to has the span of the user's call. */
  readonly span: Span;
}

/**
 * What a failure records. A `message` outranks the rest at its offset, and `offset` records the place alone.
 * A `cause` is the error's message if it is the first record at its offset, and otherwise counts as an `offset`.
 * A `fallback` is only used to place an error when nothing else was recorded.
 */
export interface Expectation {
  readonly type: "literal" | "class" | "any" | "end" | "other" | "message" | "cause" | "offset" | "fallback";
  readonly text: Term;
  /** Set where the text quotes the grammar, as that of `!a` does. That of a class always does. */
  readonly quotesGrammar?: boolean | undefined;
}

/** Fixed text. Gives the input that it matched, as a string; over tokens, the one item. */
export interface Literal extends Node {
  readonly kind: "literal";
  readonly text: string;
  /** The UTF-16 units or bytes to match. Unused over tokens. */
  readonly units: readonly number[];
  /** How case is ignored: as the flags `iu` do (ASCII only, over bytes), or by comparing `toLowerCase()`. */
  readonly folding?: "unicode" | "lowercase" | undefined;
  /** Whether `%word` makes it a keyword of the grammar. The test that the word ends here follows it. */
  readonly isKeyword?: boolean | undefined;
  readonly expected?: Expectation | undefined;
}

/** One character, byte or token. Gives it as a string, a number or the item. Over tokens it matches any item. */
export interface CharClass extends Node {
  readonly kind: "class";
  readonly set: CharSet;
  /** Decides for characters past ASCII, all of which are then in `set`, so that no Unicode table is baked in. */
  readonly beyondAscii?: { readonly source: string; readonly flags: string } | undefined;
  /** Whether a surrogate pair is read as one character. */
  readonly codePoints: boolean;
  readonly expected?: Expectation | undefined;
}

/** A literal whose text is computed. Records nothing. */
export interface Tag extends Node {
  readonly kind: "tag";
  readonly text: Term;
  readonly ignoreCase: boolean;
}

/** A regular expression, anchored here. Gives the text. Records nothing. */
export interface Pattern extends Node {
  readonly kind: "pattern";
  readonly source: Term;
  /** Without `y`. */
  readonly flags: string;
}

/** Names a rule that passes over whitespace. It always matches, and records nothing. */
export type SkipRule = string;

/** A node with a `skip` measures its start after what that rule would pass over, without consuming it. */
interface Anchored {
  readonly skip?: SkipRule | undefined;
}

/** Matches nothing, and gives its start as an index into the current window. */
export interface Offset extends Node, Anchored {
  readonly kind: "offset";
}

export interface Call extends Node {
  readonly kind: "call";
  readonly rule: string;
  readonly args: readonly Term[];
}

export interface Item {
  readonly expr: Expr;
  /** Holds the item's value for the items after it and for the result. */
  readonly variable?: Variable | undefined;
  /** Set on the operators of a level of `precedence`: whether they stand before an operand or after one. */
  readonly operator?: "before" | "after" | undefined;
}

export interface Sequence extends Node {
  readonly kind: "sequence";
  readonly items: readonly Item[];
  readonly result?: Term | undefined;
}

/** The first alternative that matches. A fatal failure ends the search. With no alternatives it fails. */
export interface Choice extends Node {
  readonly kind: "choice";
  readonly alternatives: readonly Expr[];
}

/** `accumulator` starts as `initial`, is visible to the repeated item, and becomes `next` after each kept turn. */
export interface Fold {
  readonly accumulator: Variable;
  readonly initial: Term;
  readonly item: Variable;
  readonly next: Term;
  /** Set where it only joins the items as text, so that it does not matter how the text is cut into items. */
  readonly joins?: boolean | undefined;
}

/**
 * Greedy repetition. The bounds are computed first, and one that is not a whole number of at least 0 fails the match
 * and records the offset. A turn is the item, after the separator unless it is the first. Without `max`, a turn that
 * consumes nothing is undone and ends the loop, unless it is the first of a separated list. Fewer than `min` turns fail.
 */
export interface Repeat extends Node {
  readonly kind: "repeat";
  readonly item: Expr;
  readonly separator?: Expr | undefined;
  readonly min: Term;
  readonly max?: Term | undefined;
  readonly collect: "array" | "nothing" | Fold;
  readonly search?: Search | undefined;
  /** Set on a loop over what is skipped. An item of it may match nothing, which is no mistake. */
  readonly skips?: boolean | undefined;
}

/**
 * Set by the optimizer on a repetition that only passes over one character after another, or over `escape` and the
 * next one together. Begun anywhere inside a stretch that it has passed over, it would stop at the same place.
 */
export interface Search {
  readonly escape: number | undefined;
}

/** Skips, then matches `expr`. If that consumes nothing, the skipping is undone. */
export interface Token extends Node {
  readonly kind: "token";
  readonly skip: SkipRule;
  readonly expr: Expr;
  /** Whether the grammar's author asked for it with `token(…)`, which tells the warnings that it is meant. */
  readonly isExplicit?: boolean | undefined;
}

/** Gives the input that `expr` matched. Bytes are decoded as UTF-8 if `decode` is set, and are a view if not. */
export interface Slice extends Node {
  readonly kind: "slice";
  readonly expr: Expr;
  readonly decode: boolean;
}

/**
 * Consumes nothing, leaves state as it was and makes a fatal failure an ordinary one.
 * - `ahead` gives `expr`'s value, and keeps what `expr` recorded only if it fails.
 * - `not` matches where `expr` fails. It records nothing.
 * - `behind` tries `expr`, which has a fixed length in characters, that far back in the window. It records nothing.
 */
export interface Lookahead extends Node {
  readonly kind: "lookahead";
  readonly direction: "ahead" | "not" | "behind";
  readonly expr: Expr;
}

/** Matches nothing where the truthiness of `test` is `wanted`. Records nothing. */
export interface Predicate extends Node {
  readonly kind: "predicate";
  readonly test: Term;
  readonly wanted: boolean;
}

/**
 * `expr`, where `test` of its value (in `variable`) is truthy; a type guard narrows the value. Otherwise it records a
 * message at `expr`'s end that is shown from its start. Without `message`, that calls the matched text unexpected.
 */
export interface Verify extends Node, Anchored {
  readonly kind: "verify";
  readonly expr: Expr;
  readonly variable: Variable;
  readonly test: Term;
  readonly message?: Term | undefined;
  /** Set by the optimizer where what it records would be dropped. */
  readonly silent?: boolean | undefined;
}

/**
 * Matches as `expr` does, and rewords the furthest failure recorded inside it, and a fatal one on its way out.
 * - `label` puts `expected` in place of a failure at its start, or of none (or one before its start) if `expr` fails.
 * - `opaque` drops it, and records `expected` at its start if `expr` fails.
 * - `context` adds the text of `expected` to its contexts, and to those of the errors recovered inside.
 * - `explain` replaces it with the text as a message if `expr` fails, at its own start if there was none.
 * - `remark` leaves it as it is, and makes the `remark` at its start if `expr` fails.
 */
export interface Report extends Node, Anchored {
  readonly kind: "report";
  readonly how: "label" | "opaque" | "context" | "explain" | "remark";
  readonly expr: Expr;
  /** Left out for a `remark`, and for an `opaque` that records nothing at all. */
  readonly expected?: Expectation | undefined;
  readonly remark?: Remark | undefined;
}

/**
 * Says why something failed. It is no failure: nothing drops it, and it only helps to word an error at its places.
 * Mostly `text` is a closer that is missing, and the kind says of what:
 * - `bracket`: a bracket or block, whose inside is made of tokens.
 * - `string`, `text`: a token in quotes or other delimiters. It is unclosed only if its line ends here.
 * - `search`, `comment`: a search or comment that has looked at all of the input.
 * - `opening`: what follows the opener of a comment, which is unclosed if that is.
 * - `integer`: the digits up to here are out of range, and `text` is the message, if any.
 */
export interface Remark {
  readonly kind: "bracket" | "string" | "text" | "search" | "comment" | "opening" | "integer";
  readonly text: Term;
  /** What failed began `back` units before this index. Without one, it began here. */
  readonly from?: Term | undefined;
  readonly back?: number | undefined;
}

/** Makes `expr`'s failure fatal. Unless it already was, the parse's error is the furthest recorded inside `expr`. */
export interface Commit extends Node, Anchored {
  readonly kind: "commit";
  readonly expr: Expr;
}

/** Makes `expr`'s failure an ordinary one. */
export interface Backtrack extends Node {
  readonly kind: "backtrack";
  readonly expr: Expr;
}

/**
 * If `expr` fails, state is put back and `resume` is tried from the start, after skipping. To recover is to add to the
 * parse's errors the furthest failure inside `expr`, after those recovered on the way to it, and to give `fallback`.
 * Where this does not recover, it fails in the ordinary way with what `expr` recorded.
 * - `recover` recovers if `resume` consumes something.
 * - `resume` does too, but not at the end of input, or where `unless` matches.
 * - `or_missing` recovers if `resume` matches, and consumes nothing. It lets a fatal failure pass.
 */
export interface Recover extends Node, Anchored {
  readonly kind: "recover";
  readonly how: "recover" | "resume" | "or_missing";
  readonly expr: Expr;
  /** Tried as in a negative lookahead, before skipping. */
  readonly unless?: Expr | undefined;
  /** Records nothing. */
  readonly resume: Expr;
  /** Holds for `resume` the index of the furthest failure inside `expr`, or its start if there is none. */
  readonly failedAt?: Variable | undefined;
  readonly fallback: Term;
}

export interface Assign extends Node {
  readonly kind: "assign";
  readonly state: State;
  readonly value: Term;
}

/** `expr` with the variable set, and put back however it ends. */
export interface With extends Node {
  readonly kind: "with";
  readonly state: State;
  readonly value: Term;
  readonly expr: Expr;
}

/**
 * Matches `outer`, then `inner` from offset 0 of a new input: what `outer` matched (from the start), or with `lines`
 * the pieces that it gave. `inner` checks for the end itself. If `inner` fails, what `outer` recorded is dropped.
 */
export interface Window extends Node, Anchored {
  readonly kind: "window";
  readonly outer: Expr;
  readonly inner: Expr;
  readonly lines: boolean;
}

/** Tells the tracer about entering and leaving `expr`, on the first run only. */
export interface Trace extends Node {
  readonly kind: "trace";
  readonly expr: Expr;
  readonly name: Term;
  /** Whether to write to the console when there is no tracer. */
  readonly console: boolean;
  /** If present, it is the probe of `repair` and `complete` that is told, and not of the value. */
  readonly probed?: Probed | undefined;
}

/**
 * The trace's `name` is that of the rule that it calls, the text of a literal or the description of another token.
 * `rest` is the length of the shortest text that its own rule needs after it. `rules` are those that match just it.
 */
export type Probed = { readonly rest: number } & (
  | { readonly what: "rule" }
  | { readonly what: "literal" | "any case"; readonly rules: readonly string[] }
  | { readonly what: "token"; readonly rules: readonly string[]; readonly sample: string }
);
