// The interpreter has to be right for agreement with it to mean anything, so it runs the case files too.
import fs from "node:fs";
import { describe, test } from "vitest";
import { readCases } from "../support/case-files.js";
import { runChecks } from "../support/checks.js";
import { interpreterFor } from "./interpreter.js";

const folder = new URL("../cases/", import.meta.url);

/** Diagnostics, the module's other exports, excerpts, and inputs so long that only a real parser gets through them. */
const ABOUT_THE_COMPILER = /\b(refused|warns|clean|parser)\(|\.(repeat|format)\(/;

for (const name of fs.readdirSync(folder).filter((file) => file.endsWith(".cases"))) {
  const cases = readCases(new URL(name, folder)).filter(({ checks }) => !ABOUT_THE_COMPILER.test(checks));
  if (cases.length === 0) continue;
  describe(name, () => {
    for (const { title, grammar, files, checks } of cases) {
      test(title, () => runChecks(checks, { parser: interpreterFor(grammar, { files, maxSteps: 100_000 }) }));
    }
  });
}
