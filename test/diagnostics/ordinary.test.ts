// Whole grammars, correct and written the usual way, on which no warning may go off.
import fs from "node:fs";
import { expect, test } from "vitest";
import { report } from "./report.js";

function grammarsIn(folder) {
  const url = new URL(folder, import.meta.url);
  return fs.readdirSync(url).map((name) => [name, fs.readFileSync(new URL(name, url), "utf8")]);
}

test.each(grammarsIn("ordinary/"))("%s", async (_, grammar) => {
  expect(await report(grammar)).toBe("");
});

test.each(grammarsIn("../node_modules/pegjs/examples/"))("PEG.js's %s", async (name, grammar) => {
  // Its CSS grammar does have this fault: `[0-9]+ / [0-9]* "." [0-9]+` stops at the point of `1.5`.
  const faults = name === "css.pegjs" ? ["[shadowed-alternative]"] : null;
  const text = await report(grammar, { dialect: "peggy", memo: "auto", optimize: false });
  expect(text.match(/\[[a-z-]+\]$/gm)).toEqual(faults);
});
