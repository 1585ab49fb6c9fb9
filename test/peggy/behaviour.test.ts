// Each grammar is held against Peggy: values, errors and what its code logged.
import peggy from "peggy";
import { describe, expect, test, vi } from "vitest";
import { expectAsPeggy, ours, outcomeOf, theirs } from "./support.js";

const raw = String.raw;

const COLUMNS = `{
  function column(list, index) { return list.map((row) => row[index]); }
  function viaColumn(list, index) { return column(list, index); }
  function nextColumn(list, index) { index++; return column(list, index); }
  function unwrap(list, times) { return times > 0 ? unwrap(list, times - 1) : list; }
}`;

describe("syntax", () => {
  test.each([
    ["picks", `s = @"a" "b" @n:"c"? / @(&"x") "x"`, ["ab", "abc", "x", "a"]],
    ["a label inside one of its name", `s = v:("x" v:.) { return v; }`, ["xy", "x"]],
    ["labels of enclosing sequences", `s = a:. b:(c:. &{ return a === c; } { return a + c; } / .)`, ["xx", "xy"]],
    ["a counted list", `s = @($[a-z]+)|2..3, "," " "*| ","?`, ["a", "a, b", "a,b,", "a,b,c,d"]],
    ["a count from a label", `s = n:[0-9] @"a"|n| "b"|..n|`, ["2aab", "0", "0a", "2a", "1abb"]],
    ["counts that are no counts", `s = "a"|{ return -1; }..| "b"|..{ return options.log.length + 1.5; }|`, ["b", "bb"]],
    ["Unicode classes", raw`s = [\p{Lu}\u{1F600}-\u{1F602}]i [^\P{N}] [^a]u [^]u`, ["é1😀😀", "😁٣b", "1", "a1a"]],
    [
      "what odd classes expect",
      raw`s = [{"type":] "1" / [^\]\-\\u0^\t\0-\x1f] "2" / [\u00e9-\u{1F600}\p{L}\n]i "3" / "\"\n"i`,
      ["\0", "{"],
    ],
    ["one unit for a dot", `s = . [^x] [^]?`, ["😀", "😀😀", "ab", ""]],
    ["a whole code point as found", `s = "a"`, ["😀", "a😀", "\u200b"]],
    [
      "ignored case",
      `s = "ab"i / "é"i / [k]i "1" / [ä-ö]i "2" / "K"i "3"`,
      ["aB", "É", "\u212a1", "Ö2", "\u212a3", "x"],
    ],
    ["escapes", raw`s = "\0\x41\u0042\u{43}\q\'" [\d\-\]\b^] '\"'`, ["\0ABCq'd\"", "\0ABCq'1", ""]],
    ["continued lines", 's = "a\\\nb" [c\\\nd]', ["abd", "ab\n"]],
    ["odd names", raw`class = a$:\u0061 é { return a$; }; a = "a"; é = __proto__; __proto__ = "b"`, ["ab"]],
    ["a rule named import", `import = "a"`, ["a", "b"]],
    ["comments and semicolons", `/* a */ {{}}; {} // b\ns /* c */ = "a" // d\n / t;; t = "b"`, ["a", "b", "c"]],
    ["values of lookaheads", `s = &"a" !"b" &{ return 5; } "c"? $("a" .?)`, ["a", "ax", "b"]],
  ])("%s", async (_, grammar, inputs) => {
    const outcomes = await expectAsPeggy(grammar, inputs);
    expect(outcomes.filter(({ thrown }) => thrown)).toEqual([]);
  });
});

