import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { placeIn } from "../../packages/cli/src/run/input-errors.js";
import { jsonOf } from "../../packages/cli/src/run/json.js";
import { bin, LIST, project } from "./project.js";

describe("inputs", () => {
  test("come from --text, standard input or files, and one's errors do not stop the rest", () => {
    const p = project({ "list.peg": LIST, "a.txt": "[1]", "bad.txt": "[1,\x1b]", "b.txt": "[[2]]" });
    expect(p.build(["run", "list.peg", "--text", "7", "--start", "number"])).toBe("7");
    expect(p.build(["run", "list.peg"], { input: "[1,[]]" })).toBe("[1,[]]");
    const { status, stdout, stderr } = p.pcgen(["run", "list.peg", "a.txt", "bad.txt", "b.txt"]);
    expect([status, stdout]).toEqual([1, "[1]\n[[2]]\n"]);
    expect(stderr).toMatch(/^bad\.txt:1:4: error: Expected .*\n {2}1 \| \[1,\\u001b\]\n {4}\| {4}\^+\n$/);
    expect(p.pcgen(["run", "list.peg", "gone.txt", "a.txt"])).toMatchObject({ status: 2, stdout: "[1]\n" });
  });

  test("that nest a million deep give a located error", () => {
    const { status, stderr } = project({ "list.peg": LIST }).pcgen(["run", "list.peg"], { input: "[".repeat(1e6) });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^<stdin>:1:\d+: error: .*deep/);
    expect(stderr.length).toBeLessThan(600);
  });

  test("that were recovered give every error, and the value", () => {
    const p = project({ "g.peg": 'all = sep_by(recover(integer, ",", { null }), ",")' });
    const { status, stdout, stderr } = p.pcgen(["run", "g.peg", "--text", "x,2,y"]);
    expect([status, stdout]).toEqual([1, "[null,2,null]\n"]);
    expect(stderr.match(/^\S+ error/gm)).toEqual(["<text>:1:1: error", "<text>:1:5: error"]);
  });

  test("with many errors on one line are read no further than each error shows", () => {
    const start = { offset: 4, line: 2, column: 3 };
    const { sourceLine } = placeIn(`a\nb,${"x,".repeat(80_000)}`, "in", { start, end: start });
    expect(sourceLine).toMatch(/^b,(?:x,){80,100}x?$/);
  });

  test("are bytes for a grammar over bytes, and a JSON array for one over tokens", () => {
    const p = project({
      "bytes.peg": '%input bytes\nfile = "\\xff\\xfe" size:be_u64 data:take(2)',
      "tokens.peg": '%input tokens { string }\nall = "a"+',
    });
    const input = Buffer.from("fffeffffffffffffffff00e9", "hex");
    expect(p.build(["run", "bytes.peg"], { input })).toBe('{"size":18446744073709551615,"data":[0,233]}');
    expect(p.pcgen(["run", "bytes.peg"], { input: input.subarray(0, 5) }).stderr).toMatch(
      /^<stdin>:1:\d: error: [^]*ff fe/i,
    );
    expect(p.build(["run", "tokens.peg", "--text", '["a", "a"]'])).toBe('["a","a"]');
    expect(p.pcgen(["run", "tokens.peg", "--text", "a a"]).stderr).toContain("must be a JSON array");
  });

  test("go through a Peggy grammar too", () => {
    const p = project({
      "sum.pegjs": 'sum = a:digit "+" b:digit { return a + b + options.more; }\ndigit = d:[0-9] { return +d; }',
    });
    expect(p.build(["run", "sum.pegjs", "--text", "1+2", "--options", '{"more": 4}'])).toBe("7");
    const { status, stderr } = p.pcgen(["run", "sum.pegjs", "--text", "1-2", "--trace"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^sum 1:1 failed\n.*digit[^]*^<text>:1:2: error: Expected "\+" but "-" found\.\n {2}1 \| 1-2\n/m,
    );
  });
});

describe("a %stream grammar", () => {
  const ROWS = '%stream row\nrows = row*\nrow = @sep_by1(integer, ",") "\\n"';

  function start(p) {
    const child = spawn(process.execPath, [bin, "run", "rows.peg"], { cwd: p.folder });
    child.stdin.on("error", () => {});
    let stderr = "";
    child.stderr.on("data", (data) => (stderr += data));
    return { child, ended: once(child, "close").then(([status]) => ({ status, stderr })) };
  }

  test("prints a line for each item before the input has ended, then the error with its source line", async () => {
    const { child, ended } = start(project({ "rows.peg": ROWS }));
    child.stdin.write("1,2\n3");
    expect(String(await once(child.stdout, "data"))).toBe("[1,2]\n");
    child.stdin.end(",x\n");
    expect(await ended).toEqual({ status: 1, stderr: expect.stringMatching(/^<stdin>:2:3: error: .*\n[^]*3,x/) });
  });

  test("ends quietly when the reader closes the pipe", async () => {
    const { child, ended } = start(project({ "rows.peg": ROWS }));
    child.stdin.write("1,2\n".repeat(200_000));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, stderr: "" });
  });

  test("prints the items before a byte that is not UTF-8, and says where that is", () => {
    const result = project({ "rows.peg": ROWS }).pcgen(["run", "rows.peg"], {
      input: Buffer.from("1\n2,\xff\n", "latin1"),
    });
    expect(result).toMatchObject({
      status: 1,
      stdout: "[1]\n",
      stderr: expect.stringMatching(/^<stdin>:2:3: .*UTF-8/),
    });
  });
});

