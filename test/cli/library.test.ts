import * as library from "@pcgen/grammar";
import { expect, test } from "vitest";
import { project } from "./project.js";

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

test("without readFile, grammars are read from the disk", async () => {
  const p = project({
    "main.peg": 'import { word } from "./word.peg"\nmain = word',
    "word.peg": Buffer.from('\uFEFFword = "é"', "utf16le"),
    "latin.peg": Buffer.from('word = "é"', "latin1"),
  });
  expect(await library.compile({ path: p.at("main.peg"), ...QUICK })).toMatchObject({
    output: { code: expect.stringContaining("é") },
    dependencies: [p.at("main.peg"), p.at("word.peg")],
  });
  const { diagnostics } = await library.compile({ path: p.at("latin.peg"), ...QUICK });
  expect(diagnostics).toMatchObject([{ code: "unreadable-file", message: expect.stringContaining("UTF-8") }]);
});

test.each([
  [{ memo: "bogus" }, '`memo` must be one of "auto", "all", "none", not "bogus"'],
  [{ format: "esm" }, '`format` must be one of "ts", "js", "mjs", "cjs", not "esm"'],
  [{ start: "a" }, "`start` must be an array of names"],
  [{ optimize: "false" }, "`optimize` must be true or false"],
  [{ path: undefined }, "`path` must be a string, not undefined"],
  [{ dependencies: { _: "lodash" } }, "Only a Peggy grammar"],
])("the option %j is refused", async (options, message) => {
  expect(await library.compile({ path: "g.peg", source: 'a = "x"', ...QUICK, ...options })).toMatchObject({
    output: undefined,
    diagnostics: [{ severity: "error", code: "bad-option", message: expect.stringContaining(message) }],
  });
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
      fixes: [],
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
