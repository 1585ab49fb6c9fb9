// A class matches as the regular expression that spells it: one UTF-16 unit, unless it is a Unicode class.
import {
  ANY_CHAR,
  ASCII,
  BEYOND_ASCII,
  complement,
  covers,
  intersect,
  setOf,
  subtract,
  union,
} from "../core/char-set.js";
import type { CharSet } from "../core/char-set.js";
import type { CharClass } from "../core/expressions.js";
import { KELVIN_SIGN, LONG_S } from "../core/folding.js";
import type * as Tree from "./tree.js";

const ASCII_CODES = Array.from({ length: 0x80 }, (_, code) => code);

export function isUnicode({ flags, parts }: Tree.Class): boolean {
  return flags.includes("u") || parts.some((part) => part.kind === "property" || (part.last ?? part.first) > 0xffff);
}

/** In a Unicode class, Peggy takes the surrogates out of each range that spans them, and lists its upper half last. */
export function withoutSurrogates(node: Tree.Class): Tree.Class {
  if (node.isMerged || !isUnicode(node)) return node;
  const spans = (part: Tree.ClassPart): part is Tree.Characters =>
    part.kind === "characters" && part.first < 0xd800 && (part.last ?? 0) > 0xdfff;
  const lower = node.parts.map((part: Tree.ClassPart) => (spans(part) ? { ...part, last: 0xd7ff } : part));
  return { ...node, parts: [...lower, ...node.parts.filter(spans).map((part) => ({ ...part, first: 0xe000 }))] };
}

export function mistakesIn(node: Tree.Class): { range: Tree.Range; message: string }[] {
  const flags = { start: node.end - node.flags.length, end: node.end };
  const isRepeated = new Set(node.flags).size < node.flags.length;
  return [
    ...(isRepeated ? [{ range: flags, message: "A class takes each of the flags `i` and `u` once." }] : []),
    ...node.parts.flatMap((part) => {
      if (part.kind === "property")
        return isProperty(part.escape) ? [] : { range: part, message: `\`${part.escape}\` is not a Unicode property.` };
      const isReversed = part.last !== null && part.first > part.last;
      return isReversed ? { range: part, message: `The range \`${spell(part)}\` is reversed.` } : [];
    }),
  ];
}

function isProperty(escape: string): boolean {
  try {
    new RegExp(escape, "u");
    return true;
  } catch {
    return false;
  }
}

/** Reads the same in a regular expression, with `u` or without. */
function spell(part: Tree.ClassPart, unicode: boolean = true): string {
  if (part.kind === "property") return part.escape;
  const char = (code: number): string => {
    if (code >= 0x20 && code < 0x7f) return String.fromCharCode(code).replace(/[-[\\\]^{]/, "\\$&");
    const letter = "tnr"[[9, 10, 13].indexOf(code)];
    if (letter) return `\\${letter}`;
    const digits = code.toString(16);
    return unicode ? `\\u{${digits}}` : `\\u${digits.padStart(4, "0")}`;
  };
  return part.last === null ? char(part.first) : `${char(part.first)}-${char(part.last)}`;
}

export function patternOf(node: Tree.Class): { source: string; flags: string } {
  const unicode = isUnicode(node);
  return {
    source: `[${node.inverted ? "^" : ""}${node.parts.map((part) => spell(part, unicode)).join("")}]`,
    flags: (node.flags.includes("i") ? "i" : "") + (unicode ? "u" : ""),
  };
}

/** The characters that the parts name, leaving out properties. */
export function listedIn(parts: readonly Tree.ClassPart[]): CharSet {
  return union(parts.flatMap((part) => (part.kind === "property" ? [] : [[part.first, part.last ?? part.first]])));
}

export function matcherOf(node: Tree.Class): Pick<CharClass, "set" | "beyondAscii" | "codePoints"> {
  const { source, flags } = patternOf(node);
  const codePoints = isUnicode(node);
  const listed = listedIn(node.parts);
  const plain = intersect(node.inverted ? complement(listed) : listed, codePoints ? ANY_CHAR : [[0, 0xffff]]);
  const hasProperty = node.parts.some((part) => part.kind === "property");
  if (!hasProperty && !flags.includes("i")) return { set: plain, codePoints };

  const pattern = new RegExp(source, flags);
  const matching = (codes: readonly number[]): CharSet =>
    setOf(codes.filter((code) => pattern.test(String.fromCharCode(code))));
  if (hasProperty || !covers(ASCII, listed)) {
    return { set: union(matching(ASCII_CODES), BEYOND_ASCII), beyondAscii: { source, flags }, codePoints };
  }
  const folded = [...ASCII_CODES, LONG_S, KELVIN_SIGN];
  return { set: union(subtract(plain, setOf(folded)), matching(folded)), codePoints };
}
