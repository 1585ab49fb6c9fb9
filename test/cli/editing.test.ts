// `pcgen run` with --repair, --complete and --budget, and a grammar's warnings. The manual's page has the usual uses.
import { expect, test } from "vitest";
import { project } from "./project.js";

const PEGGY = `{ const seen = []; }
list = "[" items:item|.., ","| "]" { return { items, seen, end: location().end.offset }; }
item "an item" = "yes" / "no" { seen.push(text()); return "no"; }`;

test("a Peggy grammar is repaired and completed, with Peggy's messages and the input's positions", () => {
  const p = project({ "g.peggy": PEGGY });
  const { stdout, stderr, status } = p.pcgen(["run", "g.peggy", "--repair", "--text", "[yesno,yes"]);
  expect([JSON.parse(stdout), status]).toEqual([{ items: ["yes", "no", "yes"], seen: ["no"], end: 10 }, 1]);
  expect(stderr.match(/(?:error|hint): .*/g)).toEqual([
    'error: Expected "," or "]" but "n" found.',
    'hint: Insert "," at 1:5.',
    'error: Expected "," or "]" but end of input found.',
    'hint: Insert "]" at 1:11.',
  ]);
  expect(p.build(["run", "g.peggy", "--complete", "1:3", "--text", "[n"])).toBe('"no"  list > item');
});

test("a fix is placed by line and column, and what it quotes is harmless to a terminal", () => {
  const p = project({ "g.peg": '%skip multispace1\ns = (integer ";")*', "in.txt": "1\r\n\r\n2; \x1b 3;" });
  const { stderr } = p.pcgen(["run", "g.peg", "--repair", "in.txt"]);
  expect(stderr.match(/hint: .*/g)).toEqual(['hint: Insert ";" at 1:2.', 'hint: Delete "\\u001b" at 3:4.']);
  expect(stderr).not.toContain("\x1b");
});

test.each([
  [["g.peg", "--complete", "3"], 2, /line and a column/],
  [["g.peg", "--complete", "2:1"], 2, /no line 2/],
  [["g.peg", "--complete", "1:9"], 2, /no column 9/],
  [["g.peg", "--repair", "--trace"], 2, /cannot be used with/],
  [["g.peg", "--budget", "lots"], 2, /whole number/],
  [["bytes.peg", "--repair"], 1, /bytes.peg:1:1: error: `repair` edits text/],
  [["never.peg", "--repair"], 1, /given up/],
])("run %j is refused clearly", (args, status, message) => {
  const p = project({ "g.peg": 's = "a"', "bytes.peg": "%input bytes\ns = be_u8", "never.peg": 's = fail("no")' });
  expect(p.pcgen(["run", ...args, "--text", "a"])).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("--budget bounds a Peggy grammar, and warnings are printed without failing", () => {
  const p = project({ "g.peggy": 's = "(" s ")" "!" / "(" s ")" / "x"', "w.peg": 's = "a" ("b" { warn("old"); })' });
  expect(p.pcgen(["run", "g.peggy", "--budget", "9", "--no-optimize", "--text", `${"(".repeat(40)}x`]).stderr).toMatch(
    /budget/,
  );
  expect(p.pcgen(["run", "w.peg", "--text", "ab"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^<text>:1:2: warning: old/),
  });
});
