// Under `%word`, a keyword does not match the start of a longer word.
import { choice, lookahead, opaque, sequence } from "../core/build.js";
import type { Expr, Literal } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import { read } from "../core/terms.js";
import type { Words } from "./context.js";

export function keywordIfWord(words: Words | undefined, literal: Literal): Expr {
  if (!words?.isWord(literal)) return literal;
  return opaque(endingWord(words, { ...literal, isKeyword: true }), literal.expected);
}

/** `text`, unless the word that begins where it does goes on after it. Records nothing of its own. */
export function endingWord(words: Words, text: Expr): Expr {
  const { span } = text;
  const [value, end, reach] = [{ name: "value" }, { name: "end" }, { name: "reach" }];
  if (words.continuation) return followedByNo(words.continuation, text);

  const here: Expr = { kind: "offset", span };
  const wordEnd = sequence(span, [callOfWord(words, text), { expr: here, variable: end }], read(end));
  const test = formula("$pos >= reach", { reach: read(reach) }, span, "word");
  const items = [
    // A quick look first spares reading the word for each keyword that it is not.
    ...(text.kind === "literal" ? [lookahead(span, "ahead", text)] : []),
    { expr: choice(span, [lookahead(span, "ahead", wordEnd), here]), variable: reach },
    { expr: text, variable: value },
    { kind: "predicate", span, test, wanted: true } as const,
  ];
  return sequence(span, items, read(value));
}

export function followedByNo(unwanted: Expr, text: Expr): Expr {
  const { span } = text;
  const value = { name: "value" };
  return sequence(span, [{ expr: text, variable: value }, lookahead(span, "not", { ...unwanted, span })], read(value));
}

export function callOfWord({ rule }: Words, { span }: Pick<Expr, "span">): Expr {
  return { kind: "call", span, rule, args: [] };
}
