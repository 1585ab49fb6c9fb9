import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { build } from "./support/build.js";
import { parseCases, readCases } from "./support/case-files.js";
import { runChecks } from "./support/checks.js";

const folder = new URL("cases/", import.meta.url);
const names = fs.readdirSync(folder).filter((name) => name.endsWith(".cases"));

const ON_TIME = ["auto-memo.cases", "closers.cases"];

const MODES = {
  "by default": { checkTypes: true },
  "with every rule memoized": { memo: "all" },
  "without memoization or optimization": { memo: "none", optimize: false },
};

for (const [mode, options] of Object.entries(MODES)) {
  for (const name of names) {
    if (ON_TIME.includes(name) && options.memo === "none") continue;
    describe(`${name} ${mode}`, () => {
      for (const { title, grammar, files, checks } of readCases(new URL(name, folder))) {
        // Checking types is slow, so the other modes do it only for a case that is about being refused.
        const checkTypes = options.checkTypes ?? /\brefused\(/.test(checks);
        test(title, async () => runChecks(checks, await build(grammar, { ...options, checkTypes, files })));
      }
    });
  }
}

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
