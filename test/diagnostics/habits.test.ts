import { describe, expect, test } from "vitest";
import { build, describeDiagnostics } from "../support/build.js";
import { applyFix } from "./fixes.js";
import { HABITS } from "./habits.js";
import { report } from "./report.js";

/** Applies the first fix there is, again and again, as an author would. */
async function mend(grammar) {
  for (let round = 0; round < 10; round++) {
    const fix = (await build(grammar)).diagnostics.flatMap(({ fixes }) => fixes)[0];
    if (!fix) break;
    grammar = applyFix(grammar, fix);
  }
  return grammar;
}

describe.each(Object.entries(HABITS))("%s", (_, habits) => {
  for (const [grammar, advice, mended, byHand] of habits) {
    test(grammar, async () => {
      const { diagnostics } = await build(grammar);
      expect([diagnostics[0]?.message, ...(diagnostics[0]?.hints ?? [])].join("\n")).toContain(advice);
      if (!byHand) expect(await mend(grammar)).toBe(mended);
      expect(describeDiagnostics((await build(mended)).diagnostics)).toBe("");
    });
  }

  test("the messages", async () => {
    const reports = await Promise.all(habits.map(([grammar]) => report(grammar)));
    expect(reports.join("\n\n")).toMatchSnapshot();
  });
});
