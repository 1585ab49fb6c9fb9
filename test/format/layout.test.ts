import { expect, test } from "vitest";
import { build, parserFor } from "../support/build.js";
import { format } from "./support.js";

const lines = (...all) => `${all.join("\n")}\n`;
const NARROW = { printWidth: 40 };

test.each([
  [
    "spacing",
    `a( p,n:number )"it"->Array< T >=@ l : $ ( p ) *~"x"i/ b| 1 .. n , "," |`,
    [`a(p, n: number) "it" -> Array<T> = @l:$(p)* ~ "x"i / b|1..n, ","|`],
  ],
  ["a call and a group stay apart", "a = b(c) b  (c)", ["a = b(c) b (c)"]],
  ["one declaration on each line", "\n\na = b;c=d;\n\n\n\n%start a,c", ["a = b", "c = d", "", "%start a, c"]],
  [
    "directives",
    `import{a,b as c,}from'./x.peg'\n%state n->number={0}\n%options {a?:1}\n%input tokens {A|B}\n%test a "x"=>{ {k:1} }`,
    [
      "import { a, b as c } from './x.peg'",
      "%state n -> number = { 0 }",
      "%options { a?: 1 }",
      "%input tokens { A | B }",
      `%test a "x" => {{ k: 1 }}`,
    ],
  ],
  ["module code", "{{import x from 'y';const z=x}}", ["{{", `  import x from "y";`, "  const z = x;", "}}"]],
  ["short rules line up", "a = b\nlonger = c\n\nd    = e", ["a      = b", "longer = c", "", "d = e"]],
  ["but not across a wide gap", "a = b\na_much_longer_name = c", ["a = b", "a_much_longer_name = c"]],
  ["alternatives on several lines are stacked", "a = b /\n c /\n\n d", ["a", "  = b", "  / c", "", "  / d"]],
  [
    "actions that were lined up stay so",
    "a\n= b   {x()}\n/ c d {y()}\n/ e f g {z()}",
    ["a", "  = b     { x(); }", "  / c d   { y(); }", "  / e f g { z(); }"],
  ],
  ["others are not", "a\n= b  {x()}\n/ c d {y()}", ["a", "  = b { x(); }", "  / c d { y(); }"]],
  ["several statements", "a = b { f(); return 1 }", ["a = b {", "  f();", "  return 1;", "}"]],
  [
    "comments",
    "a = // one\n b / /* two */ c // three\n// four\n / d /* five */;\n\n  /**\n   * six\n   */",
    ["a // one", "  = b / /* two */ c // three", "  // four", "  / d /* five */", "", "/**", " * six", " */"],
  ],
  [
    "a comment at the end of a rule",
    "a = b\n / c\n    // / d\n// Next\ne = f",
    ["a", "  = b", "  / c", "  // / d", "// Next", "e = f"],
  ],
  ["a closing bracket on its own line", "a = f(\nb,\nc\n)", ["a = f(", "  b,", "  c,", ")"]],
  [
    "a long choice",
    "rule = first:alpha beta / gamma delta / epsilon zeta",
    ["rule", "  = first:alpha beta", "  / gamma delta", "  / epsilon zeta"],
    NARROW,
  ],
  [
    "a long sequence",
    "rule = one:alpha two:beta three:gamma four:delta { return one; }",
    ["rule", "  = one:alpha two:beta three:gamma", "    four:delta { return one; }"],
    NARROW,
  ],
  [
    "a long action",
    "rule = one:alpha { return [one, one, one]; }",
    ["rule = one:alpha {", "  return [one, one, one];", "}"],
    NARROW,
  ],
  [
    "levels",
    `e = precedence(atom, prefix("-"), infix_left("*"), infix_left("+"))`,
    ["e = precedence(atom,", `  prefix("-"),`, `  infix_left("*"),`, `  infix_left("+"))`],
    NARROW,
  ],
  [
    "a long list of words",
    `w = string_in("alpha", "beta", "gamma", "delta", "epsilon")`,
    ["w = string_in(", `  "alpha", "beta", "gamma", "delta",`, `  "epsilon")`],
    NARROW,
  ],
  [
    "a long choice in brackets",
    "t = token(alpha beta gamma / delta epsilon zeta eta)",
    ["t = token(", "  / alpha beta gamma", "  / delta epsilon zeta eta)"],
    NARROW,
  ],
  [
    "a long example",
    `%test rule "some input" => {{ key: "value" }}`,
    [`%test rule "some input"`, `  => {{ key: "value" }}`],
    NARROW,
  ],
  [
    "Prettier's options",
    `a\n= "b" { f("x"); return {y} }\n/ c`,
    ["a", `\t= "b" {`, "\t\t\tf('x')", "\t\t\treturn {y}", "\t\t}", "\t/ c"],
    { useTabs: true, semi: false, singleQuote: true, bracketSpacing: false },
  ],
  ["nothing", " \n", []],
])("%s", async (_title, source, expected, options?) => {
  const text = expected.length > 0 ? lines(...expected) : "";
  expect(await format(source, options)).toBe(text);
  expect(await format(text, options)).toBe(text);
});

test.each([
  ["prettier-ignore", "// prettier-ignore\ns   =  'a'   'b'"],
  ["a comment for TypeScript", "s = 'a' {\n// @ts-expect-error\nreturn   f( 1 ) }"],
  ["a habit that is told by its spacing", "s = 'a'..'z'"],
])("a rule with %s stays as it is", async (_title, rule) => {
  expect(await format(`${rule}\n\nt='b'`)).toBe(`${rule}\n\nt = 'b'\n`);
});

test.each([
  `s = "a rather long word" / "in" / "int" // pcgen-ignore dead-alternative`,
  `s = "a"\n  // pcgen-ignore dead-alternative\n  / "a rather long word" / "in" / "int"`,
  `// pcgen-ignore dead-alternative\ns = t "!"; t = "a rather long word" / "in" / "int"`,
])("what is silenced stays so in %j", async (source) => {
  expect((await build(source.replace("pcgen-ignore", ""))).diagnostics).not.toEqual([]);
  expect((await build(await format(source, { printWidth: 20 }))).diagnostics).toEqual([]);
});

test("strings and template literals keep their values", async () => {
  const source = lines(
    "{{ const css = String.raw; const style = css`a{b:c}  ",
    "   d`; }}",
    "s = 'x' / 'a\\",
    "  b' { return [style, `e",
    "\t${ [1,2] }  ",
    "`, 'f\\",
    " g'] }",
  );
  const value = (await parserFor(source)).parse("a  b");
  expect(value).toEqual(["a{b:c}  \n   d", "e\n\t1,2  \n", "f g"]);
  expect((await parserFor(await format(source))).parse("a  b")).toEqual(value);
});

test("code whose end would be lost in Prettier's layout stays as it is", async () => {
  const rule = `s = "a" { return function* () { yield (/}/); }; }`;
  expect(await format(`${rule}\nt='b'`)).toBe(`${rule}\nt = 'b'\n`);
});
