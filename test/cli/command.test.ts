import fs from "node:fs";
import { describe, expect, test } from "vitest";
import manifest from "../../packages/cli/package.json";
import { bin, canRun, LIST, project, QUICK } from "./project.js";

describe("where the parser goes", () => {
  test("beside the grammar by default, or to standard output", () => {
    const p = project({ "src/list.peg": LIST });
    expect(p.build(["src/list.peg", ...QUICK])).toBe("");
    expect(p.build(["src/list.peg", "-o", "-", ...QUICK])).toBe(p.read("src/list.ts").trimEnd());
    expect(p.list("src")).toEqual(["list.peg", "list.ts"]);
  });

  test("the extension picks the format, and JavaScript comes with its declarations", () => {
    const p = project({ "list.peg": LIST, "package.json": '{ "type": "module" }' });
    for (const extension of ["js", "mjs", "cjs"]) p.build(["list.peg", "-o", `new/out/p.${extension}`, ...QUICK]);
    expect(p.list("new/out")).toEqual(["p.cjs", "p.d.cts", "p.d.mts", "p.d.ts", "p.js", "p.mjs"]);
    const script = `for (const e of ["js", "mjs", "cjs"]) console.log((await import("./new/out/p." + e)).parse("[1,[2]]"))`;
    expect(p.node(script).split("\n")).toEqual(Array(3).fill("[ 1, [ 2 ] ]"));
    expect(p.read("new/out/p.cjs")).not.toMatch(/^export /m);
  });

  test("with several grammars, one's errors do not stop the rest, and the gravest decides the exit code", () => {
    const p = project({ "a/bad.peg": "a = b", "b/good.peg": LIST });
    expect(p.pcgen(["a/bad.peg", "b/good.peg", "--out-dir", "out", ...QUICK]).status).toBe(1);
    expect(p.list("out")).toEqual(["good.ts"]);
    const { status, stderr } = p.pcgen(["gone.peg", "a/bad.peg", "b/good.peg", "--out-dir", "two", ...QUICK]);
    expect([status, p.list("two")]).toEqual([2, ["good.ts"]]);
    expect(stderr).toContain("Cannot read gone.peg: there is no such file.");
  });
});

describe("a wrong call", () => {
  const p = project({ "list.peg": LIST, "other/list.peg": LIST });
  test.each([
    ["", /^Usage: pcgen/],
    ["list.peg --outptu x.ts", /unknown option '--outptu'[^]*--output/],
    ["list.peg -o", /argument missing/],
    ["list.peg -o --force", /A name must follow/],
    ["list.peg --memo some", /auto, all, none/],
    ["list.peg --format python", /ts, js, mjs, cjs/],
    ["list.peg --encoding klingon", /windows-1252/],
    ["list.peg --start a,,b", /commas between/],
    ["list.peg other/list.peg -o x.ts", /several grammars[^]*--out-dir/],
    ["list.peg other/list.peg --out-dir out", /would both be written to out.list\.ts/],
    ["list.peg -o x.ts --out-dir out", /cannot be used with/],
    ["list.peg --check --watch", /cannot be used with/],
    ["list.peg -o - --check", /--check needs an output file/],
    ["list.peg -o other", /is a folder[^]*--out-dir other/],
    ["list.peg -o parser", /does not tell which format/],
    ["list.peg -o x.d.ts", /declaration file/],
    ["list.peg -o x.ts --format cjs", /does not fit/],
    ["other", /Cannot read other: it is a folder/],
    ["gone.peg --watch", /no such file/],
    ["--trace run list.peg", /flags after "run"/],
    ["run list.peg list.peg --text 1", /not both/],
    ["run list.peg --options [1]", /JSON object/],
  ])("pcgen %s", (line, message) => {
    const { status, stdout, stderr } = p.pcgen(line.split(" ").filter(Boolean));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(p.list()).toEqual(["list.peg", "other", "other/list.peg"]);
  });
});

