// `%word`, and the built-ins that rest on it.
import { anyItem, choice, expectation, lookahead, opaque, sequence, token } from "../core/build.js";
import type { Expr, Literal } from "../core/expressions.js";
import { read } from "../core/terms.js";
import { textOf } from "../diagnostics.js";
import type { Unit } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { BuiltinCall } from "./builtin-call.js";
import { IN_TOKEN, type Lowering, topScope, type Words } from "./context.js";
import { callOfWord, endingWord, followedByNo } from "./word-boundary.js";
import { continuationOf, matchesWhole, type RuleBodies, undecidablePart, unitsAsText } from "./word-shape.js";

/** The rule for the file's `%word`, which is yet to be built. */
export function wordRuleOf(lowering: Lowering, unit: Unit): string | undefined {
  if (!unit.word) return undefined;
  const { expression, file } = unit.word;
  const span = spanIn(file, expression);
  if (lowering.input.kind === "tokens") {
    lowering.problems.error("wrong-input", span, "`%word` is not available when the input is tokens.", {
      hints: ["Remove it: the lexer has already decided where each word ends."],
    });
    return undefined;
  }
  return lowering.shared(unit, ["$word"], { kind: "part", name: "word", span, text: `%word ${textOf(span)}` }, () => {
    const expr = lowering.lower(expression, topScope(unit, file, "word"), IN_TOKEN);
    return opaque({ kind: "slice", span, expr, decode: true }, expectation("other", "word"));
  });
}

/** For a rule that has been built. Gives nothing if it reported an error. */
export function readWords(
  { problems }: Lowering,
  rule: string,
  bodyOf: RuleBodies,
  findKeywords: () => readonly Literal[],
): Words | undefined {
  const part = undecidablePart(rule, bodyOf);
  if (part) {
    const message =
      "`%word` must be plain text: pcgen tries it on each literal to find the keywords, and cannot try this.";
    problems.error("bad-word", part.span, message, {
      hints: ["Write it with literals, classes and `re`, without code, state, cuts or recursion."],
    });
    return undefined;
  }
  let keywords: readonly Literal[] | undefined;
  return {
    rule,
    continuation: continuationOf(rule, bodyOf),
    keywords: () => (keywords ??= findKeywords()),
    isWord(literal) {
      const text = unitsAsText(literal);
      const spellings = literal.folding ? [text, text.toLowerCase(), text.toUpperCase()] : [text];
      return spellings.some((spelling) => matchesWhole(rule, bodyOf, spelling));
    },
  };
}

/** Unlike a literal, these built-ins ask for `%word` by name, so they have it inside a token too. */
function wordsFor({ lowering, written, span, name }: BuiltinCall): Words | undefined {
  const unit = written.site.scope.skipOf;
  const words = lowering.wordsOf(unit);
  if (words) return words;
  if (!unit.word) {
    lowering.problems.error("bad-word", span, `\`${name}\` needs a \`%word\` in this file, to say what a word is.`, {
      hints: ["Add a line such as `%word [A-Za-z_] [A-Za-z0-9_]*`, or write `identifier`."],
    });
  } else if (!lowering.problems.hasErrors) {
    lowering.problems.error("bad-word", span, `\`%word\` cannot use \`${name}\`, which it defines.`);
  }
  return undefined;
}

export function word(call: BuiltinCall): Expr {
  const words = wordsFor(call);
  return words ? token(call.skip, callOfWord(words, call)) : choice(call.span, []);
}

export function unreserved(call: BuiltinCall): Expr {
  const { lowering, span } = call;
  const words = wordsFor(call);
  if (!words) return choice(span, []);
  const allowed = call.indexes.map((index) => {
    const text = call.text(index);
    const message =
      "`unreserved` takes strings that are written out, as the keywords are known when the parser is made.";
    if (text === undefined) lowering.problems.error("argument-kind", call.value(index).span ?? span, message);
    return text ?? "";
  });
  const isAllowed = ({ text, folding }: Literal): boolean =>
    allowed.some((other) => (folding ? other.toLowerCase() === text.toLowerCase() : other === text));

  const text = allowed.length > 0 ? textOf(span) : "unreserved";
  const origin = { kind: "builtin", name: "unreserved", span, text: `${text} (built in)` } as const;
  const rule = lowering.shared(words, ["unreserved", ...allowed], origin, () => {
    // If the longest keyword that stands here is not the whole word, no shorter one is.
    const reserved = words
      .keywords()
      .filter((keyword) => !isAllowed(keyword))
      .toSorted((a, b) => b.units.length - a.units.length || (a.text < b.text ? -1 : 1))
      .map((keyword): Expr => ({ ...keyword, span, isKeyword: false }));
    const value = { name: "value" };
    const notReserved = reserved.length > 0 ? [lookahead(span, "not", endingWord(words, choice(span, reserved)))] : [];
    const name = sequence(span, [...notReserved, { expr: callOfWord(words, call), variable: value }], read(value));
    return opaque(name, expectation("other", "name"));
  });
  return token(call.skip, { kind: "call", span, rule, args: [] });
}

/** For a text that only the parser knows: it fails where it is a word, and the start of a longer one. */
export function computedKeyword(call: BuiltinCall, words: Words, text: Expr): Expr {
  const { lowering, span } = call;
  const end = lookahead(span, "not", anyItem(span, lowering.input));
  const inner = sequence(span, [callOfWord(words, call), end]);
  const isNoWord = lookahead(span, "not", { kind: "window", span, outer: text, inner, lines: false });
  const value = { name: "value" };
  return choice(span, [
    endingWord(words, text),
    sequence(span, [isNoWord, { expr: text, variable: value }], read(value)),
  ]);
}

/** `keyword(s)` has a boundary even if `s` is no word, as `#if` is not. */
export function withBoundary(call: BuiltinCall, words: Words, text: Expr): Expr {
  const isWord = text.kind === "literal" && words.isWord(text);
  if (isWord) return endingWord(words, { ...text, isKeyword: call.written.site.skipping });
  return words.continuation ? endingWord(words, text) : followedByNo(callOfWord(words, call), endingWord(words, text));
}
