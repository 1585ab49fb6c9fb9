// Counts how often the innermost action runs as the nesting deepens.
import { describe, expect, test } from "vitest";
import { parserFor } from "../support/build.js";

const raw = String.raw;
const nest = (open, core, close) => (depth) => open.repeat(depth) + core + close.repeat(depth);
const PARENS = nest("(", "1", ")");

async function counterFor(grammar, options) {
  const source = `${grammar}\none = "1" { options.count(); return 1; }\n%options { count: () => void }`;
  const { safeParse } = await parserFor(source, options);
  return (input) => {
    let runs = 0;
    const count = () => {
      if (++runs > 100_000) throw new Error("The action runs far too often.");
    };
    return { ok: safeParse(input, { count }).ok, runs };
  };
}

const CASES = [
  ["a shared start", `e = t "+" e / t\nt = "(" e ")" / one`, PARENS],
  ["a start that only some alternatives share", `e = t "+" e / t "-" e / "!" / t\nt = "(" e ")" / one`, PARENS],
  ["equal prefixes", `e = "(" e ")" "x" / "(" e ")" / one`, PARENS],
  ["prefixes that are spelled differently", `e = "(" "<" e ")x" / [(] "<"i e ")" / one`, nest("(<", "1", ")")],
  ["a regular expression as the prefix", raw`e = re(/\(+?/) e ")x" / "(" e ")" / one`, PARENS],
  [
    "a computed prefix",
    `s = e("(")\ne(open: string) = tag({ open + "" }) e(open) ")x" / "(" e(open) ")" / one`,
    PARENS,
  ],
  ["an else that is left out", `%skip " "\ns = "if" "c" s "else" s / "if" "c" s / one`, nest("if c ", "1", "")],
  [
    "space that one skips and one spells",
    `%skip " "\ne = token("(" " " spaced(e) "x") / "(" e ")" / one`,
    nest("( ", "1", ")"),
  ],
  [
    "rules in between",
    `e = pair / group / one\npair = "(" first "," e ")"\nfirst = e\ngroup = "(" list ")"\nlist = e+`,
    PARENS,
  ],
  ["a lookahead", `e = "(" &(e ")") e ")" / one`, PARENS],
  ["a negative lookahead", `e = "(" !(e "=") e ")" / one`, PARENS],
  ["an option that fails late", `e = "(" (e ":")? e ")" / one`, PARENS],
  ["a last turn that fails late", `e = "(" (e ",")* e ")" / one`, PARENS],
  ["an option that the caller parses again", `e = open e ")" / one\nopen = "(" (e ":")?`, PARENS],
  ["a cut that has been passed", `e = ("(" ~ e) "]" / "(" e ")" / one`, PARENS],
  ["a cut that is undone", `e = backtrack("(" ~ e "]") / "(" e ")" / one`, PARENS],
  ["a predicate", `e = "(" e ")" &{ return false; } / !{ return false; } "(" e ")" / one`, PARENS],
  [
    "a rule with parameters",
    `e = list(e, "]") / list(e, ")") / one\nlist(p, close) = "(" sep_by(p, ",") close`,
    PARENS,
  ],
  ["take_until", `e = "(" take_until(e) e ")" / one`, PARENS],
  ["recovery", `e = "(" recover(e "!", "(" / "1", { 0 }) ")" / "(" e ")" / one`, PARENS],
  ["a window", `e = t "+" / t\nt = "(" @map_parser($(!(")" eof) .)*, e) ")" / one`, PARENS],
  [
    "operators that overlap",
    `e = precedence("(" @e ")" / one, postfix("<" e ">"), infix_left("<"))`,
    nest("1<(", "1", ")"),
  ],
  ["a dangling else that fails", `s = "i" s ("e" s)? / "{" s "}" / one`, nest("ii1e{", "?", ""), false],
  ["indirect left recursion", `e = call / "(" e ")" / one\ncall = e "!"`, PARENS],
  ["left recursion through two rules", `a = b "!" / b\nb = a "." / "(" a ")" / one`, PARENS],
  ["left recursion after a base", `e = "[" e "]" / e "+" one / "(" e ")" / one`, PARENS],
  ["hidden left recursion", `e = "-"? e "+" one / "(" e ")" / one`, PARENS],
  ["a round that fails late", `s = "(" e "+" s ")" / one\ne = e "+" s "!" / "a"`, nest("(a+", "1", ")")],
];

describe.each([true, false])("optimize: %s", (optimize) => {
  for (const [title, grammar, inputOf, ok = true] of CASES) {
    test(title, async () => {
      const run = await counterFor(grammar, { optimize });
      const [shallow, deep] = [run(inputOf(20)), run(inputOf(40))];
      expect(deep.ok).toBe(ok);
      expect(shallow.runs).toBeGreaterThan(0);
      expect(deep.runs).toBeLessThanOrEqual(2.2 * shallow.runs);
    });
  }
});

test.each(CASES)("without tables, the work explodes: %s", async (_, grammar, inputOf) => {
  const run = await counterFor(grammar, { memo: "none", optimize: false });
  expect(run(inputOf(4)).runs).toBeGreaterThanOrEqual(2 ** 4);
});

test("without a table, a start that alternatives share still runs its code for each", async () => {
  const run = await counterFor(`e = t "+" e / t\nt = "(" e ")" / one`, { memo: "none" });
  expect(run(PARENS(3))).toEqual({ ok: true, runs: 2 ** 4 });
});

test("direct left recursion does not parse its base twice at each level", async () => {
  const grammar = `sum = sum "+" product / product\nproduct = product "*" atom / atom\natom = "(" sum ")" / one`;
  for (const optimize of [true, false]) {
    expect((await counterFor(grammar, { optimize }))(PARENS(30))).toEqual({ ok: true, runs: 1 });
  }
});

test("precedence needs no table, even where the input fails", async () => {
  const grammar = `e = precedence("(" @e ")" / one, infix_right("^"), prefix("-"), infix_left("*"), infix_left("+"))`;
  const run = await counterFor(grammar, { memo: "none" });
  expect(run("1+-1*1^1^(".repeat(20)).runs).toBeLessThanOrEqual(2 * 4 * 20);
});

test("a rule that scans the levels inside it is not run again at each", async () => {
  const run = await counterFor(`e = pattern "=>" e / "(" e ")" / "1"\npattern = "(" pattern ")" / one`);
  expect(run(PARENS(40))).toEqual({ ok: true, runs: 1 });
});

test("tries do not multiply along a chain of rules that do not nest", async () => {
  const levels = Array.from({ length: 14 }, (_, n) => `e${n} = e${n + 1} "${n};" / e${n + 1}`);
  const { ok, runs } = (await counterFor(`${levels.join("\n")}\ne14 = one`))("1");
  expect(ok).toBe(true);
  expect(runs).toBeLessThan(20);
});
