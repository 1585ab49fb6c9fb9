// mistakes.txt has the message for each of these, beside luaparse's.
import luaparse from "luaparse";
import { expect, test } from "vitest";
import { safeParse } from "./parser.js";

const MISTAKES = [
  "if x = 1 then y() end",
  "local end = 1",
  "x = 1 +",
  "f(a, b\nlocal y = 2",
  'x = "abc\ny = 1',
  "x = 'C:\\dir'",
  "x = [==[ abc ]]",
  "x = 1 --[[ note\ny = 2",
  "function f()\n  if x then y()\nend",
  "if x y() end",
  "if x thne y() end",
  "functoin f() end",
  "for k v in pairs(t) do end",
  "function f(a b) end",
  "t = {a = 1 b = 2}",
  "if a != b then end",
  "x += 1",
  "x = (1 + 2))",
  "x = 3x",
  "return 1\nx = 2",
];

function theirs(text) {
  try {
    luaparse.parse(text, { luaVersion: "5.3" });
  } catch (error) {
    return error.message;
  }
  throw new Error(`luaparse accepts ${text}`);
}

test("typical mistakes", async () => {
  const entries = MISTAKES.map((text) => `${safeParse(text).errors[0].format()}\nluaparse: ${theirs(text)}\n`);
  await expect(entries.join("\n")).toMatchFileSnapshot("mistakes.txt");
});
