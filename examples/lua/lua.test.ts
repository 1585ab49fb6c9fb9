import luaparse from "luaparse";
import { describe, expect, test } from "vitest";
import { penlight } from "../../bench/support/penlight.js";
import { translated } from "./luaparse-tree.js";
import { parse, safeParse } from "./parser.js";

const files = penlight();

const theirs = (text) => luaparse.parse(text, { luaVersion: "5.3", ranges: true, comments: false });

test.skipIf(files.length === 0)("every file of Penlight gives luaparse's tree and spans", () => {
  expect(files.length).toBeGreaterThan(30);
  for (const text of files) expect(parse(text), text.slice(0, 60)).toEqual(translated(theirs(text)));
});

describe("as luaparse does", () => {
  test.each([
    "f().b()",
    "f().b().c, (g)[1] = a:b():c{}'d'[[e]], ...",
    "x = -a ^ -b .. c .. d // e ~= f ~ ~g << 1 <= 2 or not h and #i",
    "x = (a + b) * (c)",
    "x = t[f[[[a]]], t[ [[b]] ]",
    "#!/usr/bin/lua\nlocal function f(a, ...) return; end",
    "function a.b.c:d(...) local x, y --[==[ ]] ]==] = 1 end",
    "for i = 1, 0x0.1p-2, .5e3 do goto next; ::next:: break end",
    "for k, v in pairs{1, a = 2; [3] = 4,} do repeat until nil end",
    "if a then elseif b then ; else do end end while true do end",
    "iffy, ending = 'a\\z\n  b\\\n\\x41\\65\\u{41}', \"'\" -- done",
  ])("it reads %j", (text) => {
    expect(parse(text)).toEqual(translated(theirs(text)));
  });

  test.each([
    "f().b",
    "a + b",
    "f() = 1",
    "x = 1a",
    "x = 'a\nb'",
    "x = '\\q'",
    "return 1 x = 2",
    "local and",
    "x = [[a",
  ])("it refuses %j", (text) => {
    expect(() => theirs(text)).toThrow();
    expect(safeParse(text).ok).toBe(false);
  });
});
