import { expect, test } from "vitest";
import { parse, ParseError, safeParse } from "./parser.js";

function format(nodes, indent = "") {
  const lines = nodes.map((node) => {
    if (node.type === "comment") return `${indent}# ${node.text}\n`;
    const checkbox = node.done === null ? "" : node.done ? "[x] " : "[ ] ";
    const comment = node.comment === null ? "" : ` # ${node.comment}`;
    return `${indent}${checkbox}${node.title}${comment}\n${format(node.children, `${indent}  `)}`;
  });
  return lines.join("");
}

const TIDY = `# Before Friday
Shopping # on foot
  [x] Milk
    # two litres
  [ ] Bread
    Rye
Learn C#
# The end
`;

test.each([
  ["as it is", TIDY],
  ["with tabs", TIDY.replaceAll("  ", "\t")],
  ["with a byte-order mark and CRLF", `\uFEFF${TIDY.replaceAll("\n", "\r\n")}`],
  ["with blank lines and trailing spaces", `\n \n${TIDY.replaceAll("\n", "  \n\n \n")}`],
  ["without a last newline", TIDY.trimEnd()],
])("an outline %s is written back with every comment in its place", (_, input) => {
  expect(format(parse(input))).toBe(TIDY);
});

test("an item knows its line", () => {
  expect(parse("a\n\n  b\nc")).toMatchObject([{ line: 1, children: [{ line: 3 }] }, { line: 4 }]);
});

test.each([
  ["a step back to no level", "a\n    b\n  c", { line: 3, column: 3 }, /dedent/],
  ["a tab beside spaces", "a\n  b\n\tc", { line: 3, column: 2 }, /tabs and spaces/],
  ["an indented first line", " a", { line: 1, column: 2 }, /Unexpected indent/],
  ["a child of a comment", "# a\n  b", { line: 2, column: 3 }, /Unexpected indent/],
])("%s is an error", (_, input, start, message) => {
  expect(safeParse(input).errors).toMatchObject([{ message: expect.stringMatching(message), location: { start } }]);
});

test("nesting past maxDepth is a ParseError", () => {
  const stairs = Array.from({ length: 50 }, (_, depth) => `${" ".repeat(depth)}step`).join("\n");
  expect(parse(stairs)).toHaveLength(1);
  expect(() => parse(stairs, { maxDepth: 20 })).toThrow(ParseError);
});
