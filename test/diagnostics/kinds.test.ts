import { describe, expect, test } from "vitest";
import { build } from "../support/build.js";
import { applyFix } from "./fixes.js";
import { KINDS } from "./kinds.js";

describe.each(Object.entries(KINDS))("%s", (code, grammars) => {
  for (const grammar of grammars) {
    test(grammar, async () => {
      const { diagnostics } = await build(grammar);
      const found = diagnostics.map((diagnostic) => `${diagnostic.severity} ${diagnostic.code}`);
      expect([...new Set(found)]).toEqual([`warning ${code}`]);

      for (const fix of diagnostics.flatMap(({ fixes }) => fixes)) {
        const mended = applyFix(grammar, fix);
        const { parser, diagnostics: left } = await build(mended);
        expect(parser, mended).toBeDefined();
        expect(left.length, mended).toBeLessThan(diagnostics.length);
      }
    });
  }
});
