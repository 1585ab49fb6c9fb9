// How the packages' files depend on each other.
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { cyclesOf } from "../packages/grammar/src/analyze/graph.js";
import { LIST, project, QUICK, root } from "./cli/project.js";

test("imports go one way", () => {
  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: ["cli/src/pcgen", "cli/src/plugin", "runtime/src/index"].map((file) => `packages/${file}.ts`),
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    tsconfig: "tsconfig.json",
    outdir: "unwritten",
    write: false,
    metafile: true,
  });
  const graph = new Map(
    Object.entries(metafile.inputs).map(([file, { imports }]) => [
      file,
      imports.filter(({ external }) => !external).map(({ path }) => path),
    ]),
  );
  expect(graph.has("packages/grammar/src/emit/choice.ts")).toBe(true);
  expect(cyclesOf(graph)).toEqual([]);
});

test("a build loads TypeScript only to check types", () => {
  const spy = 'process.on("exit", () => console.log(Object.keys(require.cache).some((f) => /ts-morph/.test(f))));';
  const p = project({ "g.peg": `{{ const n: number = 1; }}\n${LIST}`, "g.peggy": 's = "a"', "spy.cjs": spy });
  const loads = (...args) => p.build(args, { env: { NODE_OPTIONS: "--require ./spy.cjs" } }).endsWith("true");
  expect([loads("g.peg", "-o", "p.js", ...QUICK), loads("g.peggy", "-o", "q.cjs")]).toEqual([false, false]);
  expect(loads("g.peg", "-o", "p.ts")).toBe(true);
});
