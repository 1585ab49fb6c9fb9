// The shapes in which strings, numbers and words are written outside a token. A grammar may skip between single
// characters on purpose, so each shape is one that is hardly ever meant that way.
import type { Fact } from "../analyze/fixed-point.js";
import { asciiMask, type Mask, openingsOf } from "../analyze/openings.js";
import { neverMoves } from "../analyze/outcomes.js";
import { type CharSet, covers, setOf, union } from "../core/char-set.js";
import type { Expr, Repeat, Token } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { nodesOf } from "../core/traverse.js";
import type { Span } from "../diagnostics.js";
import { fixedTextOf, isWordlike, oneCharacterOf, onlyMovingStepOf, repeatsFreely, runOf } from "./characters.js";
import { type Context, encloses, isWrittenInside, quote, sameSpan } from "./context.js";
import { leadingTokensOf, writtenItemsOf, unwrapped } from "./wrappers.js";
import { sureToTake, unskippedTokens } from "./sure-to-take.js";

export interface Finding {
  readonly span: Span;
  readonly message: string;
  readonly hint: string;
  /** What to wrap in `token(…)`, where that is sure to be the cure. */
  readonly whole: Expr | undefined;
  /** The parts, which need no warning of their own. */
  readonly covers: readonly Expr[];
}

const codesOf = (text: string): CharSet => setOf(Array.from(text, (char) => char.charCodeAt(0)));
const QUOTES = codesOf("\"'`“”‘’«»");
const DIGITS: CharSet = [[0x30, 0x39]];
const DIGITS_AND_SEPARATOR = union(DIGITS, codesOf("_"));
const HEX_DIGITS = union(codesOf("0123456789abcdefABCDEF_"), [[0x80, 0x10ffff]]);
/** `[[`, `<!--` and the like. Not the braces of a template, between which spaces mean nothing. */
const BRACKET = /^[^\w\s{}%?]{2}[^\s{}%?]*$/;
const SPACE = 1n << 32n;

export class SpacedText {
  readonly #context: Context;
  readonly #grammar: Grammar;
  readonly #takes: Fact<Mask>;
  readonly #unskipped: ReadonlySet<Token>;

  constructor(context: Context) {
    this.#context = context;
    this.#grammar = context.grammar;
    this.#takes = sureToTake(context);
    this.#unskipped = unskippedTokens(context);
  }