describe("the grammar's code", () => {
  const files = {
    "src/g.peg": `{{
import { label, type Tag } from "./label.js";
import shout from "shout";
import { suffix } from "@lib/suffix";
}}
a = word:$[a-z]+ { return label(shout(word) + suffix) satisfies Tag; }
%test a "hi" => { label("HI!") }`,
    "src/label.ts": `import fs from "node:fs";
enum Kind { Word = "word" }
export type Tag = string[];
export function label(text: string): Tag {
  if (text === "BAD!") throw new TypeError("a bad word");
  return [Kind.Word, text, fs.readFileSync(new URL("./data.txt", import.meta.url), "utf8")];
}`,
    "src/data.txt": "data",
    "lib/suffix.ts": 'export const suffix: string = "!";',
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    "node_modules/shout/index.js": 'module.exports = require(require("path").join(__dirname, "upper"));',
    "node_modules/shout/upper.js": "module.exports = (text) => text.toUpperCase();",
    "scratch/.keep": "",
  };

  test("may import TypeScript files and packages, and nothing is left behind", () => {
    const p = project(files);
    const before = p.list();
    const env = { TMPDIR: p.at("scratch"), NODE_DISABLE_COMPILE_CACHE: "1" };
    expect(p.build(["run", "src/g.peg", "--text", "hi"], { env })).toBe('["word","HI!","data"]');
    expect(p.build(["test", "src/g.peg"], { env })).toContain("1 example passed");
    expect(p.list()).toEqual(before);
  });

  test("is blamed at the place where it throws, or imports what is not there", () => {
    const p = project({
      ...files,
      "throws.peg": 'a = "x"\n  { return options.missing.length; }',
      "lost.peg": '{{\n\nimport { f } from "./lost.js";\n}}\na = "x" { return f(); }',
    });
    const said = (grammar, text) => p.pcgen(["run", grammar, "--text", text]);
    expect(said("src/g.peg", "bad").stderr).toMatch(/^src\/label\.ts:5:\d+: error: .*TypeError: a bad word/);
    expect(said("throws.peg", "x")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^throws\.peg:2:\d+: error: .*TypeError/),
    });
    expect(said("lost.peg", "x")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^lost\.peg:3:\d+: error: .*lost\.js/),
    });
  });
});

test("--trace prints the rules as a tree", () => {
  const { stdout, stderr } = project({ "list.peg": LIST }).pcgen(["run", "list.peg", "--text", "[1,[]]", "--trace"]);
  expect(stdout).toBe("[1,[]]\n");
  expect(stderr).toBe(`list 1:1-1:7 matched "[1,[]]"
| item 1:2-1:3 matched "1"
| | number 1:2-1:3 matched "1"
| item 1:4-1:6 matched "[]"
| | number 1:4 failed
| | list 1:4-1:6 matched "[]"
| | | item 1:5 failed
| | | | number 1:5 failed
| | | | list 1:5 failed
`);
});

test("--profile counts calls, failures and repeats at one offset, over all inputs", () => {
  const p = project({ "g.peg": 'top = word "!" / word "?" / word\nword = $[a-z]+', one: "a?", two: "1" });
  const { stderr } = p.pcgen(["run", "g.peg", "one", "two", "--profile", "--memo", "none"]);
  const table = stderr.trimEnd().split("\n").slice(-3);
  expect(table.map((row) => row.replace(/ +/g, " "))).toEqual([
    "rule calls failures repeats",
    "word 5 3 3",
    "top 2 1 0",
  ]);
});

describe("values", () => {
  const json = (value, indent = false) => [...jsonOf(value, indent)].join("").trimEnd();

  test("that JSON has are written as JSON.stringify writes them", () => {
    const value = JSON.parse('{"a": [1, {}, [], "\\"\\n\\ud800", {"b": null}], "__proto__": true}');
    expect([json(value), json(value, true)]).toEqual([JSON.stringify(value), JSON.stringify(value, null, 2)]);
  });

  test("that JSON lacks are not lost", () => {
    const cycle = [];
    cycle.push(cycle);
    const values = [new Date(0), new Map([["a", 1n]]), new Map([[1, 2]]), new Set([undefined]), -Infinity, /a/g, cycle];
    expect(json(values)).toBe('["1970-01-01T00:00:00.000Z",{"a":1},[[1,2]],[null],"-Infinity","/a/g",["[Circular]"]]');
    expect(json("\x9b\u202e")).toBe('"\\u009b\\u202e"');
  });

  test("may nest without limit", () => {
    let chain = [];
    for (let depth = 1; depth < 100_000; depth++) chain = [chain];
    expect(json(chain, true).replace(/\s/g, "")).toBe("[".repeat(100_000) + "]".repeat(100_000));
  });
});
