import { expect, test } from "vitest";
import { checkAgreement } from "./agreement.js";
import { FEATURES } from "./grammars.js";

test("generated parsers agree with the interpreter under every setting", async () => {
  const count = 160;
  const tally = await checkAgreement({ count, seed: 1, everySetting: true });

  // Agreement would mean little if most grammars were refused, or most inputs failed at once.
  expect(tally.refused / count).toBeLessThan(0.2);
  expect(tally.matched / tally.inputs).toBeGreaterThan(0.25);
  expect(tally.matched / tally.inputs).toBeLessThan(0.7);
  expect(tally.tooHard / tally.inputs).toBeLessThan(0.05);
  expect(tally.recovered).toBeGreaterThan(0);
  expect(tally.ordered).toBeGreaterThan(0);
  expect(Object.keys(tally.features)).toEqual(
    expect.arrayContaining(["text", "bytes", "tokens", ...Object.keys(FEATURES)]),
  );
}, 600_000);

test.each([
  ["idiom", 40, ["$number", "$concat", "$put", "$spread"]],
  ["run", 15, ["$upTo", "$resumeSearch", "$mayStart"]],
  ["scanToTag", 15, ["$spanBefore"]],
  ["manyWords", 15, ["$among"]],
])("grammars that are full of the form %s reach its shortcuts, and agree", async (focus, count, names) => {
  const { shortcuts } = await checkAgreement({ count, seed: 1, focus });
  expect(names.filter((name) => !(shortcuts[name] > 0))).toEqual([]);
});