describe("diagnostics", () => {
  test("give the place relative to the working folder, the line, a caret and a hint", () => {
    const p = project({ "grammars/g.peg": 'a = "x"\n\tb:"日本" numbr\nnumber = "1"', "work/keep": "" });
    const { status, stdout, stderr } = p.pcgen([p.at("grammars/g.peg"), ...QUICK], { cwd: "work" });
    expect([status, stdout]).toEqual([1, ""]);
    const [heading, line, caret] = stderr.split("\n");
    expect(heading).toMatch(/^\.\.\/grammars\/g\.peg:2:9: error: .*numbr/);
    expect([line, caret]).toEqual(['  2 |   b:"日本" numbr', "    |            ^^^^^"]);
    expect(stderr).toContain("number");
  });

  test("cut a long line, and escape what a terminal would obey", () => {
    const p = project({ "g.peg": `a = ${'"x" '.repeat(500)}/* \x1b[2J\u202e */ missing ${'"y" '.repeat(500)}` });
    const { stderr } = p.pcgen(["g.peg", ...QUICK]);
    const [, line, caret] = stderr.split("\n");
    expect(line).toMatch(/^ {2}1 \| ….*\\u001b\[2J\\u202e.*…$/);
    expect(line.slice(caret.indexOf("^"), caret.length)).toBe("missing");
    expect(stderr.length).toBeLessThan(600);
  });

  test("place a type error in the grammar, unless types are not checked", () => {
    const p = project({ "g.peg": "a = digits:$[0-9]+\n  { return digits.toFixed(); }" });
    expect(p.pcgen(["g.peg"])).toMatchObject({ status: 1, stderr: expect.stringMatching(/^g\.peg:2:19: error: /) });
    p.build(["g.peg", ...QUICK]);
  });

  test("a warning lets the build pass, except with --deny-warnings", () => {
    const p = project({ "g.peg": 'a = "in" / "int"' });
    const denied = p.pcgen(["g.peg", "--deny-warnings", ...QUICK]);
    expect([denied.status, p.has("g.ts")]).toEqual([1, false]);
    expect(denied.stderr).toMatch(/^g\.peg:1:12: error: [^]*--deny-warnings/);
    const allowed = p.pcgen(["g.peg", ...QUICK]);
    expect([allowed.status, p.has("g.ts")]).toEqual([0, true]);
    expect(allowed.stderr).toMatch(/^g\.peg:1:12: warning: /);
  });

  test.skipIf(!canRun("script", "-qec", "true", "/dev/null"))(
    "have colour on a terminal, but not with NO_COLOR",
    () => {
      const p = project({ "g.peg": "a = b" });
      const onTerminal = (NO_COLOR) =>
        p.exec("script", ["-qec", '"$NODE" "$BIN" g.peg', "/dev/null"], {
          env: { NO_COLOR, TERM: "xterm", NODE: process.execPath, BIN: bin },
        }).stdout;
      expect(onTerminal("")).toContain("\x1b[31merror:");
      expect(onTerminal("1")).toMatch(/^g\.peg:1:5: error: /);
    },
  );
});

describe("compile flags", () => {
  const COUNTED = `{{ export const runs = { a: 0, b: 0 }; }}
start = a "!" / a "?" / savepoint(b) "!" / savepoint(b) "?"
a = "a" { return ++runs.a; }
b = "b" { return ++runs.b; }`;

  test.each([
    ["--memo none", "2 1"],
    ["--memo all", "1 1"],
    ["--cache", "1 1"],
    ["--memo none --savepoints a --no-savepoints", "1 2"],
  ])("%s decides which rules are parsed only once", (flags, runs) => {
    const p = project({ "g.peg": COUNTED });
    p.pcgen(["g.peg", "-o", "g.mjs", "--no-optimize", ...QUICK, ...flags.split(" ")]);
    const script = `import { parse, runs } from "./g.mjs"; parse("a?"); parse("b?"); console.log(runs.a, runs.b)`;
    expect(p.node(script)).toBe(runs);
  });

  test("--start replaces the start rules, and --trace reports to the tracer", () => {
    const p = project({ "list.peg": LIST });
    p.build(["list.peg", "-o", "p.mjs", "--start", "item,number", "--trace", ...QUICK]);
    const script = `import { parse } from "./p.mjs";
      parse("7", { tracer: { trace: (event) => console.log(event.type, event.rule, event.location.end.offset) } });
      console.log(parse("8", { startRule: "number", tracer: { trace() {} } }));`;
    const events = ["rule.enter item 0", "rule.enter number 0", "rule.match number 1", "rule.match item 1"];
    expect(p.node(script).split("\n")).toEqual([...events, "8"]);
    expect(p.pcgen(["list.peg", "--start", "lst", ...QUICK])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("lst"),
    });
  });

  test("--runtime imports what is otherwise copied in", () => {
    const p = project({ "list.peg": LIST });
    p.link("runtime");
    p.build(["list.peg", "-o", "lean.mjs", "--runtime", "@pcgen/runtime"]);
    expect(p.read("lean.mjs")).not.toContain("class ParseError");
    const script = `import { ParseError } from "@pcgen/runtime"; import { parse, safeParse } from "./lean.mjs";
      console.log(parse("[1]"), safeParse("[1").errors[0] instanceof ParseError)`;
    expect(p.node(script)).toBe("[ 1 ] true");
  });

  test("--source-map makes a stack trace from an action point into the grammar", () => {
    const p = project({ "src/g.peg": 'a = "x" b\n\nb = "y" {\n  if (text()) throw new Error("no");\n}' });
    p.build(["src/g.peg", "-o", "out/p.mjs", "--source-map"]);
    expect(p.list("out")).toEqual(["p.d.mts", "p.mjs", "p.mjs.map"]);
    const script = `import { parse } from "./out/p.mjs"; try { parse("xy") } catch (error) { console.log(error.stack) }`;
    expect(p.node(script, "--enable-source-maps").split("\n")[1]).toContain(`${p.at("src/g.peg")}:4:21`);
  });

  test("generating runs none of the grammar's code", () => {
    const code = 'import fs from "node:fs"; fs.writeFileSync("ran", "");';
    const p = project({ "g.peg": `{{ ${code} }}\na = "x" { process.exit(9); }` });
    p.build(["g.peg", "-o", "g.mjs", "--no-check-types"]);
    expect(fs.existsSync(p.at("ran"))).toBe(false);
  });
});

