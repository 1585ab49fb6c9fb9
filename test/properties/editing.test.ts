// What `repair` and `complete` promise, on random grammars. PCGEN_EDITS sets how many, and PCGEN_SEED which.
import fc from "fast-check";
import { expect, test } from "vitest";
import { applied } from "../../bench/repair/mistakes.js";
import { build, parserFor } from "../support/build.js";
import { describeSample, samples } from "./samples.js";
import { textOf } from "./grammars.js";
import { inputOf } from "./writer.js";

const COUNT = Number(process.env.PCGEN_EDITS ?? 30);
const EXPORTS = { exports: ["repair", "complete"], runtime: "@pcgen/runtime" };
/** These put positions into a value, or let them decide. */
const SEES_POSITIONS = /\b(?:offset|index|line|col|pos|spanned|positioned|node|range|location|adjacent|map_lines)\b/;
/** These may report a failure at an earlier place than the furthest. */
const MOVES_ERRORS =
  /\b(?:quiet|opaque|commit|cut|verify|filter|map_opt|error|fatal|fail|explain|map_parser|map_lines|peek|followed_by|take_until)\b|[&~]/;

const fieldsOf = ({ message, expected, found, location }) => ({ message, expected, found, location });

function outcomeOf(job) {
  try {
    return job();
  } catch (thrown) {
    return { thrown };
  }
}

function positionIn(input, offset) {
  const lines = input.slice(0, offset).split(input[offset] === "\n" ? /\r\n|\r(?!$)|\n/ : /\r\n?|\n/);
  return { offset, line: lines.length, column: lines.at(-1).length + 1 };
}

function checkRepair(parser, text, input, options, tally) {
  const parsed = parser.safeParse(input, options);
  const result = parser.repair(input, options);
  if (parsed.ok) return expect(result).toEqual({ value: parsed.value, errors: [] });
  tally.wrong++;
  expect(fieldsOf(result.errors[0])).toEqual(fieldsOf(parsed.errors[0]));
  for (const { start, end } of result.errors
    .flatMap((error) => [error, ...error.notes])
    .map(({ location }) => location)) {
    expect(start.offset <= end.offset && end.offset <= input.length).toBe(true);
    expect([start, end]).toEqual([positionIn(input, start.offset), positionIn(input, end.offset)]);
  }
  if (!("value" in result)) return;
  tally.mended++;
  const fixes = result.errors.flatMap((error) => error.fixes);
  expect(
    fixes.every(
      ({ start, end }, index) => (fixes[index - 1]?.end ?? 0) <= start && start <= end && end <= input.length,
    ),
  ).toBe(true);
  const mended = parser.safeParse(applied(input, fixes), options);
  expect(mended.errors).toBeUndefined();
  if (!SEES_POSITIONS.test(text)) expect(result.value).toEqual(mended.value);
}

function checkCompletion(parser, text, input, options, tally) {
  const offset = Math.max(input.length - 1, options.offset ?? 0);
  const before = input.slice(0, offset);
  const { start, end, items } = parser.complete(input, offset, options);
  expect({ start, end, items }).toEqual(parser.complete(before, offset, options));
  const stuck = (input) =>
    outcomeOf(() => parser.safeParse(input, options)).errors?.[0].location.start.offset ?? Infinity;
  // An earlier mistake is mended first, and then says nothing about the item.
  if (MOVES_ERRORS.test(text) || stuck(before.slice(0, start)) < start) return;
  for (const { text: literal } of items.filter(({ type }) => type === "literal")) {
    tally.offered++;
    expect(stuck(before.slice(0, start) + literal), `${JSON.stringify(literal)} at ${start}`).toBeGreaterThan(start);
  }
}

test("repair and complete keep their promises on random grammars", async () => {
  const tally = { wrong: 0, mended: 0, offered: 0 };
  const texts = samples().filter(({ grammar }) => grammar.kind === "text");
  let turn = 0;
  const property = fc.asyncProperty(texts, async ({ grammar, trials }) => {
    const text = textOf(grammar);
    const { parser } = await build(text, EXPORTS);
    if (!parser) return;
    const plain = await parserFor(
      text,
      turn++ % 2 ? { ...EXPORTS, memo: "all", optimize: false } : { runtime: EXPORTS.runtime },
    );
    for (const { units, options } of trials) {
      const input = inputOf(units, "text");
      const expected = outcomeOf(() => plain.safeParse(input, options));
      expect(outcomeOf(() => parser.safeParse(input, options))).toEqual(expected);
      if (expected.thrown) continue;
      checkRepair(parser, text, input, options, tally);
      checkCompletion(parser, text, input, options, tally);
      if (!plain.repair) continue;
      const fixesBy = ({ repair }) => repair(input, options).errors.map(({ fixes }) => fixes);
      expect(fixesBy(parser)).toEqual(fixesBy(plain));
    }
  });
  const { counterexample, errorInstance } = await fc.check(property, {
    numRuns: COUNT,
    seed: Number(process.env.PCGEN_SEED ?? 1),
  });
  if (counterexample)
    throw new Error(`${describeSample(counterexample[0])}\n${errorInstance.message}`, { cause: errorInstance });

  // Many random grammars match nothing at all, so not every input can be mended.
  expect(tally.mended / tally.wrong).toBeGreaterThan(0.5);
  expect(tally.offered).toBeGreaterThan(COUNT / 4);
}, 3_600_000);
