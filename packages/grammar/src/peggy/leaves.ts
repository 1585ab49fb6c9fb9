// Literals and classes. Peggy's errors say more about them than the core's expectations hold, so they are spelled in
// the form that the runtime's `peggy/expected.ts` reads.
import { expectation } from "../core/build.js";
import type { CharClass, Literal } from "../core/expressions.js";
import type { Span } from "../diagnostics.js";
import { isUnicode, matcherOf, patternOf } from "./classes.js";
import type * as Tree from "./tree.js";

export function lowerLiteral({ text, ignoreCase }: Tree.Literal, span: Span): Literal {
  const units = Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
  if (!ignoreCase) return { kind: "literal", span, text, units, expected: expectation("literal", text) };
  const expected = expectation("class", `${JSON.stringify(text)}i`);
  return { kind: "literal", span, text, units, folding: "lowercase", expected };
}

export function lowerAny(span: Span): CharClass {
  return { kind: "class", span, set: [[0, 0xffff]], codePoints: false, expected: expectation("any") };
}

export function lowerClass(node: Tree.Class, span: Span): CharClass {
  if (node.inverted && node.parts.length === 0) {
    // `[^]u` is any whole code point.
    const surrogates = { kind: "characters", first: 0xd800, last: 0xdfff, start: node.start, end: node.end } as const;
    return isUnicode(node) ? lowerClass({ ...node, parts: [surrogates] }, span) : lowerAny(span);
  }
  const { source, flags } = patternOf(node);
  return { kind: "class", span, ...matcherOf(node), expected: expectation("class", source + flags) };
}
