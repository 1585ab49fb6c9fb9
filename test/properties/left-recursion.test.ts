// The interpreter shares the compiler's reading of left recursion, so groups of rules that call each other first are
// also held against a recognizer for context-free grammars, which knows nothing of rounds.
//
// Each suffix and base has a letter of its own, and the alternatives with a suffix come first, so that ordered choice has
// nothing to decide and the two must agree.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../support/build.js";

const LETTERS = "abcdefghijklmnop";

/** For each rule, its alternatives: arrays of letters and of the numbers of rules. */
const groups = fc
  .array(
    fc.record({
      calls: fc.array(fc.tuple(fc.nat(), fc.nat(5)), { minLength: 1, maxLength: 3 }),
      hasBase: fc.boolean(),
    }),
    {
      minLength: 2,
      maxLength: 4,
    },
  )
  .map((plans) => {
    let next = 0;
    const letter = () => LETTERS[next++];
    return plans.map(({ calls, hasBase }, rule) => [
      ...calls
        .map(([which, suffix], index) => {
          // The first calls make a ring, so that the rules are one group.
          const callee = (index === 0 ? rule + 1 : which) % plans.length;
          if (suffix < 3 && callee > rule) return [callee];
          return suffix === 5 ? [callee, letter(), which % plans.length, ")"] : [callee, letter()];
        })
        .sort((a, b) => b.length - a.length),
      ...(hasBase || rule === 0 ? [[letter()]] : []),
    ]);
  })
  .filter((rules) =>
    rules.every((_, rule) => new Set(passedOnBy(rules, rule)).size === passedOnBy(rules, rule).length),
  );

/** The rules whose match this one gives with nothing added. If one comes twice, the first way hides the second. */
function passedOnBy(rules, rule) {
  const units = rules[rule].filter(([first, ...rest]) => typeof first === "number" && rest.length === 0).flat();
  return units.flatMap((unit) => [unit, ...passedOnBy(rules, unit)]);
}

function textOf(rules) {
  const symbol = (one) => (typeof one === "number" ? `r${one}` : `"${one}"`);
  return rules
    .map((rule, index) => `r${index} = ${rule.map((all) => all.map(symbol).join(" ")).join(" / ")}`)
    .join("\n");
}

/** Gives the ends at which each rule can stop, from each start, by applying every alternative until nothing is new. */
function derivations(rules, input) {
  const ends = rules.map(() => Array.from({ length: input.length + 1 }, () => new Set()));
  const after = (starts, one) =>
    starts.flatMap((at) => (typeof one === "number" ? [...ends[one][at]] : input[at] === one ? [at + 1] : []));
  for (let isNew = true; isNew;) {
    isNew = false;
    for (const [rule, alternatives] of rules.entries()) {
      for (const [start, known] of ends[rule].entries()) {
        const size = known.size;
        for (const symbols of alternatives) for (const end of symbols.reduce(after, [start])) known.add(end);
        isNew ||= known.size > size;
      }
    }
  }
  return ends;
}

/** A text that the rule derives, unless the choices run out first. */
function sample(rules, rule, choices) {
  if (choices.length === 0) return "";
  const alternatives = rules[rule];
  const symbols = choices.length < 3 ? alternatives.at(-1) : alternatives[choices[0] % alternatives.length];
  choices.shift();
  return symbols.map((one) => (typeof one === "number" ? sample(rules, one, choices) : one)).join("");
}

test("each rule of a group gives the longest match that a context-free grammar has", async () => {
  const choices = fc.array(fc.array(fc.nat(), { minLength: 4, maxLength: 14, size: "max" }), {
    minLength: 12,
    maxLength: 12,
  });
  let longMatches = 0;
  const property = fc.asyncProperty(
    groups,
    choices,
    fc.constantFrom("auto", "all", "none"),
    async (rules, all, memo) => {
      const { parser, diagnostics } = await build(textOf(rules), {
        start: ["*"],
        memo,
        optimize: memo !== "none",
        runtime: "@pcgen/runtime",
      });
      fc.pre(!diagnostics.some(({ code }) => code === "no-base-case"));
      for (const [index, some] of all.entries()) {
        const input = sample(rules, index % rules.length, [...some]);
        for (const [rule, [ends]] of derivations(rules, input).entries()) {
          const { end = -1 } = parser.safeParse(input, { startRule: `r${rule}`, partial: true });
          expect(end, `${textOf(rules)}\nr${rule} on ${input}`).toBe(Math.max(-1, ...ends));
          if (end > 3) longMatches++;
        }
      }
    },
  );
  await fc.assert(property, { seed: 1, endOnFailure: true, numRuns: Number(process.env.PCGEN_GROUPS ?? 150) });
  expect(longMatches).toBeGreaterThan(500);
});
