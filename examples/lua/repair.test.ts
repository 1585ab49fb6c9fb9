// The rates that `pnpm bench:repair` reports, on fewer of the same seeded mistakes.
import { describe, expect, test } from "vitest";
import { applied, damaged, LANGUAGES, repairRates, tokensOf, unoffered } from "../../bench/repair/mistakes.js";
import { randomSource } from "../../bench/support/random.js";
import * as lua from "./parser.js";

const { Lua } = LANGUAGES;

function nodesIn(value) {
  const inner = typeof value === "object" && value !== null ? Object.values(value).flatMap(nodesIn) : [];
  return value?.type ? [value, ...inner] : inner;
}

describe.skipIf(Lua.files().length === 0)("on Penlight with seeded mistakes", () => {
  test("one mistake gives a value and one error", () => {
    const { value, exact } = repairRates(lua, Lua, 1, 200);
    expect(value).toBeGreaterThanOrEqual(0.99);
    expect(exact).toBeGreaterThanOrEqual(0.97);
  });

  test("three mistakes give a value and three errors", () => {
    const { value, exact } = repairRates(lua, Lua, 3, 150);
    expect(value).toBeGreaterThanOrEqual(0.99);
    expect(exact).toBeGreaterThanOrEqual(0.88);
  });

  test("each name that no fix touches is where the tree says, and the tree is the mended text's", () => {
    const random = randomSource(4);
    const withoutSpans = (tree) =>
      JSON.stringify(tree, (key, value) => (key === "start" || key === "end" ? undefined : value));
    for (const text of Lua.files().slice(0, 12)) {
      const input = damaged(lua, text, tokensOf(text, Lua), 3, random);
      const { value, errors } = lua.repair(input);
      const fixes = errors.flatMap((error) => error.fixes);
      expect(withoutSpans(value)).toBe(withoutSpans(lua.parse(applied(input, fixes))));
      const isTouched = ({ start, end }) =>
        fixes.some((fix) => fix.text !== "" && fix.start <= end && start <= fix.end);
      const names = nodesIn(value).filter((node) => node.type === "Identifier" && !isTouched(node));
      expect(names.map(({ start, end }) => input.slice(start, end))).toEqual(names.map(({ name }) => name));
    }
  });

  test("complete offers the token that comes next", () => {
    expect(unoffered(lua, 150)).toEqual([]);
  });
});
