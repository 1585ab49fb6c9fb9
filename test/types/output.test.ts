import fs from "node:fs";
import { expect, test } from "vitest";
import { folderWith, generate, MODES, strictErrors, writeFiles } from "./support.js";

test("code that passes strict alone also passes with the return type that it is given", async () => {
  const grammar = `all = silent sometimes bare voided exhaustive truthy first callback nested passed tree stops
    silent = "a" { }
    sometimes = n:integer { if (n > 0) return n; }
    bare = n:integer { if (n > 0) return; return n; }
    voided = n:integer { return [n].forEach(() => {}); }
    exhaustive = c:("x" / "y") { switch (c) { case "x": return 1; case "y": return 2; } }
    truthy = "t" &{ if (options.partial) return true; } !{ }
    first = all:integer+ { return { first: all[0] }; }
    callback = map(integer+, { ([head]) => head })
    nested = all:alpha1+ { return all.map((name) => ({ kind: "item", name })); }
    passed = "p" { return Object.assign({ kind: "passed" }, range()); }
    tree = head:integer tail:("+" @integer)* { return tail.reduce((left, right) => ({ type: "add", left, right }), head); }
    stops = n:integer { if (n > 0) return n; error("zero"); }`;
  const files = [];
  for (const options of Object.values(MODES)) {
    const { file, diagnostics } = await generate(folderWith(), grammar, "parser.ts", options);
    expect(file, diagnostics[0]?.message).toBeDefined();
    files.push(file);
  }
  expect(strictErrors(files)).toEqual([]);
});

test("a caller gets exact types, and misuse does not compile", async () => {
  const folder = folderWith();
  const { file } = await generate(
    folder,
    `%start expr, name
    %options { strict?: boolean }
    expr = left:expr "+" right:term { return { type: "add", left, right }; } / term
    term = value:integer { return { type: "num", value }; }
    name = alpha1`,
    "parser.ts",
  );
  const misuses = [
    `parse("1").value;`,
    `parse("1", { startRule: "term" });`,
    `parse("a", { startRule: "name" }).type;`,
    `parse("1", { strict: 1 });`,
    `parse(1);`,
    `safeParse("1").errors;`,
  ];
  writeFiles(folder, {
    "use.ts": `import { type Expr, parse, safeParse } from "./parser.js";
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      const first = parse("1");
      const second = parse("a", { startRule: "name", strict: true });
      const safe = safeParse("a", { startRule: "name" });
      const value = safe.ok ? safe.value : "";
      [true, true, true] satisfies [Same<typeof first, Expr>, Same<typeof second, string>, Same<typeof value, string>];
      export const total = (expr: Expr): number => (expr.type === "add" ? total(expr.left) + expr.right.value : expr.value);
      ${misuses.join("\n")}`,
  });
  const lines = strictErrors([file.replace("parser.ts", "use.ts")]).map((error) => /«(.*)»$/.exec(error)?.[1]);
  expect([...new Set(lines)]).toEqual(misuses);
});

test("the manual's grammars have the types that it shows", async () => {
  const manual = fs.readFileSync(new URL("../../docs/types.md", import.meta.url), "utf8");
  const examples = [...manual.matchAll(/```peg\n([^]*?)```\s*```ts\n([^]*?)```/g)];
  expect(examples).toHaveLength(3);
  for (const [, grammar, types] of examples) {
    const { file } = await generate(folderWith(), grammar, "parser.ts");
    for (const line of types.trim().split("\n")) expect(fs.readFileSync(file, "utf8")).toContain(line);
  }
});
