import {
  ANY_CHAR,
  ASCII,
  BEYOND_ASCII,
  type CharSet,
  complement,
  covers,
  intersect,
  LAST_CODE_POINT,
  overlaps,
  subtract,
  SURROGATES_AND_PAIRS,
} from "../core/char-set.js";
import type { CharClass } from "../core/expressions.js";
import type { Emission } from "./emission.js";
import { all, any, compare, type Condition, negate, truthy } from "./conditions.js";
import { quote } from "./text.js";

/** A set that takes more comparisons than this is looked up in a table. */
const MAX_COMPARISONS = 4;

/** Whether the class must see a whole code point to decide, and not just its first unit. */
export function needsCodePoint({ codePoints, set, beyondAscii }: CharClass): boolean {
  return (
    codePoints &&
    (beyondAscii !== undefined || (overlaps(set, SURROGATES_AND_PAIRS) && !covers(set, SURROGATES_AND_PAIRS)))
  );
}

/** Whether `c`, a unit or -1 for the end, is in the set. */
export function unitTest(emission: Emission, set: CharSet, c: string): Condition {
  const last = emission.input.kind === "bytes" ? 0xff : 0xffff;
  const units = intersect(set, [[0, last]]);
  return setTest(
    emission,
    units.map(([from, to]) => [from, to === last ? LAST_CODE_POINT : to]),
    c,
  );
}

/** Whether the character at `pos` is in the class. `c` is its first unit, or -1 for the end. */
export function classTest(emission: Emission, item: CharClass, c: string): Condition {
  const { set, beyondAscii } = item;
  const pattern = beyondAscii && patternName(emission, beyondAscii.source, beyondAscii.flags);
  const beyond = pattern
    ? `${pattern}.test(String.fromCodePoint(c))`
    : rangesTest(intersect(set, BEYOND_ASCII), "c").yes;
  if (!needsCodePoint(item)) return pattern ? tableTest(emission, set, beyond, c) : unitTest(emission, set, c);
  const test = emission.share("is", (name) =>
    [
      `function ${name}(c: number, pos: number): boolean {`,
      `  if (c < 128) return ${asciiTest(emission, set)};`,
      "  c = $input.codePointAt(pos) ?? c;",
      `  return ${beyond};`,
      "}",
    ].join("\n"),
  );
  return truthy(`${test}(${c}, pos)`);
}

export function patternName(emission: Emission, source: string, flags: string): string {
  return emission.share("pattern", (name) => `const ${name} = new RegExp(${quote(source)}, "${flags}");`);
}

/** Whether testing for the set mentions the character just once. */
export function isOneComparison(set: CharSet): boolean {
  return comparisonsFor(set) <= 1;
}

function comparisonsFor(set: CharSet): number {
  return set.reduce((count, [first, last]) => count + (first === last || last === LAST_CODE_POINT ? 1 : 2), 0);
}

function setTest(emission: Emission, set: CharSet, c: string): Condition {
  const others = complement(set);
  const [lowest] = set;
  // A set that has nearly everything is tested by what it lacks. Its lower bound also rules out the end.
  const gaps = lowest ? subtract(others, [[0, lowest[0]]]) : [];
  const byGaps =
    lowest &&
    !overlaps(others, [[LAST_CODE_POINT, LAST_CODE_POINT]]) &&
    comparisonsFor(gaps) + 1 <= comparisonsFor(set);
  if (Math.min(comparisonsFor(set), byGaps ? comparisonsFor(gaps) + 1 : Infinity) > MAX_COMPARISONS && set.length > 2) {
    const beyond = intersect(set, BEYOND_ASCII);
    if (overlaps(set, ASCII))
      return tableTest(emission, set, covers(beyond, BEYOND_ASCII) ? "true" : rangesTest(beyond, "c").yes, c);
  }
  if (byGaps) return all([negate(compare(c, "<", lowest[0])), ...gaps.map((gap) => negate(rangesTest([gap], c)))]);
  // Most of what follows whitespace is ruled out by one comparison, and a space is the likeliest to match.
  const highest = set.at(-1)?.[1] ?? 0;
  if (highest === 0x20 && comparisonsFor(set) > 2)
    return all([negate(compare(c, ">", highest)), rangesTest(set.toReversed(), c)]);
  return rangesTest(set, c);
}

function rangesTest(set: CharSet, c: string): Condition {
  return any(
    set.map(([first, last]) => {
      if (first === last) return compare(c, "===", first);
      if (first + 1 === last) return any([compare(c, "===", first), compare(c, "===", last)]);
      const from = negate(compare(c, "<", first));
      return last === LAST_CODE_POINT ? from : all([from, negate(compare(c, ">", last))]);
    }),
  );
}

/** Whether `c`, which is below 128, is in the set. */
function asciiTest(emission: Emission, set: CharSet): string {
  if (!overlaps(set, ASCII)) return "false";
  const escape = (code: number): string =>
    code < 0x20 || code === 0x7f
      ? `\\x${code.toString(16).padStart(2, "0")}`
      : String.fromCharCode(code).replace(/[-/[\\\]^]/, "\\$&");
  const source = intersect(set, ASCII).map(([first, last]) =>
    first === last ? escape(first) : `${escape(first)}-${escape(last)}`,
  );
  const table = emission.share("table", (name) => `const ${name} = $asciiTable(/[${source.join("")}]/);`);
  return `c >= 0 && ${table}[c] === 1`;
}

function tableTest(emission: Emission, set: CharSet, beyondAscii: string, c: string): Condition {
  const ascii = asciiTest(emission, set);
  const body = beyondAscii === "false" ? `c < 128 && ${ascii}` : `c < 128 ? ${ascii} : ${beyondAscii}`;
  const test = emission.share("is", (name) => `function ${name}(c: number): boolean {\n  return ${body};\n}`);
  return truthy(`${test}(${c})`);
}

export function isEverything(set: CharSet): boolean {
  return covers(set, intersect(ANY_CHAR, [[0, 0xffff]]));
}