describe("Peggy's flags", () => {
  const SUM = 'sum = a:digit "+" b:digit { return a + b; }\ndigit = d:[0-9] { return +d; }';

  test("the everyday ones are accepted", () => {
    const p = project({ "sum.pegjs": SUM, "sum.txt": SUM });
    p.build(["--format", "commonjs", "--cache", "--dts", "--allowed-start-rules", "sum,digit", "sum.pegjs"]);
    p.build(["--format", "es", "-o", "sum.mjs", "--dialect", "peggy", "sum.txt"]);
    expect(p.has("sum.d.ts")).toBe(true);
    const script = `import old from "./sum.js"; import { parse, StartRules } from "./sum.mjs";
      console.log(old.parse("4", { startRule: "digit" }), parse("1+2"), StartRules)`;
    expect(p.node(script)).toBe("4 3 [ 'sum' ]");
  });

  test.each([
    ["-t 1+2", /pcgen run <grammar> --text/],
    ["--test-file=input.txt", /pcgen run <grammar> <file>/],
    ["--plugin ts-pegjs", /name a \.ts file/],
    ["--format umd", /--format es or --format commonjs/],
  ])("%s says what to use", async (flags, hint) => {
    const { status, stderr } = await project({ "sum.pegjs": SUM }).call("sum.pegjs", ...flags.split(" "));
    expect(status).toBe(2);
    expect(stderr).toMatch(hint);
  });
});

test("help is a command too", async () => {
  const p = project();
  for (const command of [[], ["run"], ["test"]]) {
    expect(await p.call("help", ...command)).toEqual(await p.call(...command, "--help"));
  }
});

test("--version and --help", () => {
  const p = project();
  expect(p.build(["--version"])).toBe(manifest.version);
  expect(p.build(["--help"])).toMatch(/Examples:\n {2}pcgen json\.peg -o parser\.ts/);
  for (const command of ["run", "test"]) expect(p.build([command, "--help"])).toMatch(/runs\s+the\s+grammar's\s+code/);
});
