// Which of a tsconfig's referenced projects a grammar belongs to.
import { expect, test } from "vitest";
import { project, succeeded } from "./project.js";

const config = (include, lib, more) =>
  JSON.stringify({
    include,
    compilerOptions: { lib: ["es2022"], types: [], paths: { "@lib/*": [`./${lib}/*`] } },
    ...more,
  });
const references = (...paths) => paths.map((path) => ({ path }));

const FILES = {
  "tsconfig.tools.json": config(["tools", "src"], "tools", { exclude: ["src/grammars"] }),
  "tsconfig.app.json": config(["src/**/*.ts"], "src"),
  "tools/value.ts": "export const value = 1;",
  "src/value.ts": 'export const value: string = "app";',
  "src/grammars/g.peg": '{{ import { value } from "@lib/value"; }}\na = "" { return value; }\n%test a "" => { "app" }',
};

test.each([
  ["lists only projects", { files: [], references: references("./tsconfig.tools.json", "./tsconfig.app.json") }],
  ["has files of its own", { include: ["tools"], references: references("./tsconfig.app.json") }],
  ["lists a list", { files: [], references: references("./tsconfig.tools.json", "./tsconfig.all.json") }],
])("where the nearest %s, the one whose `include` covers the grammar counts", async (_, root) => {
  const all = { files: [], references: references("./tsconfig.app.json", ".") };
  const p = project({ ...FILES, "tsconfig.json": JSON.stringify(root), "tsconfig.all.json": JSON.stringify(all) });
  const grammar = "src/grammars/g.peg";
  expect(succeeded(await p.call(grammar, "-o", "-", "--no-prettier"))).toContain("export type A = string;");
  expect(succeeded(await p.call("run", grammar, "--text", ""))).toBe('"app"');
  expect(succeeded(await p.call("test", grammar))).toContain("1 example passed");
});
