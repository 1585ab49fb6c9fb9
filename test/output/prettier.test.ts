import * as prettier from "prettier";
import { expect, test } from "vitest";
import { folderWith } from "./folder.js";

const simple = { "g.peg": 'start = n:integer { return { n, unit: "px" }; }' };

test("follows the configuration for each file, as it is at each build", async () => {
  const folder = folderWith({
    ...simple,
    ".editorconfig": "root = true\n[*]\nindent_style = tab\nend_of_line = crlf",
    ".prettierrc": JSON.stringify({ semi: false, overrides: [{ files: "*.mts", options: { semi: true } }] }),
  });
  const { code, declarations } = await folder.build("out/p.mjs", { prettier: true, sourceMap: true });
  expect(await prettier.check(code, { parser: "babel", semi: false, useTabs: true, endOfLine: "crlf" })).toBe(true);
  expect(await prettier.check(declarations, { parser: "typescript", useTabs: true, endOfLine: "crlf" })).toBe(true);

  folder.write(".editorconfig", "root = true");
  folder.write(".prettierrc", '{ "singleQuote": true }');
  const changed = await folder.build("out/p.ts", { prettier: true });
  expect(await prettier.check(changed.code, { parser: "typescript", singleQuote: true })).toBe(true);
});

test("leaves embedded languages alone", async () => {
  const folder = folderWith({ "g.peg": '{{ const css = String.raw; }}\nstart = "a" { return css`a{b:c}`; }' });
  await folder.build("p.mjs", { prettier: true });
  expect(folder.evaluate("p.mjs", 'parser.parse("a")')).toBe("a{b:c}");
});

test.each(["{ semi: [", '{ "tabWidth": "wide" }'])("reports the broken configuration %s", async (config) => {
  const folder = folderWith({ ...simple, ".prettierrc": config });
  const { output, diagnostics } = await folder.tryBuild("p.ts", { prettier: true });
  expect(output).toBeUndefined();
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(".prettierrc") }]);
  await folder.build("p.ts", { prettier: false });
});

test("a plugin that replaces the typescript parser has its say, though it only exports to `import`", async () => {
  const folder = folderWith({
    ...simple,
    ".prettierrc": '{ "plugins": ["stamp"] }',
    "node_modules/stamp/package.json": '{ "type": "module", "exports": { "import": "./stamp.js" } }',
    "node_modules/stamp/stamp.js": `import { parsers as own } from "${import.meta.resolve("prettier/plugins/typescript")}";
      const preprocess = (text) => (text.includes("// Stamped") ? text : text + "// Stamped");
      export const parsers = { typescript: { ...own.typescript, preprocess } };`,
  });
  const { code } = await folder.build("p.ts", { prettier: true });
  const plugins = [folder.at("node_modules/stamp/stamp.js")];
  expect(code).toContain("// Stamped");
  expect(await prettier.check(code, { filepath: "p.ts", plugins })).toBe(true);
});

test("a file that .prettierignore lists is not formatted, and the settings are dependencies", async () => {
  const settings = { ".prettierrc": '{ "useTabs": true }', ".prettierignore": "/out/*.mjs", ".editorconfig": "" };
  const folder = folderWith({ ...simple, ...settings });
  const { output, dependencies } = await folder.tryBuild("out/p.mjs", { prettier: true });
  expect(output.code).toBe((await folder.build("out/p.mjs")).code);
  expect(output.declarations).toContain("\t");
  expect(dependencies).toEqual(expect.arrayContaining(Object.keys(settings).map(folder.at)));
});
