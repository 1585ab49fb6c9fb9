import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { build, describeDiagnostics, load } from "./support/build.js";
import { parseCases, readCases } from "./support/case-files.js";
import { runChecks } from "./support/checks.js";
import { folderWith, generate, MODES, strictErrorsOfMany } from "./types/support.js";

const folder = new URL("cases/", import.meta.url);
const names = fs.readdirSync(folder).filter((name) => name.endsWith(".cases"));

const ON_TIME = ["auto-memo.cases", "closers.cases"];

const written = [];

for (const name of names) {
  describe.each(Object.entries(MODES))(`${name}, %s`, (mode, options) => {
    for (const { title, grammar, files, checks } of readCases(new URL(name, folder))) {
      test(title, async () => {
        const output = `${title.replace(/\W+/g, "-").slice(0, 100)}.${mode}.ts`;
        const { file, code, diagnostics } = await generate(folderWith(files), grammar, output, options);
        if (!/\brefused\(/.test(checks)) expect(file, describeDiagnostics(diagnostics)).toBeDefined();
        if (file) written.push(file);
        if (ON_TIME.includes(name) && options.memo === "none") return;
        await runChecks(checks, { code, parser: code && load(code), diagnostics });
      });
    }
  });
}

test("the parsers of all those cases pass the strictest tsc", { timeout: 300_000 }, () => {
  expect(written.length).toBeGreaterThan(200);
  expect(strictErrorsOfMany(written)).toEqual([]);
});

describe("the runner", () => {
  async function run(checks) {
    const [only] = parseCases(`=== title\ns = "a"\n---\n${checks}`);
    return runChecks(only.checks, await build(only.grammar));
  }

  test("rejects a case that asserts nothing", async () => {
    await expect(run(`parser().parse("a")`)).rejects.toThrow("asserts nothing");
  });

  test.each([
    `ok("a", "b")`,
    `ok("b", "a")`,
    `prefix("ab", "a", "")`,
    `fails("a")`,
    `fails("b", 1)`,
    `fails("b", 0, ['"b"'])`,
    `fails("b", 0, /nested/)`,
    `recovers("a", "a", [0])`,
    `refused(1)`,
    `warns(1)`,
  ])("rejects %s", async (checks) => {
    await expect(run(checks)).rejects.toMatchObject({ code: "ERR_ASSERTION" });
  });
});
