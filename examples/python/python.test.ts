import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, safeParse } from "./parser.js";

const hasPython = spawnSync("python3", ["--version"]).status === 0;

const EXPRESSIONS = [
  "a",
  "iffy is not None",
  "f(a, *b,  # why\n  c=1,\n)",
  "[x\n\nfor x in y if x\n      ]",
  "{1: (2,\n3), **d}",
  "a + \\\n b[1:2, ::3].c",
  "f'{a!r:>{width}} {{#}} { d[\"k\"] }'",
  '"""one\n  # two\nelse:"""',
  "(lambda x: -x ** 2 if x else 0)",
];
const SIMPLE = ["pass", "E", "a = b, c = E", "a += E", "a: int = E", "return E", "a; E", "from . import (a,\nb)"];
/** The headers of a statement's clauses. */
const COMPOUND = [
  ["if E"],
  ["if E", "else"],
  ["if E", "elif E", "elif E"],
  ["if E", "elif E", "else"],
  ["while E", "else"],
  ["for a, b in E"],
  ["try", "except E as e", "except", "else", "finally"],
  ["try", "finally"],
  ["with E as a, b"],
  ["def f(a,\nb=E) -> c"],
  ["class A(B)"],
];

/** A program with comments and blank lines anywhere. With `slips`, a few lines are indented at random. */
function programFrom(choices, slips) {
  let next = 0;
  const pick = (options) => options[choices[next++ % choices.length] % options.length];
  const filled = (text) => text.replace("E", () => pick(EXPRESSIONS));
  const margin = (indentation) =>
    slips && pick([1, 0, 0, 0, 0, 0, 0, 0]) ? pick(["", " ", "   ", "      "]) : indentation;
  const end = () => pick(["\n", "\n", "  # note\n", "\n\n", "\n# note\n", "\n         # note\n  \n"]);

  function block(indentation, room) {
    const statements = Array.from({ length: pick([1, 1, 2, 3]) }, () => {
      if (room === 0 || pick([true, false])) return margin(indentation) + filled(pick(SIMPLE)) + end();
      const suite = () =>
        pick([1, 0, 0, 0])
          ? ` ${filled(pick(SIMPLE))}${end()}`
          : end() + block(indentation + pick(["  ", "    "]), room - 1);
      return pick(COMPOUND).map((header) => `${margin(indentation)}${filled(header)}:${suite()}`);
    });
    return statements.flat().join("");
  }
  const program = block("", 3);
  return pick([program, program, program.trimEnd(), program.replaceAll("\n", "\r\n")]);
}

/** In the form that oracle.py prints. */
function outlineOf(statements) {
  return statements.map(({ type, start, end, body, handlers, orelse, finalbody }) => {
    return [type, start, end, [body, handlers, orelse, finalbody].filter(Boolean).map(outlineOf)];
  });
}

test.skipIf(!hasPython)("generated programs have the blocks that CPython finds, or are refused by both", () => {
  const choices = fc.sample(fc.array(fc.noBias(fc.nat()), { minLength: 199, maxLength: 199 }), {
    seed: 1,
    numRuns: 600,
  });
  const programs = choices.map((some, index) => programFrom(some, index % 3 === 0));
  const oracle = fileURLToPath(new URL("oracle.py", import.meta.url));
  const theirs = JSON.parse(execFileSync("python3", [oracle], { input: JSON.stringify(programs), maxBuffer: 1 << 26 }));
  expect(theirs.filter((outline) => outline === null).length).toBeGreaterThan(50);
  expect(theirs.filter((outline) => outline !== null).length).toBeGreaterThan(400);
  for (const [index, program] of programs.entries()) {
    const { ok, value } = safeParse(program);
    expect(ok ? outlineOf(value.body) : null, program).toEqual(theirs[index]);
  }
});

test("an f-string holds expressions, and keeps the spaces of its text", () => {
  expect(parse("f' a { b + 1 !r:>{c}}'").body[0].value.values).toMatchObject([
    " a ",
    { value: { type: "BinOp", op: "+" }, conversion: "r", format: [">", { value: { id: "c" } }] },
  ]);
});

test.each([
  ["a\n  b\n", /^Unexpected indent/],
  ["if a:\n    b\n  c\n", /dedent matches no outer level/],
  ["if a:\n    b\n\tc\n", /tabs and spaces/],
])("%j is called a mistake in indentation", (program, message) => {
  expect(() => parse(program)).toThrow(message);
});
