// Each entry of docs/diagnostics.md is a heading with the code, some words, and one block of this shape:
//
//   // Wrong[, with --flag value]      the text of grammar.peg
//   // In name                         another file, which the right grammar keeps unless it has its own
//   // Right[, with --flag value]
import { compile } from "@pcgen/grammar";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ERROR_CODES, WARNING_CODES } from "../../packages/grammar/src/diagnostic-codes.js";
import { scratchFolder } from "../support/scratch.js";

const page = fs.readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");
const scratch = scratchFolder();

function entriesUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return section
    .split(/^### /m)
    .slice(1)
    .map((entry) => [/^`(.*)`\n/.exec(entry)[1], entry]);
}

function exampleIn(entry, side) {
  const [, flag, value, text] = new RegExp(
    `^// ${side}(?:, with --(\\S+) (\\S+))?\\n([^]*?)^(?:// Right|\`\`\`)`,
    "m",
  ).exec(entry);
  const files = `// In grammar.peg\n${text}`.split(/^\/\/ In /m).slice(1);
  return { options: flag ? { [flag]: value } : {}, files: files.map((file) => file.split(/\n([^]*)/)) };
}

async function diagnosticsOf({ options, files }, folder, checkTypes) {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) fs.writeFileSync(path.join(folder, name), text);
  const { diagnostics } = await compile({
    path: path.join(folder, "grammar.peg"),
    readFile: (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined),
    prettier: false,
    checkTypes,
    ...options,
  });
  return diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

test("the example of silencing gets warnings only without its comments", async () => {
  const [, source] = /^## Silencing[^]*?^```peg\n([^]*?)^```/m.exec(page);
  const count = async (text) => (await diagnosticsOf({ files: [["grammar.peg", text]] }, scratch, false)).length;
  expect([await count(source), await count(source.replace(/\/\/.*/g, ""))]).toEqual([0, 3]);
});

describe.each([
  ["Errors", "error", ERROR_CODES],
  ["Warnings", "warning", WARNING_CODES],
])("%s", (heading, severity, codes) => {
  const entries = entriesUnder(heading);

  test("every code has an entry and every entry a code, in alphabetical order", () => {
    expect(entries.map(([code]) => code)).toEqual([...codes].sort());
  });

  test.each(entries)("%s: the wrong grammar gets it, and the right one gets nothing", async (code, entry) => {
    const folder = path.join(scratch, code);
    const wrong = exampleIn(entry, "Wrong");
    // Checking types is slow, so it is done only for the problems that need it.
    const untyped = await diagnosticsOf(wrong, folder, false);
    const needsTypes = untyped.length === 0;
    const found = needsTypes ? await diagnosticsOf(wrong, folder, true) : untyped;
    expect([...new Set(found)]).toEqual([`${severity} ${code}`]);
    expect(await diagnosticsOf(exampleIn(entry, "Right"), folder, needsTypes)).toEqual([]);
  });
});
