import { compile } from "@pcgen/grammar";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./support.js";

test("types show the promises that the grammar's text does not, and each is reported once", async () => {
  const folder = folderWith({
    "names.ts": `export declare function known(name: string): Promise<boolean>;
      export declare function cached(name: string): boolean;`,
  });
  const grammar = [
    `{{ import { cached, known } from "./names.js"; async function own() { return true; } }}`,
    `%options { db: { has(name: string): Promise<boolean> } }`,
    `s = name:alpha1 &{ return known(name); }`,
    `  !{ return cached(name) || !options.db.has(name); }`,
    `  verify(".", { known })`,
    `  verify(".", { (dot) => known(dot) })`,
    `  &{ return own(); }`,
    `  verify(".", { cached }) &{ return cached(name); } { return known(name); }`,
  ].join("\n");
  const { diagnostics } = await compile({ path: path.join(folder, "g.peg"), source: grammar, prettier: false });
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`).sort()).toEqual(
    [3, 4, 5, 6, 7].map((line) => `${line} async-predicate`),
  );
});