describe("code", () => {
  test.each([
    ["runs on abandoned paths", `{ let id = 0; }\ns = &n n "x" / !(n "y") @n\nn = "a" { return id++; }`, ["a", "ay"]],
    ["runs once in a parse that fails", `{ options.log.push(0); }\ns = (. { options.log.push(text()); })* "x"`, ["ab"]],
    [
      "reads a variable where it stands",
      `{ let n = 0; }\ns = ("" { return n; }) ("a" { n++; }) ("" { return [n]; })`,
      ["a"],
    ],
    ["sees a value before it changes", `s = a:"a"* b:("" { return a + ""; }) { a.push("z"); return b; }`, ["aa"]],
    ["steers the error", `{ let n = 0; }\ns = (&{ return n++ % 3; } "a" / "b")* "c"`, ["baa".repeat(40) + "a", "bb"]],
    [
      "calls helpers from the initializer",
      `{ const at = () => [text(), location()]; }\ns = "\\r"* @("\\n"* . { return at(); })`,
      ["\r\n\nx"],
    ],
    [
      "passes helpers around",
      `s = f:("a" { return text; }) "b" { return [f(), [0].map(range), offset.call()]; }`,
      ["ab"],
    ],
    [
      "hides helpers with labels",
      `s = text:. location:. input:. options:. { return [text, location, input, options, offset()]; }`,
      ["abcd"],
    ],
    ["hides helpers with the initializer", `{ function text() { return 5; } }\ns = . { return text(); }`, ["a"]],
    [
      "hides module code with helpers",
      `{{ const text = 1, $log = 2, parse = 3; }}\ns = . { return [text(), $log, parse]; }`,
      ["a"],
    ],
    [
      "may use the parser's names",
      `{ var $input = 1, $log = 2; }\ns = pos:. { const $run = 3; return [$input, $log, $run, pos, text()]; }`,
      ["a"],
    ],
    ["has an empty text in a predicate", `s = "a" &{ return options.log.push(text(), location()); }`, ["a"]],
    ["repeats a label with var", `s = a:. { var a = a + a; return a; }`, ["x"]],
    [
      "declares a function twice",
      `{ function f() { return 1; } function f() { return 2; } }\ns = . { return f(); }`,
      ["a"],
    ],
    [
      "replaces the input",
      `{ input = input.trim() + "\\n"; }\ns = "a\\n" { return [input, location()]; }`,
      ["  a ", " b"],
    ],
    ["returns from the initializer", `{ if (input === "") return []; }\ns = "a"+`, ["", "a"]],
    ["is not mistaken for TypeScript", `s = a:. b:. { return [a < b, b > (a), offset() < 1]; }`, ["xy"]],
    [
      "is not mistaken for TypeScript at module level",
      `{{ const a = 1, both = [a < 2, 3 > (a)]; }}\ns = . { return both; }`,
      ["x"],
    ],
    ["reads its arguments", `s = a:. b:. { return [...arguments]; }`, ["ab"]],
    [
      "reads Peggy's positions",
      `s = . @(. . { return [peg$savedPos, peg$currPos, peg$computeLocation(0, 1)]; })`,
      ["abc"],
    ],
    [
      "stops the parse",
      `s = "a" { error("no"); } / "b" . { expected("more"); } / "c" { error("far", range()); }`,
      ["a", "bx", "c"],
    ],
    ["catches its own error", `s = . { try { error("no"); } catch (e) { return e.message; } }`, ["a"]],
    ["throws", `s = . { throw new SyntaxError("mine"); }`, ["a"]],
    [
      "parses again",
      `{ let n = 0; }\ns = "(" t:$[^)]* ")" { n++; return [peg$parse(t), n, text()]; } / "a" { return n += 5; }`,
      ["(a)", "(b)"],
    ],
    [
      "joins characters",
      raw`s = '"' cs:c* '"' { return cs.join(""); }; c = [^"\\] / "\\" @("0" { return null; } / .)`,
      ['"ab\\"c\\0d"', '"\\0"', '"ab', '""'],
    ],
    ["joins and counts characters", `s = cs:[a-z]+ &{ return cs.length < 3; } { return cs.join(""); }`, ["ab", "abc"]],
  ])("%s", async (_, grammar, inputs) => {
    expect(await expectAsPeggy(grammar, inputs)).toHaveLength(inputs.length);
  });

  test.each([
    "return t.map((row) => row[1]);",
    "return t.map((_, index, all) => all[index]);",
    "return t.map(function () { return arguments[0]; });",
    "return t.map((...all) => all[0]);",
    "return t.map(([, ...rest]) => rest);",
    "return t.reduce((sum, [, b]) => sum + b, '');",
    "return t.reduce((sum, row) => [sum, row[1]]);",
    "const row = t[0], i = 2; return [row[1], t[1][i]];",
    "const row = t[0]; return { row };",
    "const all = []; for (const row of t) all.push(row[0], row[2]); return all;",
    "for (var row of t); return row;",
    "return [column(t, 1), viaColumn(t, 2)];",
    "return nextColumn(t, 1);",
    "function column(list) { return list; } return column(t, 1);",
    "column = (list) => list; return column(t, 1);",
    "return unwrap(t, 2);",
  ])("gets all that it reads from a list: %s", async (code) => {
    const [outcome] = await expectAsPeggy(`${COLUMNS}\ns = t:(" "* [a-z] [0-9]+)* { ${code} }`, [" a1  b23"]);
    expect(outcome).toHaveProperty("value");
  });

  test("keeps the variables and helpers of its own parse", async () => {
    const parser = await ours(`{ const seen = input; }\ns = . { return () => [seen, options.id, text()]; }`);
    const [first, second] = [parser.parse("a", { id: 1 }), parser.parse("b", { id: 2 })];
    expect([first(), second()]).toEqual([
      ["a", 1, "a"],
      ["b", 2, "b"],
    ]);
  });

  test("at module level runs once", async () => {
    const parser = await ours(`{{ let parses = 0; }}\n{ parses++; }\ns = "a" { return parses; }`);
    expect(() => parser.parse("b")).toThrow(parser.SyntaxError);
    expect(parser.parse("a")).toBe(2);
  });

  test("may be TypeScript", async () => {
    expect((await ours(`s = n:$[0-9]+ { const size: number = n.length; return size; }`)).parse("123")).toBe(3);
  });
});

