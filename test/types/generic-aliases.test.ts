import { expect, test } from "vitest";
import { folderWith, generate, strictErrors, typesOf, writeFiles } from "./support.js";

const NAME = "\nname = id:identifier";

test.each([
  [
    "labels",
    "a:list(name) b:list(integer)",
    "list(p) = items:p*",
    "List<P>",
    "{ items: P[] }",
    "List<Name>",
    "List<number>",
  ],
  [
    "an action, with a number of its own",
    "a:at(integer) b:at(name?)",
    "at(p) = value:p { return { value, ...range() }; }",
    "At<P>",
    "{ value: P; start: number; end: number }",
    "At<number>",
    "At<Name | null>",
  ],
  [
    "code that looks into the value",
    "a:sized(alpha1) b:sized(name+)",
    "sized(p) = all:p { return { all, size: all.length }; }",
    "Sized<P>",
    "{ all: P; size: number }",
    "Sized<string>",
    "Sized<Name[]>",
  ],
  [
    "a spread",
    "a:noted(name) b:noted(n:integer / w:alpha1)",
    "noted(p) = note:alpha1 item:p { return { note, ...item }; }",
    "Noted<P>",
    "P & { note: string }",
    "Noted<Name>",
    "Noted<{ n: number } | { w: string }>",
  ],
  [
    "recursion that swaps its arguments",
    "a:turns(name, integer) b:turns(name, name)",
    "turns(x, y) = first:x rest:turns(y, x)?",
    "Turns<X, Y>",
    "{ first: X; rest: Turns<Y, X> | null }",
    "Turns<Name, number>",
    "Turns<Name, Name>",
  ],
  [
    "precedence",
    "a:sum(name) b:sum(integer)",
    'sum(p) = precedence(p, infix_left("+"))',
    "Sum<P>",
    'P | { left: Sum<P>; op: "+"; right: Sum<P> }',
    "Sum<Name>",
    "Sum<number>",
  ],
  [
    "a constant, and a parser whose value is dropped",
    'a:signed("+", ";") b:signed("-", ",")',
    "signed(sign: string, end) = op:tag(sign) n:integer end",
    "Signed<Sign>",
    "{ op: Sign; n: number }",
    'Signed<"+">',
    'Signed<"-">',
  ],
  [
    "arguments that are passed on",
    "a:table(name) b:table(table(integer))",
    "table(p) = rows:commas(entry(alpha1, p))\ncommas(p) = sep_by(p, ',')\nentry(k, v) = key:k value:v",
    "Table<P>",
    "{ rows: Entry<string, P>[] }",
    "Table<Name>",
    "Table<Table<number>>",
  ],
  ["only a value", "a:row(1) b:row(2)", "row(n: number) = cells:name|n|", "Row", "{ cells: Name[] }", "Row", "Row"],
])("a rule with parameters has an alias: %s", (_, calls, rules, alias, type, a, b) => {
  expect(typesOf(`s = ${calls}\n${rules}${NAME}`)).toMatchObject({ S: `{ a: ${a}; b: ${b} }`, [alias]: type });
});

test("a rule that builds no object has none", () => {
  expect(typesOf(`s = parens(commas(name))\nparens(p) = "(" @p ")"\ncommas(p) = sep_by(p, ",")${NAME}`)).toEqual({
    S: "Name[]",
    Name: "{ id: string }",
  });
});

test("a call that the alias does not fit is written out", () => {
  const types = typesOf(`s = a:sure(name) b:sure(integer?)\nsure(p) = v:p { return { v: v ?? "none" }; }${NAME}`);
  expect(types.S).toMatch(/; b: \{ v: "none" \| number \} \}$/);
});

test("an alias takes no name that a rule, a global or the grammar's code has", () => {
  const folder = folderWith({
    "tsconfig.json": '{ "include": ["globals.d.ts"] }',
    "globals.d.ts": "interface Stamp { at: number }\ndeclare function stamp(): Stamp;",
  });
  const types = typesOf(
    `{{ const Wrap = 1; }}
    s = keyValue(item) array(item) wrap(item) stamped(item) stamp_(item)
    keyValue(item) = v:item
    array(p) = v:p
    wrap(p) = v:p
    stamped(p) = v:p { return { type: "Stamped", v, when: stamp() }; }
    stamp_(p) = v:p
    key_value = "a"
    key_value_value = "b"
    item = id:identifier`,
    folder,
  );
  expect(Object.keys(types).join(" ")).toBe(
    "S KeyValue KeyValueValue Item KeyValueValue2<TItem> ArrayValue<P> WrapValue<P> Stamped<P> StampValue<P>",
  );
});

test("aliases that recurse through their arguments pass the strictest tsc, and a caller can use them", async () => {
  const folder = folderWith();
  const source = `
    expr = integer / list(expr) / tree(expr) / "!" inner:list(expr) / "?" @own
    own = list("[" own:own "]" { return { all: [own] }; } / integer)
    list(p) = "(" items:p* ")"
    tree(p) = "." leaf:p / "<" kids:tree(p)* ">"`;
  expect(typesOf(source).Expr).toBe(
    "number | { items: Expr[] } | { leaf: Expr } | { kids: Tree<Expr>[] } | { inner: List<Expr> } | Own",
  );
  const { file } = await generate(folder, source, "parser.ts");
  writeFiles(folder, {
    "use.ts": `import type { Expr, List } from "./parser.js";
      export const wrap = (list: List<Expr>): Expr => ({ inner: list });
      export const wrong: List<number> = { items: ["1"] };`,
  });
  expect(strictErrors([file.replace("parser.ts", "use.ts")])).toEqual([expect.stringContaining("const wrong")]);
});
