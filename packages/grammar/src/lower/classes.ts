import { expectation } from "../core/build.js";
import {
  ASCII,
  BEYOND_ASCII,
  type CharSet,
  complement,
  contains,
  covers,
  intersect,
  setOf,
  union,
} from "../core/char-set.js";
import type { CharClass } from "../core/expressions.js";
import { KELVIN_SIGN, LONG_S } from "../core/folding.js";
import type { ClassExpression, ClassPart } from "../syntax/tree.js";
import { type Lowering, type Scope, spanOf } from "./context.js";

const SPACES = union(setOf([0x20, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000, 0xfeff]), [
  [9, 13],
  [0x2000, 0x200a],
]);
const BYTES: CharSet = [[0, 0xff]];

export function lowerClass(lowering: Lowering, node: ClassExpression, scope: Scope): CharClass {
  const isText = lowering.input.kind === "text";
  const parts = node.parts.filter((part) => isValid(lowering, part, scope));
  const source = `[${node.negated ? "^" : ""}${parts.map(sourceOf).join("")}]`;
  const flags = node.ignoreCase ? "iu" : "u";
  const pattern = new RegExp(source, flags);
  const matching = (codes: readonly number[]): CharSet =>
    setOf(codes.filter((code) => pattern.test(String.fromCharCode(code))));
  const ascii = matching(Array.from({ length: 0x80 }, (_, code) => code));

  const listed = union(...parts.map((part) => listedBy(part, isText)));
  const needsTables = isText && (parts.some(isProperty) || (node.ignoreCase && !covers(ASCII, listed)));
  let beyond = intersect(
    node.negated ? complement(listed) : listed,
    isText ? BEYOND_ASCII : intersect(BYTES, BEYOND_ASCII),
  );
  if (needsTables) beyond = BEYOND_ASCII;
  else if (isText && node.ignoreCase) {
    const folded = [LONG_S, KELVIN_SIGN];
    beyond = union(intersect(beyond, complement(setOf(folded))), matching(folded));
  }
  return {
    kind: "class",
    span: spanOf(node, scope),
    set: union(ascii, beyond),
    beyondAscii: needsTables ? { source, flags } : undefined,
    codePoints: isText,
    expected: expectation("class", scope.file.text.slice(node.start, node.end)),
  };
}

function isProperty(part: ClassPart): boolean {
  return part.kind === "set" && /^\\p/i.test(part.escape);
}

function sourceOf(part: ClassPart): string {
  if (part.kind === "set") return part.escape;
  const char = (code: number): string =>
    contains(ASCII, code) && /\w/.test(String.fromCharCode(code))
      ? String.fromCharCode(code)
      : `\\u{${code.toString(16)}}`;
  return part.first === part.last ? char(part.first) : `${char(part.first)}-${char(part.last)}`;
}

/** The part's characters; right only past ASCII for an escape, and not at all for a property. */
function listedBy(part: ClassPart, isText: boolean): CharSet {
  if (part.kind === "range") return [[part.first, part.last]];
  const lower = part.escape.toLowerCase() === "\\s" && isText ? SPACES : [];
  return /^\\[DSW]/.test(part.escape) ? complement(lower) : lower;
}

function isValid(lowering: Lowering, part: ClassPart, scope: Scope): boolean {
  const problem = problemWith(
    part,
    scope.file.text.slice(part.start, part.end),
    lowering.input.kind === "bytes" && scope.unit !== undefined,
  );
  if (problem) lowering.problems.error("bad-class", spanOf(part, scope), problem);
  return !problem;
}

function problemWith(part: ClassPart, text: string, overBytes: boolean): string | undefined {
  if (part.kind === "range" && part.first > part.last) return `The range \`${text}\` is reversed.`;
  if (overBytes && (part.kind === "range" ? part.last > 0xff || /[^\0-\x7f]/.test(text) : isProperty(part))) {
    return `A class matches one byte here, and \`${text}\` is not one. Write bytes as \`\\xNN\`.`;
  }
  try {
    if (isProperty(part)) new RegExp(sourceOf(part), "u");
    return undefined;
  } catch {
    return `\`${text}\` is not a Unicode property.`;
  }
}
