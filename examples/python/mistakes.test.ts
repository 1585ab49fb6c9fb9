// mistakes.txt has the message for each of these, beside CPython's.
import { expect, test } from "vitest";
import { safeParse } from "./parser.js";

/** CPython's wording changes with each version, so this is a record of what `ast.parse` said in 3.11. */
const MISTAKES = [
  ["if x = 1:\n    pass\n", "1:4: invalid syntax. Maybe you meant '==' or ':=' instead of '='?"],
  ["if x\n    pass\n", "1:5: expected ':'"],
  ['print "hello"\n', "1:1: Missing parentheses in call to 'print'. Did you mean print(...)?"],
  ["x = [1, 2\ny = 3\n", "1:5: '[' was never closed"],
  ['x = "abc\n', "1:5: unterminated string literal (detected at line 1)"],
  ["x = 1 +\n", "1:8: invalid syntax"],
  ["if x:\npass\n", "2:1: expected an indented block after 'if' statement on line 1"],
  ["if x:\n    a\n  b\n", "3:4: unindent does not match any outer indentation level"],
  ["whlie x:\n    pass\n", "1:7: invalid syntax"],
  ["f(a b)\n", "1:3: invalid syntax. Perhaps you forgot a comma?"],
];

test("typical mistakes", async () => {
  const entries = MISTAKES.map(([text, theirs]) => `${safeParse(text).errors[0].format()}\nCPython: ${theirs}\n`);
  await expect(entries.join("\n")).toMatchFileSnapshot("mistakes.txt");
});
