// Where `pcgen run` and `pcgen test` say that the grammar's code threw.
import { expect, test } from "vitest";
import { parserFor } from "../support/build.js";
import { project } from "./project.js";

const CHECK = `{{ function check(n) { if (n === 13) throw new Error("unlucky"); return n; } }}\n`;
const NOTE = "note: The parser was at this place in the input.";

async function run(grammar, input, name = "g.peg") {
  const { status, stdout, stderr } = await project({ [name]: grammar, in: input }).call("run", name, "in");
  expect(status).toBe(1);
  const [error, ...notes] = stderr.trimEnd().split("\n");
  return { stdout, error, notes };
}

test.each([
  ["an action", "item = n:integer { return check(n); }"],
  ["a predicate", "item = @n:integer &{ return check(n); }"],
  ["a function given to a built-in", "item = map(integer, { (n) => check(n) })"],
  ["a test given to a built-in", "item = verify(integer, { check })"],
  ["an assignment of state", "%state last = { 0 }\nitem = n:integer set(last, { check(n) })"],
  ["an action in a window", "item = map_parser($[0-9]+, n:integer { return check(n); })"],
  ["an action that parses again", 'item = n:integer { return n === 13 ? parse("0") : n === 0 ? check(13) : n; }'],
])("%s is placed in the input, past what is skipped", async (_, rule) => {
  const grammar = `${CHECK}%skip multispace1 / line_comment("#")\nall = item*\n${rule}`;
  const { error, notes } = await run(grammar, "1 # one\n  13 4");
  expect(error).toMatch(/^g\.peg:1:\d+: error: The grammar's code threw Error: unlucky$/);
  expect(notes).toEqual([`in:2:3: ${NOTE}`, "  2 |   13 4", "    |   ^^"]);
});

test("a left-recursive action is given all that it joins", async () => {
  const { notes } = await run(`${CHECK}sum = a:sum "+" b:integer { return check(a + b); } / integer`, "6+5+2+1");
  expect(notes).toEqual([`in:1:1: ${NOTE}`, "  1 | 6+5+2+1", "    | ^^^^^"]);
});

test("a stream is placed after the items before it, however far on", async () => {
  const grammar = `${CHECK}%stream row\nrows = row*\nrow = "=" @(n:integer { return check(n); }) "\\n"`;
  const { stdout, notes } = await run(grammar, `${"=1\n".repeat(30_000)}=13\n=2\n`);
  expect(stdout).toBe("1\n".repeat(30_000));
  expect(notes).toEqual([`in:30001:2: ${NOTE}`, "  30001 | =13", "        |  ^^"]);
});

test("bytes and tokens are shown as in their errors", async () => {
  const bytes = await run(`${CHECK}%input bytes\nall = (n:be_u8 { return check(n); })*`, Buffer.of(1, 13, 2));
  expect(bytes.notes).toEqual([`in:1:2: ${NOTE}`, "  00000000 | 01 0d 02", "           |    ^^"]);
  const tokens = await run(`${CHECK}%input tokens { number }\nall = (n:. { return check(n); })*`, "[1, 13]");
  expect(tokens.notes).toEqual([`in:1:2: ${NOTE}`, "  | 1 13", "  |   ^"]);
});

test("a Peggy grammar's action is placed, and its initializer has no place in the input", async () => {
  const action = await run(`${CHECK}all = item|.., " "|\nitem = [0-9]+ { return check(+text()); }`, "1 13", "g.peggy");
  expect(action.notes).toEqual([`in:1:3: ${NOTE}`, "  1 | 1 13", "    |   ^^"]);
  const initializer = await run(`${CHECK}{ check(13); }\nall = .*`, "1", "g.peggy");
  expect(initializer.notes).toEqual(["  hint: It was parsing in."]);
});

test("what has no stack is placed at the code that threw it", async () => {
  const { error, notes } = await run('all = "a"\n  b\nb = "b" { throw { size: 1n }; }', "ab");
  expect(error).toMatch(/^g\.peg:3:\d+: error: The grammar's code threw \{"size":1\}$/);
  expect(notes[0]).toBe(`in:1:2: ${NOTE}`);
});

test("an example shows its input, and the code that called another file", async () => {
  const p = project({
    "fail.ts": 'export function fail() { throw new Error("no"); }',
    "g.peg": '{{ import { fail } from "./fail.js"; }}\na = "x" b\nb = "y" { return fail(); }\n%test a "xy" fails',
  });
  const { stderr } = await p.call("test", "g.peg");
  expect(stderr).toMatch(
    /^g\.peg:4:1: error: .*Error: no\n +at fail\.ts:1:\d+\n[^]*^g\.peg:3:\d+: note: It was called/m,
  );
  expect(stderr).toContain(`<example>:1:2: ${NOTE}\n  1 | xy\n    |  ^\n`);
});

test("a parser that is kept lets the exception pass as it is", async () => {
  const exception = Object.freeze(new Error("mine"));
  const { parse } = await parserFor('%options { exception: unknown }\na = "x" { throw options.exception; }');
  expect(() => parse("x", { exception })).toThrow(expect.toSatisfy((thrown) => thrown === exception));
});
