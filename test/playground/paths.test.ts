import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { browserHost } from "../../packages/grammar/src/paths/browser-host.js";

const name = fc.constantFrom("a", "b.peg", "c.d.ts", ".hidden", "end.", ".", "..");
const anyPath = fc
  .tuple(fc.constantFrom("", "/"), fc.array(name, { maxLength: 4 }), fc.constantFrom("", "/"))
  .map(([root, names, end]) => root + names.join("/") + (names.length > 0 ? end : ""));

test("a browser's paths are those of POSIX, from the root", () => {
  const { path } = browserHost;
  const agree = (a, b) => {
    for (const method of ["isAbsolute", "dirname", "basename", "extname"]) {
      expect(path[method](a), method).toBe(posix[method](a));
    }
    expect(path.parse(`${a}/b.peg`).name).toBe("b");
    expect(path.join(a, b)).toBe(posix.join(a, b));
    expect(path.resolve(a, b)).toBe(posix.resolve("/", a, b));
    expect(path.relative(a, b)).toBe(posix.relative(posix.resolve("/", a), posix.resolve("/", b)));
  };
  fc.assert(fc.property(anyPath, anyPath, agree), { seed: 1, numRuns: 500 });
});
