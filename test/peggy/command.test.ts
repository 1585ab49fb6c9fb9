// Peggy's flags that take more than a new name.
import fs from "node:fs";
import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { project, succeeded } from "../cli/project.js";
import { PEGGY_BIN } from "./support.js";

const SUM = 'sum = a:digit "+" b:digit { return a + b; }\ndigit = d:[0-9] { return +d; }';
const build = async (p, ...args) => succeeded(await p.call("--no-prettier", ...args));

describe("dependencies", () => {
  const files = {
    "src/g.peggy":
      "{{ const early = shout('a'); }}\ns = .* { return [early, path.extname(text()), Map.kind, fs.kind]; }",
    "node_modules/loud/index.js": "module.exports = (text) => text.toUpperCase();",
    "out/kind.cjs": 'exports.__esModule = true; exports.kind = "whole";',
  };

  test.each([
    ["commonjs", "cjs"],
    ["es", "mjs"],
  ])("are what they are to Peggy, with the format %s", async (format, extension) => {
    const p = project(files);
    const flags = ["-d", "shout:loud,path", "-D", '{"Map": "./kind.cjs"}', "-d", "fs:./kind.cjs", "--format", format];
    succeeded(p.exec(process.execPath, [PEGGY_BIN, "src/g.peggy", ...flags, "-o", `out/theirs.${extension}`]));
    await build(p, "src/g.peggy", ...flags, "-o", `out/ours.${extension}`);
    const script = `for (const name of ["theirs", "ours"]) {
      const parser = await import("./out/" + name + ".${extension}");
      console.log((parser.default ?? parser).parse("a.b").join());
    }`;
    expect(p.node(script)).toBe("A,.b,whole,whole\nA,.b,whole,whole");
  });

  test("reach `pcgen run`, and need a variable's name", async () => {
    const p = project({ "g.peggy": "s = .* { return path.extname(text()); }" });
    expect(succeeded(await p.call("run", "g.peggy", "-d", "path:node:path", "--text", "a.b"))).toBe('".b"');
    for (const name of ["lodash-es", "class:x"]) {
      expect((await p.call("g.peggy", "-d", name)).stderr).toContain("cannot be the variable of a dependency");
    }
  });
});

describe("an options file", () => {
  const options = { input: "sum.peggy", output: "a.mjs", format: "es", allowedStartRules: ["sum"], cache: false };

  test.each([
    ["peggy.json", `\uFEFF${JSON.stringify(options)}`],
    ["peggy.cjs", `module.exports = ${JSON.stringify(options)};`],
    ["peggy.mjs", `export default ${JSON.stringify(options)};`],
  ])("%s is read, and flags outrank or add to it", async (name, text) => {
    const p = project({ "sum.peggy": SUM, [name]: text });
    await build(p, "-c", name);
    await build(p, "-o", "b.mjs", "--allowed-start-rules", "digit", "--extra-options-file", name);
    expect(p.read("a.mjs")).toContain('= ["sum"];');
    expect(p.read("b.mjs")).toContain('= ["sum", "digit"];');
  });

  test.each([
    ['{ "plugins": ["ts-pegjs"] }', 2, /option plugins in o\.json[^]*name a \.ts file/],
    ['{ "reservedWords": ["a"] }', 0, /warning: .*option reservedWords/],
    ['{ "output": 1 }', 2, /output in o\.json must be a string/],
    ["[]", 2, /o\.json must give an object/],
    ["{ format: 'es' }", 2, /o\.json is not valid JSON/],
  ])("with %s is answered", async (text, status, message) => {
    const result = await project({ "sum.peggy": SUM, "o.json": text }).call(
      "sum.peggy",
      "-c",
      "o.json",
      "--no-prettier",
    );
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});

describe("a source map", () => {
  const linkIn = (code) => /^\/\/# sourceMappingURL=(.*)\n$(?![^])/m.exec(code)?.[1];

  test("goes to the file that is named, and leads from there to the grammar", async () => {
    const p = project({ "sum.peggy": SUM });
    await build(p, "-m", "maps/my sum.map", "sum.peggy", "-o", "out/sum.ts");
    expect(linkIn(p.read("out/sum.ts"))).toBe("../maps/my%20sum.map");
    expect(JSON.parse(p.read("maps/my sum.map"))).toMatchObject({ file: "../out/sum.ts", sources: ["../sum.peggy"] });
    await build(p, "--source-map=hidden:maps/my sum.map", "sum.peggy", "-o", "out/sum.ts");
    expect([linkIn(p.read("out/sum.ts")), p.list("out")]).toEqual([undefined, ["sum.ts"]]);
  });

  test("goes inline", async () => {
    const p = project({ "sum.peggy": SUM });
    await build(p, "sum.peggy", "--source-map", "inline");
    const code = p.read("sum.ts");
    const map = new SourceMap(await (await fetch(linkIn(code))).json());
    const before = code.slice(0, code.indexOf("+d;")).split("\n");
    expect(map.findEntry(before.length - 1, before.at(-1).length)).toMatchObject({
      originalSource: "sum.peggy",
      originalLine: 1,
    });
    expect(p.list()).toEqual(["sum.peggy", "sum.ts"]);
  });

  test("does not take a grammar for its name, nor the parser's place", async () => {
    const p = project({ "sum.peggy": SUM, "other.txt": SUM });
    await build(p, "-m", "sum.peggy");
    await build(p, "--dialect", "peggy", "-m", "other.txt");
    expect(["sum.ts.map", "other.ts.map"].map(p.has)).toEqual([true, true]);
    expect((await p.call("sum.peggy", "-o", "new.ts", "-m", "new.ts")).status).toBe(2);
    expect(fs.readFileSync(p.at("other.txt"), "utf8")).toBe(SUM);
  });
});

test("`pcgen run` places a parser that is missing at its import", async () => {
  const p = project({ "g.peggy": '\nimport { a } from "./lib/gone.js";\ns = a' });
  expect((await p.call("run", "g.peggy", "--text", "")).stderr).toMatch(/^g\.peggy:2:19: error: .*gone\.js/);
});
