// One build reports every mistake that stands by itself, and nothing that only follows from another.
import path from "node:path";
import { compile } from "@pcgen/grammar";
import { expect, test } from "vitest";

async function errorsIn(source, { name = "grammar.peg", files = {}, checkTypes = false } = {}) {
  const readFile = (file) => files[path.basename(file)];
  const { diagnostics } = await compile({
    path: path.resolve("/", name),
    source,
    readFile,
    checkTypes,
    prettier: false,
  });
  return diagnostics.map(({ line, code }) => `${line} ${code}`).sort();
}

test("a syntax error, an unknown name, bad code, an endless loop and a type error come together", async () => {
  const source = `s = a b c d e
a = "a" )
b = nope
c = "c" { return 1 +; }
d = ("d"?)*
e = n:integer { return n.length; }`;
  expect(await errorsIn(source, { checkTypes: true })).toEqual([
    "2 syntax",
    "3 unknown-rule",
    "4 code-syntax",
    "5 endless-loop",
    "6 type-error",
  ]);
});

test.for([
  ["an unknown rule", `s = a:t { return a.length + 1; }\nt = nope`, "2 unknown-rule"],
  ["unfinished code", `s = a:t { return a.x * 2; }\nt = "a" { return { x: }; }`, "2 code-syntax"],
  ["a rule that is cut short", `s = a:t { return a * 2; }\nt = "(" n:integer n === 1`, "2 syntax"],
])("no type error follows from %s", async ([, source, wanted]) => {
  expect(await errorsIn(source, { checkTypes: true })).toEqual([wanted]);
});

test.for([
  ["a rule with a broken head", `s = t\nt(a b) = "a"`, "2 syntax"],
  ["a rule that seems to match nothing", `s = u*\nu = t\nt = "a"? (`, "3 syntax"],
  ["a streamed rule", `%stream t\ns = t\nt = "a"? (`, "3 syntax"],
  ["a level of precedence", `s = precedence(integer, sum)\nsum = infix_left("+", { (a, _, b) => a + b }`, "2 syntax"],
  ["a broken directive", `%input byte\ns = be_u16`, "1 syntax"],
  ["broken state", `%state n = 0\ns = set(n, 1)`, "1 syntax"],
  ["a missing import", `import { t } from "./none.peg"\ns = t`, "1 unreadable-file"],
  ["a missing base", `%extends "./none.peg"\ns = t / super`, "1 unreadable-file"],
  ["a mistake in an imported rule", `import { t } from "./lib.peg"\ns = t*`, "1 syntax"],
])("nothing follows from %s", async ([, source, wanted]) => {
  const errors = await errorsIn(source, { files: { "lib.peg": `t = "a"? (` } });
  expect(errors.map((error) => error.replace("foreign-notation", "syntax"))).toEqual([wanted]);
});

test("in a Peggy grammar, each rule's syntax and names are checked", async () => {
  const source = `import { gone } from "./none.peggy"\ns = a b c gone\na = "a" )\nb = nope\nc = "c`;
  expect(await errorsIn(source, { name: "grammar.peggy" })).toEqual([
    "1 unreadable-file",
    "3 syntax",
    "4 unknown-rule",
    "5 syntax",
  ]);
});
