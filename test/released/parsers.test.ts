// Parsers that an earlier release built with `--runtime` import today's runtime. See README.md.
import * as runtime from "@pcgen/runtime";
import { transformSync } from "esbuild";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { answersOf, CALLS } from "./calls.js";

const at = (file) => fileURLToPath(new URL(file, import.meta.url));
const read = (file) => fs.readFileSync(at(file), "utf8").replaceAll("\r\n", "\n");
const names = Object.keys(CALLS);

function load(name) {
  const module = { exports: {} };
  const { code } = transformSync(read(`parsers/${name}.generated.ts`), { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, (id) => (id === "@pcgen/runtime" ? runtime : load("library")));
  return module.exports;
}

test.each(names)("the released %s parser gives the same values and errors", async (name) => {
  const lines = (text) =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  expect(lines(await answersOf(name, load(name)))).toEqual(lines(read(`parsers/${name}.answers.jsonl`)));
});

test("the released parsers pass the type checker, and every released name is still exported", () => {
  const index = at("../../packages/runtime/src/index.ts");
  const program = ts.createProgram([index, ...names.map((name) => at(`parsers/${name}.generated.ts`))], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
    strict: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    skipDefaultLibCheck: true,
    paths: { "@pcgen/runtime": [index] },
  });
  const errors = ts.getPreEmitDiagnostics(program);
  expect(
    errors.map((error) => `${error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`),
  ).toEqual([]);

  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(index)));
  const { values, types } = JSON.parse(read("names.json"));
  expect(values.filter((name) => !(name in runtime))).toEqual([]);
  expect(types.filter((name) => !exported.some((symbol) => symbol.name === name))).toEqual([]);
});