  /** `[a-z]+`, `digit+`, `(!"x" .)*`. `isKept` tells whether anything reads the characters. */
  inLoop(loop: Repeat, isKept: boolean): Finding | undefined {
    if (!repeatsFreely(loop)) return undefined;
    const turns = this.#alternativesOf(loop.item);
    if (!this.#repeatsClass(loop) && !this.#spellsWord(turns) && !(isKept && this.#spellsText(turns))) return undefined;
    return {
      span: loop.span,
      message: `${quote(loop.span)} is outside a token, so it skips between its characters too.`,
      hint: "Put `$` before the whole word, or wrap it in `token(…)`. If that is meant, repeat `token([…])`.",
      whole: loop,
      covers: [],
    };
  }

  inSequence(sequence: Expr): Finding | undefined {
    const steps = sequence.kind === "sequence" ? writtenItemsOf(sequence) : [];
    for (let index = 0; index < steps.length - 1; index++) {
      const found = this.#string(sequence, steps, index) ?? this.#word(sequence, steps, index);
      if (found) return found;
    }
    return undefined;
  }

  /** `[+-]*`. One that holds only what is skipped has another warning. */
  #repeatsClass({ item, span }: Repeat): boolean {
    if (item.kind !== "token" || item.isExplicit || item.expr.kind !== "class" || !encloses(span, item.span))
      return false;
    const isSkipped =
      item.expr.set.every(([, last]) => last < 0x80) &&
      (asciiMask(item.expr.set) & ~this.#takes.ofRule(item.skip)) === 0n;
    return item.expr.expected?.type === "class" && !isSkipped;
  }

  /** Each turn is a letter or a digit. Runs of them count too if they are joined by `_`, as in `(alpha1 / "_")*`. */
  #spellsWord(turns: readonly Expr[]): boolean {
    if (this.#areLetters(turns, true)) return true;
    const others = turns.filter((turn) => fixedTextOf(turn, this.#grammar) !== "_");
    return others.length > 0 && others.length < turns.length && others.every((turn) => this.#isWordRun(turn));
  }

  /** Each turn is a character, which may be a space, or else an escape. */
  #spellsText(turns: readonly Expr[]): boolean {
    const singles = turns.map((turn) => this.#bareCharacter(turn));
    return (
      singles.some((single) => single && this.#losesSpaces(single.token, single.set)) &&
      turns.every((turn, index) => singles[index] ?? this.#startsWithSign(turn))
    );
  }

  #areLetters(alternatives: readonly Expr[], allowSlice: boolean): boolean {
    const singles = alternatives.map((one) => this.#bareCharacter(one, allowSlice));
    const set = union(...singles.map((single) => single?.set ?? []));
    return singles.every((single) => single && !this.#losesSpaces(single.token, set)) && isWordlike(set);
  }

  #isWordRun(expr: Expr): boolean {
    const run = this.#skipsFirst(expr) ? runOf(expr, this.#grammar) : undefined;
    return run !== undefined && isWordlike(run) && !covers(run, codesOf(" ")) && !this.#isExplicitLoop(expr);
  }

  /** An opening quote, then something that would take a space, then a closing one. */
  #string(sequence: Expr, steps: readonly Expr[], index: number): Finding | undefined {
    const [opener, body] = steps.slice(index, index + 2);
    const text = opener && fixedTextOf(opener, this.#grammar);
    const isQuote = opener !== undefined && (this.#isQuote(opener) || text === "/");
    const isBracket = BRACKET.test(text ?? "");
    if (!opener || !body || !(isQuote || isBracket)) return undefined;

    const { tokens, visited } = this.#leadingTokensOf(body);
    const losing = tokens.find(
      (token) => this.#losesSpaces(token) && (isQuote || isSearch(token, body, this.#grammar)),
    );
    const closes = (step: Expr): boolean => {
      const closing = fixedTextOf(step, this.#grammar) ?? "";
      return text === "/" ? closing === "/" : isQuote ? this.#isQuote(step) : BRACKET.test(closing);
    };
    // `many_till` holds its own closer.
    const candidates = [...steps.slice(index + 2), ...(body.kind === "sequence" ? writtenItemsOf(body).slice(1) : [])];
    const closer = candidates.find(closes);
    if (!losing || !closer) return undefined;
    const last = steps.includes(closer) ? closer : body;
    const span = spanFrom(opener, last, sequence);
    return {
      span,
      message: `The text in ${quote(span)} loses characters to \`%skip\`, which also runs after the opening ${quote(opener.span)}.`,
      hint: "Wrap the whole of it, with both ends, in `token(…)`. Inside, `spaced(…)` turns skipping on again.",
      whole: this.#isAllOf(sequence, steps, opener, last) ? sequence : undefined,
      covers: [...visited, ...partsOf(sequence)],
    };
  }

  /** `[a-z] [a-z0-9]*`, `digit1 "." digit1`, `"0x" hex_digit1`, `"if" ![a-z]`. */
  #word(sequence: Expr, steps: readonly Expr[], index: number): Finding | undefined {
    const [first, second, third] = steps.slice(index, index + 3);
    if (!first || !second) return undefined;
    const text = fixedTextOf(first, this.#grammar) ?? "";
    const boundary = /[a-z]$/i.test(text) ? this.#negatedCharacter(second) : undefined;
    const last =
      boundary || this.#continuesWord(first, second) || (/^0[xob]$/i.test(text) && this.#isRunOf(second, HEX_DIGITS))
        ? second
        : this.#endOfFraction(first, second, third);
    if (!last) return undefined;
    const span = spanFrom(first, last, sequence);
    const isWhole = this.#isAllOf(sequence, steps, first, last);
    return {
      span,
      message: boundary
        ? `${quote(span)} is outside a token, so it skips spaces and then looks at the next word.`
        : `${quote(span)} is outside a token, so it skips between its parts too.`,
      hint: boundary
        ? "Wrap both in `token(…)`, or use `keyword(…)` or `%word`."
        : "Wrap the whole word or number in `token(…)`, or in `$(…)` to get its text.",
      whole: isWhole ? sequence : undefined,
      covers: [...partsOf(sequence), ...(isWhole ? steps : [first, second, last]).flatMap((step) => nodesOf(step))],
    };
  }

  #continuesWord(first: Expr, second: Expr): boolean {
    const isLetter = (expr: Expr, allowSlice = false): boolean =>
      this.#areLetters(this.#alternativesOf(expr), allowSlice);
    if (!this.#isWordRun(second)) return isLetter(first) && isLetter(second);
    // A run that may be empty is the tail of a word, and no word of its own.
    return this.#context.facts.nullable(second) ? isLetter(first, true) || this.#isWordRun(first) : isLetter(first);
  }

  /** The digits after the point, or the optional group that holds them. */
  #endOfFraction(whole: Expr, second: Expr, third: Expr | undefined): Expr | undefined {
    if (!this.#isRunOf(whole, DIGITS_AND_SEPARATOR)) return undefined;
    const isFraction = (point: Expr | undefined, digits: Expr | undefined): boolean =>
      !!point && !!digits && fixedTextOf(point, this.#grammar) === "." && this.#isRunOf(digits, DIGITS_AND_SEPARATOR);
    if (isFraction(second, third)) return third;
    const isGroup = this.#alternativesOf(second).some((one) => {
      const [point, digits] = one.kind === "sequence" ? writtenItemsOf(one) : [];
      return isFraction(point, digits);
    });
    return isGroup ? second : undefined;
  }

  /** A repetition of those characters, as text: `integer` gives a number, and is a token of its own by design. */
  #isRunOf(expr: Expr, allowed: CharSet): boolean {
    const node = unwrapped(expr, this.#grammar);
    const inner = node.kind === "token" ? unwrapped(node.expr, this.#grammar) : node;
    const run = inner.kind === "repeat" && this.#skipsFirst(expr) ? runOf(inner, this.#grammar) : undefined;
    return run !== undefined && covers(allowed, run) && isWordlike(run);
  }

  #isExplicitLoop(expr: Expr): boolean {
    const node = unwrapped(expr, this.#grammar);
    return node.kind === "repeat" && !this.#alternativesOf(node.item).every((one) => this.#bareCharacter(one));
  }

  #negatedCharacter(expr: Expr): boolean {
    const node = unwrapped(expr, this.#grammar);
    if (node.kind !== "lookahead" || node.direction !== "not" || expr.kind === "token") return false;
    const sets = this.#alternativesOf(node.expr).map((one) => this.#bareCharacter(one)?.set);
    return (
      sets.every((set) => set !== undefined) &&
      covers(union(...sets), codesOf("az")) &&
      !covers(union(...sets), codesOf("("))
    );
  }

  /** The ways in which it can match, through rules and nested choices. */
  #alternativesOf(expr: Expr, seen = new Set<Expr>()): Expr[] {
    const node = unwrapped(expr, this.#grammar);
    if (node.kind !== "choice" || seen.has(node) || seen.size > 20) return [node];
    seen.add(node);
    return node.alternatives.flatMap((one) => this.#alternativesOf(one, seen));
  }

  /** One character that is a token only because everything is. With `token`, its author says that it is one; with `$`, perhaps. */
  #bareCharacter(expr: Expr, allowSlice = false, depth = 8): { token: Token; set: CharSet } | undefined {
    const node = unwrapped(expr, this.#grammar);
    const step = node.kind === "sequence" ? onlyMovingStepOf(node) : node.kind === "verify" ? node.expr : undefined;
    if (step) return depth > 0 ? this.#bareCharacter(step, allowSlice, depth - 1) : undefined;
    if (node.kind !== "token" || node.isExplicit || this.#unskipped.has(node)) return undefined;
    // A call is inside a token where the rule's whole body is `$…` or `token(…)`.
    const inner = node.expr.kind === "call" ? ruleNamed(this.#grammar, node.expr.rule).body : node.expr;
    if (inner.kind === "slice" ? !allowSlice : inner !== node.expr) return undefined;
    const set = oneCharacterOf(node.expr, this.#grammar);
    return set && { token: node, set };
  }

  /** An escape, or another piece of text that begins with a sign. */
  #startsWithSign(expr: Expr): boolean {
    const node = unwrapped(expr.kind === "token" ? expr.expr : expr, this.#grammar);
    const [first = node] = node.kind === "sequence" ? writtenItemsOf(node) : [];
    return /^\W/.test(fixedTextOf(first, this.#grammar) ?? "");
  }

  #isQuote(expr: Expr): boolean {
    return this.#alternativesOf(expr).every((node) => {
      // A computed `tag` repeats the quote that came first, or is given one by its caller.
      if (node.kind === "token" && unwrapped(node.expr, this.#grammar).kind === "tag") return true;
      const text = fixedTextOf(node, this.#grammar);
      const set = text === undefined ? oneCharacterOf(node, this.#grammar) : undefined;
      return set ? covers(QUOTES, set) : /["'`“”‘’«»]/.test(text ?? "");
    });
  }

  #skipsFirst(expr: Expr): boolean {
    return this.#leadingTokensOf(expr).tokens.length > 0;
  }

  #leadingTokensOf(expr: Expr): ReturnType<typeof leadingTokensOf> {
    const { tokens, visited } = leadingTokensOf(expr, this.#grammar, this.#context.facts);
    return { tokens: tokens.filter((token) => !this.#unskipped.has(token)), visited };
  }

  /** Whether the token would take a space, or else another character, that skipping takes first. */
  #losesSpaces({ skip, expr }: Token, set?: CharSet): boolean {
    const { grammar, facts } = this.#context;
    const taken = this.#takes.ofRule(skip);
    const opening = set ? asciiMask(set) : openingsOf(grammar, facts)(expr);
    // One that takes nothing else is whitespace itself, which has another warning.
    return (opening & ((taken & SPACE) === 0n ? taken : SPACE)) !== 0n && (opening & ~taken) !== 0n;
  }

  /** Whether the steps from `first` to `last` are the whole sequence, but for optional ones such as a sign. */
  #isAllOf(sequence: Expr, steps: readonly Expr[], first: Expr, last: Expr): boolean {
    const others = [...steps.slice(0, steps.indexOf(first)), ...steps.slice(steps.indexOf(last) + 1)];
    const isOptionalSign = (step: Expr): boolean =>
      neverMoves(step) || (this.#context.facts.nullable(step) && nodesOf(step).every((node) => node.kind !== "call"));
    return isWrittenInside(first, sequence) && others.every(isOptionalSign);
  }
}

/** Whether it reads up to some text, as `take_until` and `(!"-->" .)*` do. */
function isSearch(token: Token, body: Expr, grammar: Grammar): boolean {
  return [token, unwrapped(body, grammar)].some((expr) => nodesOf(expr).some((node) => node.kind === "lookahead"));
}

/** The sequences that hold what follows the sequence's cuts. */
function partsOf(sequence: Expr): Expr[] {
  return nodesOf(sequence).filter((node) => node !== sequence && sameSpan(node.span, sequence.span));
}

/** From the one to the other, if both are written in the sequence. */
function spanFrom(first: Expr, last: Expr, sequence: Expr): Span {
  const areInside =
    isWrittenInside(first, sequence) && isWrittenInside(last, sequence) && first.span.end <= last.span.start;
  return areInside ? { ...first.span, end: last.span.end } : sequence.span;
}
