// Sets of characters in the output: a few comparisons, or a table at module level.
import type { First } from "../analyze/first.js";
import {
  ASCII,
  type CharSet,
  complement,
  contains,
  covers,
  intersect,
  LAST_CODE_POINT,
  overlaps,
  sizeOf,
  SURROGATES_AND_PAIRS,
  UNITS,
} from "../core/char-set.js";
import type { CharClass } from "../core/expressions.js";
import { any, binary, call, character, literal } from "../js/build.js";
import { js } from "../js/template.js";
import type { Expression } from "../js/tree.js";
import { POS } from "./names.js";
import type { Next } from "./target.js";
import type { Writer } from "./writer.js";

/** A set that takes more comparisons than this is looked up. */
const MAX_COMPARISONS = 2;

/** Sets that many rules use are named for what they are, and others for the first rule that uses them. */
const WELL_KNOWN: Readonly<Record<string, string>> = {
  "[0-9]": "digit",
  "[0-9A-Fa-f]": "hex",
  "[A-Za-z]": "letter",
  "[0-9A-Z_a-z]": "word",
  "[\\t\\n\\r ]": "whitespace",
  "[\\t ]": "space",
  "[^]": "any",
};

/** Whether the class must see a whole code point to decide, and not just its first unit. */
export function needsCodePoint({ codePoints, set, beyondAscii }: CharClass): boolean {
  const hasSomePairs = overlaps(set, SURROGATES_AND_PAIRS) && !covers(set, SURROGATES_AND_PAIRS);
  return codePoints && (beyondAscii !== undefined || hasSomePairs);
}

export function mayBeWide({ codePoints, set }: CharClass): boolean {
  return codePoints && overlaps(set, SURROGATES_AND_PAIRS);
}

/** Whether the unit `c` is one of the set's few. */
export function amongTest(set: CharSet, c: Expression): Expression {
  const codes = codesOf(set);
  const [upper = 0, lower] = codes;
  const isLetter = codes.length === 2 && upper >= 0x41 && upper <= 0x5a && lower === (upper | 32);
  return isLetter
    ? js`(${c} | 32) === ${character(lower)}`
    : any(...codes.map((code) => binary(c, "===", character(code))));
}

export function codesOf(set: CharSet): number[] {
  return set.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

/**
 * True wherever the unit at `pos` is in the set, and perhaps elsewhere. With `records`, also wherever failures are
 * recorded. `next` is that unit, if it has been read. `owner` names the table, if one is needed.
 */
export function mayStartTest(
  out: Writer,
  { units, orEnd = false }: Omit<First, "otherwise">,
  records: boolean,
  next: Next | undefined,
  owner: string,
): Expression {
  const read = (): Expression => next?.unit ?? out.constant("c", call("$at", POS));
  const orRecorded = records ? [next?.tryAll ?? js`${POS} >= $from`] : [];
  if (sizeOf(units) + Number(orEnd) <= MAX_COMPARISONS) {
    const c = read();
    return any(amongTest(units, c), ...(orEnd ? [js`${c} < 0`] : []), ...orRecorded);
  }
  const source = sourceOf(intersect(units, ASCII), false);
  const table = out.emission.share(`starts$${WELL_KNOWN[source] ?? owner}`, source, () =>
    call("$starts", pattern(source, "")),
  );
  if (out.emission.input.kind === "text") return call("$mayStart", POS, table);
  return any(js`${table}[${read()} & 0xff] !== 0`, ...orRecorded);
}

/** The class as the steps take it. One that records nothing shares the object of one that does. */
export function classObject(out: Writer, item: CharClass): Expression {
  const { emission } = out;
  const { source, flags } = patternOf(item);
  const like = item.expected ? item : (emission.recordedClasses.find((other) => isSameClass(item, other)) ?? item);
  const { type = "class", text } = like.expected ?? {};
  const name = text?.kind === "constant" ? String(text.value) : undefined;
  const shown = name !== undefined && type === "class" && canStandFor(name, item) ? name : source;
  const details = name === undefined || (name === shown && type === "class") ? [] : [literal(type), literal(name)];
  const key = JSON.stringify([shown, flags, details]);
  return emission.share(`chars$${WELL_KNOWN[source] ?? /^\[\\p\{(\w+)\}\]$/.exec(source)?.[1] ?? out.rule}`, key, () =>
    call("$class", pattern(shown, flags), ...details),
  );
}

export function pattern(source: string, flags: string): Expression {
  // A literal would need more escapes, and the parser that formats the output may not know all of its syntax.
  const isPlain = /^\[[ -~]*\]$/.test(source) && !source.slice(1, -1).replace(/\\./g, "").includes("]");
  return isPlain
    ? { kind: "literal", text: `/${source}/${flags}` }
    : js`new RegExp(${literal(source)}, ${literal(flags)})`;
}

function isSameClass(a: CharClass, b: CharClass): boolean {
  const isSameSet = a.set.length === b.set.length && String(a.set) === String(b.set);
  return (
    isSameSet &&
    mayBeWide(a) === mayBeWide(b) &&
    a.beyondAscii?.source === b.beyondAscii?.source &&
    a.beyondAscii?.flags === b.beyondAscii?.flags
  );
}

function patternOf(item: CharClass): { source: string; flags: string } {
  if (item.beyondAscii) return item.beyondAscii;
  const isWide = mayBeWide(item);
  return { source: sourceOf(isWide ? item.set : intersect(item.set, UNITS), isWide), flags: isWide ? "u" : "" };
}

/** Whether the class as the grammar writes it is a regular expression for the same set, so that it can stand once. */
function canStandFor(text: string, item: CharClass): boolean {
  if (item.beyondAscii || !/^\[.*\]$/s.test(text) || /\\[pPsS]/.test(text)) return false;
  const { flags } = patternOf(item);
  const edges = item.set.flatMap(([first, last]) => [first - 1, first, last, last + 1]);
  const codes = [...Array(0x100).keys(), 0xffff, ...edges].filter(
    (code) => code >= 0 && code <= (flags ? LAST_CODE_POINT : 0xffff),
  );
  try {
    const written = new RegExp(text, flags);
    return (
      written.source === text &&
      codes.every((code) => written.test(String.fromCodePoint(code)) === contains(item.set, code))
    );
  } catch {
    return false;
  }
}

function sourceOf(set: CharSet, isWide: boolean): string {
  const others = intersect(complement(set), isWide ? [[0, LAST_CODE_POINT]] : UNITS);
  const isNegated = contains(set, 0xffff) && others.length <= set.length;
  const escape = (code: number): string => {
    const letter = "tnvfr"[code - 9];
    if (letter) return `\\${letter}`;
    if (code >= 0x20 && code < 0x7f) return String.fromCharCode(code).replace(/[-[\\\]^]/, "\\$&");
    const digits = code.toString(16);
    return code <= 0xff
      ? `\\x${digits.padStart(2, "0")}`
      : isWide && code >= 0xd800
        ? `\\u{${digits}}`
        : `\\u${digits.padStart(4, "0")}`;
  };
  const ranges = (isNegated ? others : set).map(([first, last]) =>
    first === last ? escape(first) : `${escape(first)}${last > first + 1 ? "-" : ""}${escape(last)}`,
  );
  return `[${isNegated ? "^" : ""}${ranges.join("")}]`;
}
