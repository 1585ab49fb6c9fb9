import * as library from "@pcgen/grammar";
import { expect, test } from "vitest";

const QUICK = { checkTypes: false, prettier: false };

test("the library exports only compile", () => {
  expect(Object.keys(library)).toEqual(["compile"]);
});

test("grammars come through readFile, and are listed as dependencies", async () => {
  const files = new Map([
    ["/virtual/main.peg", 'import { word } from "./lib/word.peg"\nmain = word'],
    ["/virtual/lib/word.peg", "word = $[a-z]+"],
  ]);
  const compile = () => library.compile({ path: "/virtual/main.peg", readFile: (file) => files.get(file), ...QUICK });
  const dependencies = [...files.keys()];
  expect(await compile()).toMatchObject({
    output: { code: expect.stringContaining("parse") },
    diagnostics: [],
    dependencies,
  });
  files.delete("/virtual/lib/word.peg");
  expect(await compile()).toMatchObject({ output: undefined, diagnostics: [{ line: 1 }], dependencies });
});

test("a diagnostic is plain data, with its place in lines and columns", async () => {
  const source = '\uFEFFa = b\r\nb = "😀" missing\r\n';
  const { diagnostics } = await library.compile({ path: "g.peg", source, ...QUICK });
  expect(JSON.parse(JSON.stringify(diagnostics))).toEqual([
    {
      severity: "error",
      code: "unknown-rule",
      message: expect.stringContaining("missing"),
      hints: expect.any(Array),
      notes: [],
      path: "g.peg",
      line: 2,
      column: 10,
      endLine: 2,
      endColumn: 17,
      sourceLine: 'b = "😀" missing',
    },
  ]);
});

test("a grammar that cannot be read is a diagnostic, not an exception", async () => {
  const readFile = () => {
    throw new Error("The drive is gone.");
  };
  for (const options of [{}, { readFile }]) {
    const result = await library.compile({ path: "nowhere.peg", ...options });
    expect(result).toMatchObject({ output: undefined, diagnostics: [{ severity: "error", path: "nowhere.peg" }] });
  }
});
