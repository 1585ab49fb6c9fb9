// habits.test.ts and kinds.test.ts apply many more fixes.
import { describe, expect, test } from "vitest";
import { build } from "../support/build.js";
import { applyFix } from "./fixes.js";

const FIXES = [
  [`s = nubmer\nnumber = digit1`, `s = number\nnumber = digit1`],
  [`s = a("b")\na = "a"`, `s = a ("b")\na = "a"`],
  [`s = @n:integer { return n; }`, `s = n:integer { return n; }`],
  [`s = q:["'] alpha0 q`, `s = q:["'] alpha0 tag(q)`],
  [`s = size:integer take(sise)`, `s = size:integer take(size)`],
  [`%state depth = { 0 }\ns = set(dept, 1)`, `%state depth = { 0 }\ns = set(depth, 1)`],
  [`// pcgen-ignore lookalkie\ns = "a"`, `// pcgen-ignore lookalike\ns = "a"`],
  [
    `s = "😀"\n  / "<"\n  / "="\n  / "<=" {\n    return 1;\n  }`,
    `s = "😀"\n  / "<=" {\n    return 1;\n  }\n  / "<"\n  / "="`,
  ],
  [`s = "a"*\n  / "b"\n  / "c"`, `s = "b"\n  / "c"\n  / "a"*`],
  [`s = "a"\n  / "b"\n  / "a"`, `s = "a"\n  / "b"`],
  [`e = identifier / call\ncall = e "()"`, `e = call / identifier\ncall = e "()"`],
  [`s = integer / float`, `s = float / integer`],
  [`s = alpha1 / identifier`, `s = identifier`],
  [`s = "/*" $.* "*/"`, `s = "/*" $(!"*/" @.)* "*/"`],
  [`%skip " "\ns = '"'\n  @$[^"]* '"'`, `%skip " "\ns = token('"'\n  @$[^"]* '"')`],
  [`%skip " "\ns = "let" name:[a-z]+`, `%skip " "\ns = "let" name:token([a-z]+)`],
  [`%state n = { 0 }\ns = "a" {\n  n++;\n}`, `%state n = { 0 }\ns = "a" set(n, { n + 1 })`],
  [`%state all = { [0] }\ns = "a" { all.push(1); }`, `%state all = { [0] }\ns = "a" set(all, { [...all, 1] })`],
  [`s = a:. b:. {\n  a,\n  b,\n  n: 1\n}`, `s = a:. b:. { return {\n  a,\n  b,\n  n: 1\n}; }`],
];

describe.each([
  ["with LF", (text) => text],
  ["with CRLF and a byte-order mark", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["with CR", (text) => text.replaceAll("\n", "\r")],
])("%s", (_, save) => {
  test.each(FIXES)("%j", async (wrong, right) => {
    const { diagnostics } = await build(save(wrong));
    expect(applyFix(save(wrong), diagnostics[0].fixes[0])).toBe(save(right));
    expect((await build(save(right))).diagnostics).toEqual([]);
  });
});

test("an edit names its file, and its place as an editor counts", async () => {
  const files = { "x.peg": `\uFEFFa = 'a'..'z'\r\nb = '0'..'9'` };
  const { diagnostics } = await build(`import { a, b } from "./x.peg"\ns = a b`, { files });
  const path = expect.stringMatching(/x\.peg$/);
  expect(diagnostics.flatMap(({ fixes }) => fixes[0].edits)).toEqual([
    { path, line: 1, column: 5, endLine: 1, endColumn: 13, start: 5, end: 13, text: "[a-z]" },
    { path, line: 2, column: 5, endLine: 2, endColumn: 13, start: 19, end: 27, text: "[0-9]" },
  ]);
});

test("a string with an expression inside gets no fix, as it needs more than `token`", async () => {
  const { diagnostics } = await build(`%skip " "\ns = '"' ($[^"{]+ / "{" s "}")* '"'`);
  expect(diagnostics).toMatchObject([{ code: "spaced-characters", fixes: [] }]);
});
