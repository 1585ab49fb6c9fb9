// Grammars in packages and behind symbolic links, which are found as Node finds modules.
import { expect, test } from "vitest";
import { folderWith } from "../output/folder.js";

const manifest = (name, more) => JSON.stringify({ name, type: "module", ...more });
const importing = (specifier) => `import { word } from "${specifier}"\nstart = word`;
const giving = (value) => `word = "" { return "${value}"; }`;

test.each([
  ["@my/words", "main"],
  ["@my/words/word.peg", "listed"],
  ["@my/words/more/b.peg", "pattern"],
  ["@my/words/src/unlisted.peg", "unlisted"],
  ["@my/words/built.peg", "source"],
  ["#own", "own"],
  ["#other", "main"],
  ["app/own", "own"],
  [".\\\\lib\\\\own.peg", "own"],
])("%s is the %s grammar", async (specifier, value) => {
  const exports = {
    ".": "./src/main.peg",
    "./word.peg": { types: "./no.d.ts", import: "./src/word.peg" },
    "./more/*": "./src/all/*",
    "./built.peg": "./built.js",
  };
  const inPackage = {
    "package.json": manifest("@my/words", { exports }),
    "src/main.peg": giving("main"),
    "src/word.peg": giving("listed"),
    "word.peg": giving("decoy"),
    "src/all/b.peg": giving("pattern"),
    "src/unlisted.peg": giving("unlisted"),
    "built.peg": giving("source"),
    "built.js": "",
  };
  const folder = folderWith({
    ...Object.fromEntries(Object.entries(inPackage).map(([name, text]) => [`node_modules/@my/words/${name}`, text])),
    "package.json": manifest("app", {
      imports: { "#own": "./lib/own.peg", "#other": "@my/words" },
      exports: { "./own": "./lib/own.peg" },
    }),
    "lib/own.peg": giving("own"),
    "g.peg": importing(specifier),
  });
  expect((await folder.build("p.ts")).code).toContain(`"${value}"`);
});

test("as pnpm lays packages out, a grammar reaches its package's dependencies, and so does the parser", async () => {
  const [a, b] = ["node_modules/.pnpm/a@1/node_modules", "node_modules/.pnpm/b@1/node_modules"];
  const folder = folderWith({
    "g.peg": importing("a/a.peg"),
    [`${a}/a/package.json`]: manifest("a"),
    [`${a}/a/a.peg`]: `{{ import { shout } from "b"; import { mark } from "./mark.js"; import { sep } from "path"; }}
import { letters } from "b/b.peg"
word = text:letters { return shout(text) + mark + sep.length; }`,
    [`${a}/a/mark.js`]: 'export const mark = "!";',
    [`${b}/b/package.json`]: manifest("b", { exports: { ".": { import: "./shout.js" }, "./b.peg": "./src/b.peg" } }),
    [`${b}/b/shout.js`]: "export const shout = (text) => text.toUpperCase();",
    [`${b}/b/src/b.peg`]: "letters = $[a-z]+",
  });
  folder.link("node_modules/a", `${a}/a`);
  folder.link(`${a}/b`, `${b}/b`);
  expect((await folder.build("out/p.js")).code).toContain('from "../node_modules/a/mark.js"');
  expect(folder.evaluate("out/p.js", 'parser.parse("hi")')).toBe("HI!1");

  folder.link("node_modules/b", `${b}/b`);
  expect((await folder.build("out/p.js")).code).toContain('from "b"');
});

test("paths are followed and written from where a linked folder really is", async () => {
  const folder = folderWith({
    "deep/grammars/g.peg": `{{ import { mark } from "../mark.js"; }}
import { word } from "../word.peg"
start = w:word { if (options.source) throw new Error(); return w + mark; }`,
    "deep/word.peg": giving("real"),
    "word.peg": giving("decoy"),
    "deep/mark.js": 'export const mark = "!";',
    "far/away/out/.keep": "",
  });
  folder.link("grammars", "deep/grammars");
  folder.link("out", "far/away/out");
  await folder.build("out/p.js", { grammar: "grammars/g.peg", sourceMap: true, checkTypes: true });
  const thrown = '(() => { try { parser.parse("", { source: "s" }); } catch (error) { return error.stack; } })()';
  const [value, stack] = folder.evaluate("out/p.js", `[parser.parse(""), ${thrown}]`);
  expect(value).toBe("real!");
  expect(stack).toContain(`${folder.at("grammars/g.peg")}:3:`);
});

test("a grammar that is reached by two ways is one grammar", async () => {
  const folder = folderWith({
    "g.peg": 'import { bump } from "./lib/n.peg"\nimport { count } from "./link/n.peg"\nstart = bump @count',
    "lib/n.peg": '%state n = { 0 }\nbump = set(n, { n + 1 })\ncount = "" { return n; }',
  });
  folder.link("link", "lib");
  await folder.build("p.js");
  expect(folder.evaluate("p.js", 'parser.parse("")')).toBe(1);
});