describe("errors", () => {
  test.each([
    ["nothing recorded", `s = "a" (!. / &"bc" / &{ return false; }) "z"?`, ["ab", "abc"]],
    ["display names", `s = "(" t ")"\nt "a thing" = "a" "b" "c"?`, ["(ax", "(abx"]],
    ["merged characters", `s = "x" ("a" / b / "d"i / "e"i) !.\nb = "b" / [c]`, ["xbb", "xq", "xEE"]],
    ["lines", `s = [\\r\\n\\u2028]* "a"`, ["\r\r\n\u2028\nb", "\n"]],
  ])("%s", async (_, grammar, inputs) => {
    const outcomes = await expectAsPeggy(grammar, inputs, { parse: { grammarSource: "in.txt" } });
    expect(outcomes.filter(({ error }) => error)).toHaveLength(inputs.length);
  });

  test("are formatted and worded as Peggy's are", async () => {
    const grammar = `s = [ \\n]* ("a" / "b" [^!]* "!" { error("no"); })`;
    const parsers = [await ours(grammar), theirs(grammar)];
    const part = new peggy.GrammarLocation("big.txt", { line: 9, column: 4, offset: 70 });
    for (const source of ["in.txt", undefined, part]) {
      for (const text of ["  x", "\n".repeat(10), " bcd!", " bc\nd!"]) {
        const [got, wanted] = parsers.map((parser) => {
          try {
            return parser.parse(text, { grammarSource: source });
          } catch (error) {
            expect(error).toBeInstanceOf(SyntaxError);
            return [error.format([{ source, text }]), error.format([]), Object.keys(error)];
          }
        });
        expect(got).toEqual(wanted);
      }
    }
    const expected = [
      { type: "any" },
      { type: "class", parts: ["^", ["\0", "\u0301"]], inverted: true },
      { type: "end" },
    ];
    const [got, wanted] = parsers.map((parser) => parser.SyntaxError.buildMessage(expected, '"\\\t\x7f'));
    expect(got).toBe(wanted);
  });
});

