// From a failure to the fields of a ParseError. Shares no code with the runtime.
import { typeOfToken } from "./terminals.js";

/** Those that tests put in their inputs. */
const INVISIBLE = {
  __proto__: null,
  "\ufeff": "a byte-order mark (U+FEFF)",
  "\u00a0": "an invisible character (U+00A0)",
};

export function positionOf(input, offset) {
  if (typeof input !== "string") return { offset, line: 1, column: offset + 1 };
  const lineStarts = Array.from(input.matchAll(/\r\n|\r|\n/g), (ending) => ending.index + ending[0].length);
  const passed = [0, ...lineStarts].filter((start) => start <= offset);
  return { offset, line: passed.length, column: offset - passed.at(-1) + 1 };
}

export function locationOf(input, source, { start, end }) {
  return { ...(source !== undefined && { source }), start: positionOf(input, start), end: positionOf(input, end) };
}

export function errorOf(failure, input, source) {
  const { found, shown, end } = foundAt(input, failure.start, failure.offset);
  const expected = expectedOf(failure.expectations);
  const wanted = new Intl.ListFormat("en-US", { type: "disjunction" }).format(expected.map((one) => one.description));
  return {
    message:
      (failure.message ?? failure.cause) ||
      (wanted ? `Expected ${wanted} but ${shown} found.` : `Unexpected ${shown}.`),
    expected,
    found,
    location: locationOf(input, source, { start: failure.start, end }),
    context: failure.context,
    notes: [],
  };
}

function expectedOf(expectations) {
  const compare = (a, b) => Number(a > b) - Number(a < b);
  return expectations
    .map(({ type, text }) =>
      type === "literal" ? { type, description: JSON.stringify(text), text } : { type, description: text },
    )
    .sort((a, b) => compare(a.description, b.description) || compare(a.type, b.type))
    .filter((one, index, all) => one.description !== all[index - 1]?.description);
}

function foundAt(input, start, last) {
  if (start >= input.length) return { found: null, shown: "end of input", end: start };
  if (typeof input === "string") {
    const [found] = last > start ? [input.slice(start, last)] : input.slice(start, start + 2);
    const quoted = JSON.stringify(found.length > 40 ? `${found.slice(0, 40)}…` : found);
    return { found, shown: INVISIBLE[found] ?? quoted, end: start + found.length };
  }
  const end = Math.max(last, start + 1);
  const items = [...input.slice(start, end)];
  if (input instanceof Uint8Array) {
    const found = items
      .slice(0, 8)
      .map((byte) => `0x${byte.toString(16).padStart(2, "0")}`)
      .join(" ");
    return { found, shown: items.length > 8 ? `${found} …` : found, end };
  }
  const found = items.slice(0, 5).map(typeOfToken).join(" ");
  return { found, shown: JSON.stringify(found), end };
}
