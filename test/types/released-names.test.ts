// released-names.json has the types that each example's parser exported in the last release.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const released = JSON.parse(fs.readFileSync(new URL("released-names.json", import.meta.url), "utf8"));
const pathOf = (parser) => fileURLToPath(new URL(`../../examples/${parser}`, import.meta.url)).replaceAll("\\", "/");

test("the examples still export each released type, with the same values", () => {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  const additions = new Map(
    Object.entries(released).map(([parser, types]) => {
      const aliases = Object.entries(types).map(([name, type]) => `export type ${name} = ${type};`);
      return [pathOf(parser), `\nexport namespace Released { ${aliases.join("\n")} }`];
    }),
  );
  host.readFile = (file) => ts.sys.readFile(file)?.concat(additions.get(file) ?? "");
  const program = ts.createProgram([...additions.keys()], options, host);
  const checker = program.getTypeChecker();
  const exportsOf = (symbol) => new Map(checker.getExportsOfModule(symbol).map((one) => [one.name, one]));
  const isAny = (type) => Boolean(type.flags & ts.TypeFlags.Any);

  const changed = Object.entries(released).flatMap(([parser, types]) => {
    const today = exportsOf(checker.getSymbolAtLocation(program.getSourceFile(pathOf(parser))));
    const before = exportsOf(today.get("Released"));
    const isKept = (name) => {
      if (!today.has(name)) return false;
      const [a, b] = [before, today].map((symbols) => checker.getDeclaredTypeOfSymbol(symbols.get(name)));
      return !isAny(a) && !isAny(b) && checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a);
    };
    return Object.keys(types).flatMap((name) => (name.includes("$") || isKept(name) ? [] : [`${parser}: ${name}`]));
  });
  expect(changed).toEqual([]);
});
