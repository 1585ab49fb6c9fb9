import { expect, test } from "vitest";
import { parse as lex, safeParse as safeLex } from "./lexer-parser.js";
import { parse, safeParse } from "./parser.js";

const constant = (value) => ({ type: "constant", value });
const variable = (name) => ({ type: "variable", name });

test("the lexer tells reserved words from names, takes the longest operator and skips comments", () => {
  const tokens = lex('let letter /* a */ := 1.5 <= "a\\n" // b\n;');
  expect(tokens.map(({ type }) => type)).toEqual(["let", "name", ":=", "number", "<=", "string", ";"]);
  expect(tokens[1]).toEqual({ type: "name", name: "letter", at: { offset: 4, line: 1, column: 5 } });
  expect([tokens[3].value, tokens[5].value, tokens[6].at.line]).toEqual([1.5, "a\n", 2]);
});

test.each([
  ["a /* b", 2, "This comment is never closed."],
  ['a "b\n', 4, "The string is not closed on its line."],
  ["a # b", 2, 'Expected a token or end of input but "#" found.'],
])("the lexer refuses %j", (text, offset, message) => {
  expect(safeLex(text).errors).toMatchObject([{ message, location: { start: { offset } } }]);
});

test("the tokens give a program", () => {
  const product = { type: "*", left: constant(2), right: { type: "negate", operand: constant(3) } };
  expect(parse(lex('let x := 1 + 2 * -3; if (x < 0) { print x; } else { print "big"; }'))).toEqual([
    { type: "let", name: "x", value: { type: "+", left: constant(1), right: product } },
    {
      type: "if",
      test: { type: "<", left: variable("x"), right: constant(0) },
      yes: [{ type: "print", value: variable("x") }],
      no: [{ type: "print", value: constant("big") }],
    },
  ]);
});

test("an error's offset is the index of a token, which knows its place in the text", () => {
  const tokens = lex("print 1;\nlet if := 2;");
  const [error] = safeParse(tokens).errors;
  expect(error.message).toBe('Expected "name" but "if" found.');
  expect(tokens[error.location.start.offset].at).toMatchObject({ line: 2, column: 5 });
});
