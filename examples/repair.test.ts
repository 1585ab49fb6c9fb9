// Repair of grammars that were written without a thought for it, on the public corpora.
import { expect, test } from "vitest";
import { LANGUAGES, repairRates } from "../bench/repair/mistakes.js";
import { pcgenParser } from "../bench/support/parsers.js";

test.for(["JSON", "TOML"])("one mistake in %s gives a value and one error", async (name, { skip }) => {
  const language = LANGUAGES[name];
  if (language.files().length === 0) skip();
  const { value, exact } = repairRates(await pcgenParser(language.grammar, { exports: ["repair"] }), language, 1, 100);
  expect(value).toBeGreaterThanOrEqual(0.99);
  expect(exact).toBeGreaterThanOrEqual(0.95);
});