describe("the module", () => {
  test("has Peggy's exports and start rules", async () => {
    const grammar = `a = "a"\nb = "b"\nc = "c"`;
    const parser = await ours(grammar, { start: ["b", "a"] });
    expect(Object.keys(parser).sort()).toEqual(["StartRules", "SyntaxError", "parse"]);
    expect(parser.StartRules).toEqual(["b", "a"]);
    expect((await ours(grammar, { start: ["*"] })).StartRules).toEqual(["a", "b", "c"]);
    for (const startRule of [undefined, "a", "c"]) {
      await expectAsPeggy(grammar, ["a", "b"], { start: ["b", "a"], parse: { startRule } });
    }
  });

  test("leaves the caller's own keys to the grammar", async () => {
    const parse = { offset: 1, partial: true, source: "mine" };
    await expectAsPeggy(`s = "a" { return [options.offset, options.source, location()]; }`, ["a", "aa"], { parse });
  });

  test("traces each rule once, also in a parse that fails", async () => {
    const grammar = `s = alias ("," alias)*\nalias = t\nt "T" = "a" { return 1; }`;
    const [, failed] = await expectAsPeggy(grammar, ["a,a", "a,b"], { trace: true });
    expect(failed.log).toHaveLength(6);

    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const [got, wanted] = [await ours(grammar, { trace: true }), theirs(grammar, { trace: true })].map((parser) => {
      log.mockClear().mockImplementation(() => {});
      parser.parse("a,a");
      return [Object.keys(parser).sort(), ...log.mock.calls];
    });
    log.mockRestore();
    expect(got).toEqual(wanted);
  });

  test("runs an action once for each place with --cache", async () => {
    const grammar = `s = n "x" / n &{ return options.log.push("p"); } "y"\nn = "a" { options.log.push("n"); }`;
    const outcomes = await expectAsPeggy(grammar, ["ay", "az"], { memo: "all" });
    expect(outcomes.map(({ log }) => log.join())).toEqual(["n,p", "n,p"]);
  });

  test.each([true, false])("grows left recursion (optimize: %s)", async (optimize) => {
    const grammar = `s = a:s "-" &{ return options.log.push(0); } b:n { return a - b; } / n\nn = [0-9] { return +text(); }`;
    const parser = await ours(grammar, { optimize });
    expect(outcomeOf(parser, "9-3-2").value).toBe(4);
    expect(outcomeOf(parser, "9-3-x")).toMatchObject({ error: { location: { start: { offset: 4 } } }, log: [0, 0] });
  });

  test("turns deep nesting into a located error", async () => {
    const parser = await ours(`s = "(" s ")" / "x"`);
    expect(outcomeOf(parser, "((((x))))", { maxDepth: 3 }).error.location.start.offset).toBe(3);
    expect(outcomeOf(parser, "(".repeat(500_000)).error.message).toMatch(/nested too deeply/);
    expect(outcomeOf(parser, "(x)")).toHaveProperty("value");
  });
});

test.each([
  "[\\u{80}-\\u{10ffff}]",
  "[^\\u{80}-\\u{10ffff}]",
  "[\\x80-\\uffffa-c]u",
  "[\\x80-\\uffff]",
  "[\\ud800-\\u{10ffff}]",
  "[\\u{80}-\\u{10ffff}] / 'a'",
  "[\\x80-\\uffff] / [a]u",
])("%s takes a lone surrogate only where Peggy's does", async (expression) => {
  await expectAsPeggy(`s = ${expression}`, ["\ud800", "\udfff", "\ud7ff", "\ue000", "😀", "a", "z"]);
});
