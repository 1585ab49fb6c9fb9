// Every feature of `pcgen lsp`, as an editor meets it. One server serves them all, since it is slow to load TypeScript.
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { startEditor } from "./editor.js";

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };

let editor;
beforeAll(async () => (editor = await startEditor()) && undefined);
afterEach(async () => {
  await editor.reset();
  expect(editor.messages.splice(0).filter(({ method, type }) => method === "window/logMessage" && type === 1)).toEqual(
    [],
  );
});
afterAll(async () => expect(await editor.end()).toBe(0));

const ask = async (text, method, more, name) => (await editor.type(text, name)).ask(method, more);
const hover = async (text, name) => (await ask(text, "hover", {}, name))?.contents.value;
const labels = async (text, name) => (await ask(text, "completion", {}, name)).items.map(({ label }) => label);
const definition = async (text, name) => (await ask(text, "definition", {}, name)).map(editor.show);
const references = async (text, name) =>
  (await ask(text, "references", { context: { includeDeclaration: true } }, name)).map(editor.show);
const renamed = async (text, newName, name) => editor.applied(await ask(text, "rename", { newName }, name));

describe("diagnostics", () => {
  const summary = (file, list) => list.map(({ code, range }) => `${code} ${file.textAt(range)}`);

  test("syntax and names come first, and types after, each mistake by itself", async () => {
    const file = await editor.type(`s = a b c\na = "x" )\nb = nmber\nc = n:integer { return n.length; }\n`);
    expect(summary(file, await file.quick())).toEqual(["syntax )", "unknown-rule nmber"]);
    expect(summary(file, await file.settled())).toEqual(["syntax )", "unknown-rule nmber", "type-error length"]);
  });

  test("have notes and warnings", async () => {
    const file = await editor.type(`s = "a"\ns = "b"\n`);
    const [{ relatedInformation, severity, source }] = await file.quick();
    expect([severity, source, editor.show(relatedInformation[0].location)]).toEqual([1, "pcgen", "g.peg:1:1 s"]);
    const [unused] = await (await editor.type(`s = "a"\nt = "b"\n`)).settled();
    expect(unused).toMatchObject({ code: "unreached-rule", severity: 2, tags: [1] });
    expect(await (await editor.type(`s = "a"\n// pcgen-ignore unreached-rule\nt = "b"\n`)).settled()).toEqual([]);
  });

  test("a quick fix cures its problem", async () => {
    const file = await editor.type(`s = numbr\nnumber = integer\n`);
    const diagnostics = await file.quick();
    const [fix] = await file.ask("codeAction", { range: diagnostics[0].range, context: { diagnostics } });
    expect([fix.kind, editor.applied(fix.edit)]).toEqual(["quickfix", { "g.peg": `s = number\nnumber = integer\n` }]);
  });

  test("a type error stays in sight while another line is edited, and goes when it is mended", async () => {
    const wrong = `s = n:integer { return n.length; }\n`;
    await (await editor.type(wrong)).settled();
    const file = await editor.type(`// Moved.\n${wrong}`);
    expect(summary(file, await file.quick())).toEqual(["type-error length"]);
    expect(await (await editor.type(`// Moved.\ns = n:integer { return n; }\n`)).quick()).toEqual([]);
  });

  test("an unsaved import counts until it is closed", async () => {
    editor.save({ "lib.peg": `word = alpha1\n` });
    const main = await editor.type(`import { word } from "./lib.peg"\ns = w:word { return w.length; }\n`);
    expect(await main.settled()).toEqual([]);
    await editor.type(`word = integer\n`, "lib.peg");
    await main.showing("type-error");
    await editor.type(`other = alpha1\n`, "lib.peg");
    await main.showing("unknown-rule");
    const lib = await editor.type(`word = (alpha1\n`, "lib.peg");
    const [{ message, range, relatedInformation }] = await main.showing("syntax");
    expect([message, main.textAt(range)]).toEqual(["In lib.peg: A `)` is missing here.", '"./lib.peg"']);
    expect(relatedInformation[0].location.uri).toBe(lib.uri);
    await editor.close(lib.uri);
    await Promise.all([main.showing(), lib.showing()]);
  });

  test("a change on disk counts, in TypeScript too", async () => {
    editor.save({ "helper.ts": "export const twice = (n: number) => 2 * n;" });
    const file = await editor.type(`{{ import { twice } from "./helper.js"; }}\ns = n:integer { return twice(n); }\n`);
    expect(await file.settled()).toEqual([]);
    editor.save({ "helper.ts": "export const twice = (text: string) => text + text;" });
    await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf("helper.ts"), type: 2 }] });
    await file.showing("type-error");
  });

  test("a file that others import needs no start rule, and its rules are in use", async () => {
    editor.save({ "main.peg": `import { pair, b } from "./parts.peg"\ns = pair(b)\n` });
    expect(await (await editor.type(`pair(p) = p p\na = "a"\nb = "b"\n`, "parts.peg")).settled()).toEqual([]);
    await (await editor.type(`pair(p) = p p\n`, "alone.peg")).showing("bad-start-rule");
  });

  test("a Peggy grammar has them too", async () => {
    const file = await editor.type(`s = a b c\na = "x" )\nb = nmber\nc = [a\n`, "g.peggy");
    expect(summary(file, await file.quick())).toEqual(["syntax )", "unknown-rule nmber", "syntax [a"]);
    await (await editor.type(`s = "a" { return 1 +; }\n`, "g.peggy")).showing("code-syntax");
  });

  test("a document without a file is served by its language", async () => {
    expect(await (await editor.type(`s = integer`, "untitled:One")).settled()).toEqual([]);
    await (await editor.type(`s = integer`, "untitled:Two", "peggy")).showing("unknown-rule");
  });
});

describe("examples", () => {
  const run = ({ uri }) => editor.request("workspace/executeCommand", { command: "pcgen.runTests", arguments: [uri] });

  test("no code runs until they are asked for, and a failure shows until the next edit", async () => {
    editor.save({ "lib.peg": "n = alpha1" });
    await editor.type("n = integer", "lib.peg");
    const text = `import { n } from "./lib.peg"
{{ // @ts-ignore
import fs from "node:fs"; fs.writeFileSync(${JSON.stringify(editor.pathOf("ran"))}, ""); console.log("noise"); }}
s = ‸n\n%test s "1" => { 1 }\n%test s "2" => { 3 }\n`;
    const file = await editor.type(text);
    expect(await file.settled()).toEqual([]);
    for (const method of ["hover", "completion", "inlayHint", "formatting"])
      await file.ask(method, { range: WHOLE, options: {} });
    const [{ command, range }] = await file.ask("codeLens");
    expect([command.title, range.start.line, editor.has("ran")]).toEqual(["Run 2 tests", 4, false]);

    expect([await run(file), editor.has("ran")]).toEqual([{ passed: 1, failed: 1 }, true]);
    const [failure] = await file.showing("test-failed");
    expect([failure.range.start.line, failure.message]).toEqual([5, expect.stringContaining("expected 3, got 2")]);
    expect(await (await editor.type(`${text}\n`)).quick()).toEqual([]);
  });

  test("code that ends its process fails its example, and the server goes on", async () => {
    const file = await editor.type(
      `s = "a" / "b" { (globalThis as any).process.exit(); }\n%test s "a" => { "a" }\n%test s "b" fails`,
    );
    expect(await run(file)).toEqual({ passed: 1, failed: 1 });
    expect((await file.showing("test-failed"))[0].range.start.line).toBe(2);
  });
});

describe("hover", () => {
  test("a rule has its head, type and comment", async () => {
    expect(await hover(`s = po‸int\n/** Two numbers. */\npoint "a point" = x:integer "," y:integer\n`)).toBe(
      '```pcgen\npoint "a point"\n```\n\n```typescript\ntype Point = { x: number; y: number };\n```\n\nTwo numbers.',
    );
  });

  test.for([
    ["a label", `s = n‸:integer* { return n; }`, "(label) n: number[]"],
    ["a label that no code reads", `s = $(‸n:integer "a")`, "(label) n: number"],
    ["a label, narrowed", `s = n:integer? { return n === null ? 0 : ‸n; }`, "(label) n: number\n"],
    [
      "a label's alias",
      `s = ‸p:point { return p; }\npoint = x:integer "," y:integer`,
      "type Point = { x: number; y: number }",
    ],
    ["a label in a rule with a syntax error", `s = ‸n:integer ("a" /\nt = "b"`, "(label) n: number"],
    ["a label in a rule that nothing calls yet", `t(p) = p ‸n:integer`, "(label) n: number"],
    ["a rule beside mistakes", `s = t ) nope\n‸t = integer+\nu = missing`, "type T = number[]"],
    ["a rule that calls an unknown one", `‸s = a:nope b:integer`, "type S = { a: unknown; b: number }"],
    ["a rule with parameters and no one type", `s = ‸t(integer) t("a")\nt(p) = p*`, 'type T = "a"[] | number[]'],
    ["a rule with parameters", `s = t‸wo(integer) two("a")\ntwo(p) = a:p b:p`, "type Two<P> = { a: P; b: P }"],
    ["state", `%state depth = { 0 }\ns = take(dep‸th)`, "(state) depth: number"],
    ["a value parameter", `s = t(1)\nt(n: number) = take(‸n)`, "(parameter) n: number"],
    ["a built-in", `s = ta‸ke(2)`, "```pcgen\ntake(n: number)\n```\n\n`n` characters."],
    ["a directive", `%sk‸ip " "\ns = "a"`, "What is skipped"],
    ["a `warn` of the module code", `{{ const warn = 1; }}\ns = "a" { return ‸warn; }`, "const warn: 1"],
    ["a method", `s = t:alpha1 { return t.tr‸im(); }`, "(method) String.trim(): string"],
    ["module code", `{{ /** None. */ const ze‸ro = 0; }}\ns = "a"`, "const zero: 0\n```\n\nNone."],
  ])("%s", async ([, text, wanted]) => expect(await hover(text)).toContain(wanted));

  test("in a Peggy grammar", async () => {
    expect(await hover(`s = ‸t\n// Just a.\nt = "a"`, "g.peggy")).toBe(
      '```pcgen\nt\n```\n\n```typescript\ntype T = "a";\n```\n\nJust a.',
    );
    expect(await hover(`s = ‸n:(!"a" t? s)* { return n; }\nt = "(" @[a]+`, "g.peggy")).toContain(
      "n: [undefined, string[] | null, any][]",
    );
    expect(await hover(`{ const n = 1; }\ns = "a" { return ‸n; }`, "g.peggy")).toContain("const n: 1");
  });

  test("a string has none", async () => expect(await hover(`s = "a‸b"`)).toBeUndefined());
});

describe("navigation", () => {
  test.for([
    ["a rule", `s = ‸t\nt = "a"`, "g.peg:2:1 t"],
    ["a label, from its action", `s = n:"a" (n:"b" { return ‸n; })`, "g.peg:1:12 n"],
    ["a label, from an unfinished action", `s = n:"a" { return ‸n.\nt = "b"`, "g.peg:1:5 n"],
    ["a label with a rule's name", `s = n:n take(‸n)\nn = integer`, "g.peg:1:5 n"],
    ["a parameter", `s = t("a")\nt(p) = ‸p`, "g.peg:2:3 p"],
    ["state", `%state n = { 0 }\ns = &{ return ‸n > 0; }`, "g.peg:1:8 n"],
    ["a rule, from its type", `s -> ‸Two[] = two*\ntwo = "a"`, "g.peg:2:1 two"],
    ["module code", `{{ const f = () => 1; }}\ns = "a" { return ‸f(); }`, "g.peg:1:10 f"],
    ["a local of an action", `s = n:"a" { { const n = 1; return ‸n; } }`, "g.peg:1:21 n"],
  ])("the definition of %s", async ([, text, wanted]) => expect(await definition(text)).toEqual([wanted]));

  test("definitions in other files", async () => {
    editor.save({ "lib.peg": `\r\nw = "a"`, "h.ts": "\r\n\r\nexport const f = 1;" });
    expect(await definition(`import { w as v } from "./lib.peg"\ns = ‸v`)).toEqual(["lib.peg:2:1 w"]);
    editor.save({ "marked.peg": `\uFEFFw = "a"` });
    const [{ range }] = await ask(`%extends "./marked.peg"\ns = ‸w`, "definition");
    // An editor takes the mark off a file that it opens.
    expect(range.start).toEqual({ line: 0, character: 0 });
    expect(await definition(`%extends "./li‸b.peg"\nw = super`)).toEqual(["lib.peg:1:1"]);
    expect(await definition(`%extends "./lib.peg"\nw = su‸per`)).toEqual(["lib.peg:2:1 w"]);
    expect(await definition(`{{ import { f } from "./h.js"; }}\ns = "a" { return ‸f; }`)).toEqual(["h.ts:3:14 f"]);
  });

  test("references reach the files that are not open, and go through other names", async () => {
    editor.save({
      "deep/a.peg": `import { word as w } from "../g.peg"\ns = w`,
      "b.peg": `import { w } from "./deep/a.peg"\ns = w`,
      "other.peg": `word = "unrelated"`,
    });
    expect(await references(`wo‸rd = "word" // word\n%test word "a" fails`)).toEqual([
      "b.peg:1:10 w",
      "b.peg:2:5 w",
      "deep/a.peg:1:10 word",
      "deep/a.peg:1:18 w",
      "deep/a.peg:2:5 w",
      "g.peg:1:1 word",
      "g.peg:2:7 word",
    ]);
    expect(await ask(`s = ‸n:"a" { return n; } / n:"b"`, "documentHighlight")).toMatchObject([
      { kind: 3 },
      { kind: 2 },
    ]);
  });

  test.for([
    [
      "a label",
      `s = ‸n:integer take(n) .|n| { return { n, m: (n => n)(n).n }; }`,
      `s = k:integer take(k) .|k| { return { n: k, m: (n => n)(k).n }; }`,
    ],
    [
      "a parameter",
      `s = t("a", 1)\nt(p, ‸n: number) = p &{ return \`\${n}\`; }`,
      `s = t("a", 1)\nt(p, k: number) = p &{ return \`\${k}\`; }`,
    ],
    [
      "state",
      `%state ‸n = { 0 }\ns = set(n, { n + 1 }) n:"a" { return n; }`,
      `%state k = { 0 }\ns = set(k, { k + 1 }) n:"a" { return n; }`,
    ],
    [
      "a rule and its type",
      `%start s, t\ns -> T[] = t:‸t* { return t as T[]; }\nt = "t"`,
      `%start s, k\ns -> K[] = t:k* { return t as K[]; }\nk = "t"`,
    ],
    ["a rule, with a mistake elsewhere", `s = ‸t\nt = "a"\nu = (`, `s = k\nk = "a"\nu = (`],
  ])("renaming %s", async ([, text, wanted]) => expect(await renamed(text, "k")).toEqual({ "g.peg": wanted }));

  test("renaming a rule takes in its importers, its base and what else replaces it", async () => {
    editor.save({
      "base.peg": `s = item\nitem = "a"`,
      "sibling.peg": `%extends "./base.peg"\nitem = "c"`,
      "user.peg": `import { item as i } from "./g.peg"\ns = i`,
    });
    expect(await renamed(`%extends "./base.peg"\n‸item = "b" / super`, "entry")).toEqual({
      "base.peg": `s = entry\nentry = "a"`,
      "g.peg": `%extends "./base.peg"\nentry = "b" / super`,
      "sibling.peg": `%extends "./base.peg"\nentry = "c"`,
      "user.peg": `import { entry as i } from "./g.peg"\ns = i`,
    });
  });

  test.for([
    [`s = ‸t\nt = "a"`, "s", "defined twice"],
    [`s = ‸t integer\nt = "a"`, "integer", "in use"],
    [`s = ‸a:"a" { const b = 1; return a + b; }`, "b", "in use"],
    [`s = ‸a:"a" { return text(); }`, "text", "in use"],
    [`s = ‸a:"a"`, "class", "reserved word"],
    [`s = ‸a:"a"`, "a b", "not a name"],
    [`s = ‸a:"a" { return a. }`, "b", "syntax error"],
    [`s = ‸t\nt = "a"\n%start s t`, "u", "syntax error"],
    [`s = ‸integer`, "n", "built in"],
  ])("renaming in %j to %s is refused", ([text, name, why]) => expect(renamed(text, name)).rejects.toThrow(why));

  test("the outline has rules, state, parameters and labels", async () => {
    const names = (symbols) =>
      symbols.map(({ name, children }) => (children.length ? [name, ...names(children)] : name));
    const text = `{{ const f = 1; }}\n%skip " "\n%state n = { 0 }\nfirst = a:two("a") b:(\ntwo(p) = p p`;
    expect(names(await ask(text, "documentSymbol"))).toEqual(["f", "%skip", "n", ["first", "a", "b"], ["two", "p"]]);
    expect((await editor.request("workspace/symbol", { query: "FRST" })).map(({ name }) => name)).toEqual(["first"]);
  });

  test("in Peggy grammars", async () => {
    editor.save({
      "lib.peggy": `top = word\nword = "a"`,
      "all.peggy": `import * as lib from "./lib.js"\ns = lib.word`,
    });
    const text = `import { word } from "./lib.js"\ns = n:‸word .|n| { return { n }; }`;
    expect(await definition(text, "g.peggy")).toEqual(["lib.peggy:2:1 word"]);
    expect(await renamed(text, "w", "g.peggy")).toEqual({
      "all.peggy": `import * as lib from "./lib.js"\ns = lib.w`,
      "g.peggy": `import { w } from "./lib.js"\ns = n:w .|n| { return { n }; }`,
      "lib.peggy": `top = w\nw = "a"`,
    });
    expect(await references(`s = ‸n:"a" .|n| { return n; }\nt = (`, "g.peggy")).toHaveLength(3);
    expect((await ask(`s = t (\nt = "a"`, "documentSymbol", {}, "g.peggy")).map(({ name }) => name)).toEqual([
      "s",
      "t",
    ]);
  });
});

describe("completion", () => {
  const POINT = `\npoint = x:integer "," y:integer`;

  test.for([
    ["rules and built-ins", `s = ‸${POINT}`, ["point", "sep_by"], ["%skip", "be_u16"]],
    ["built-ins for bytes", `%input bytes\ns = be‸`, ["be_u16"], []],
    ["parameters", `s = t("a")\nt(p, n: number) = "a" ‸`, ["p", "t"], ["n"]],
    ["values for a value", `%state d = { 0 }\ns = n:integer take(‸${POINT}`, ["n", "d"], ["point", "x", "take"]],
    ["values for a count", `s = n:integer .|‸|`, ["n"], ["s"]],
    ["state", `%state d = { 0 }\ns = n:integer set(‸, 1)`, ["d"], ["n"]],
    ["directives", `%s‸\ns = "a"`, ["%skip", "%start", "%budget"], ["s"]],
    ["start rules", `%start s, ‸\n\ns = t("a")\nt(p) = p${POINT}`, ["point"], ["t", "integer"]],
    ["exports", `%export ‸`, ["repair", "complete"], ["integer"]],
    ["nothing in a string", `s = "a‸"`, [], ["s"]],
    ["nothing in a comment", `s = "a" // ‸`, [], ["s"]],
    ["members of a label", `s = p:point { return p.‸ }${POINT}`, ["x", "y"], ["point"]],
    ["members, with the action not closed", `s = p:point { return p.‸${POINT}`, ["x", "y"], []],
    ["members, with much not closed", `s = (p:point { if (p) { return [Math.abs(p.‸${POINT}`, ["x", "y"], []],
    ["members, in a recursive rule", `e = l:e "+" point { return l.‸ } / point${POINT}`, ["x"], []],
    ["members, in a predicate", `s = p:point &{ p.‸ }${POINT}`, ["x"], []],
    ["members, in a callback", `s = map(point, { (p) => p.‸ })${POINT}`, ["x"], []],
    ["members, in a rule with parameters", `s = t(point)\nt(q) = p:q { p.‸ }${POINT}`, ["x"], []],
    ["members, in a rule that nothing calls yet", `s = point${POINT}\nt(q, n: number) = q p:point { p.‸`, ["x"], []],
    ["members, in module code that is not closed", `{{\n  function f(t: string) { t.‸\n}}\ns = "a"`, ["length"], []],
    ["members, before a brace in a later rule", `s = p:point { return p.‸\nt = [^}]${POINT}`, ["x"], []],
    ["members, in a template", `s = p:point { return \`\${p.‸}\`; }${POINT}`, ["x"], []],
    ["members, in an operator", `e = precedence(point, prefix("-", { (_, p) => p.‸ }))${POINT}`, ["x"], []],
    ["members of the options", `%options { strict: boolean }\ns = "a" { options.‸ }`, ["strict"], []],
    ["the fields of a declared type", `s -> { size: number } = "a" { return { ‸ }; }`, ["size"], []],
    [
      "names in code",
      `{{ const f = 1; }}\n%state d = { 0 }\ns = a:"a" { ‸ } / b:"b"`,
      ["a", "d", "f", "text", "Math"],
      ["b", "$run"],
    ],
    ["module code", `{{ const f = "a".‸ }}\ns = "a"`, ["length"], ["Symbol"]],
    ["types", `s -> Poi‸ = point${POINT}`, ["Point"], ["point"]],
  ])("%s", async ([, text, wanted, unwanted]) => {
    const offered = await labels(text);
    expect(wanted.filter((label) => !offered.includes(label))).toEqual([]);
    expect(unwanted.filter((label) => offered.includes(label))).toEqual([]);
  });

  test("follows a label's type when its rule changes", async () => {
    expect(await labels(`s = a:integer { a.‸ }`)).toContain("toFixed");
    expect(await labels(`s = a:integer { a.to‸ }`)).toContain("toFixed");
    expect(await labels(`s = a:alpha1 { a.to‸ }`)).toContain("toUpperCase");
  });

  test.for([
    [`s = sep_b‸`, "sep_by", `s = sep_by`],
    [`%sk‸`, "%skip", `%skip`],
    [`s = a:alpha1? { a.len‸ }`, "length", `s = a:alpha1? { a?.length }`],
  ])("an item replaces what was typed in %j", async ([text, wanted, after]) => {
    const file = await editor.type(text);
    const { items } = await file.ask("completion");
    expect(file.after([items.find(({ label }) => label === wanted).textEdit])).toBe(after);
  });

  test("an item in code has its type and comment on request", async () => {
    const { items } = await ask(`{{ /** None. */ const zero = 0; }}\ns = "a" { ‸ }`, "completion");
    const item = await editor.request(
      "completionItem/resolve",
      items.find(({ label }) => label === "zero"),
    );
    expect([item.detail, item.documentation.value]).toEqual(["const zero: 0", "None."]);
  });

  test("of imports", async () => {
    editor.save({ "lib.peg": `a = "a"\nb = "b"` });
    expect(await labels(`import { a, ‸ } from "./lib.peg"`)).toEqual(["a", "b"]);
    expect(await labels(`%extends "‸"`)).toContain("./lib.peg");
  });

  test("in a Peggy grammar", async () => {
    expect(await labels(`s = ‸\nt = "a"`, "g.peggy")).toEqual(["s", "t"]);
    expect(await labels(`s = a:t { return a.‸\nt = [0-9]+`, "g.peggy")).toContain("join");
    expect(await labels(`{ let n; }\ns = a:"a" { ‸`, "g.peggy")).toEqual(
      expect.arrayContaining(["a", "n", "expected"]),
    );
  });

  test.for([
    [`s = sep_by(‸`, "sep_by(p, sep)", "p"],
    [`s = sep_by(take(1) ("a" / .|1, ","|), (‸))\nt = "a"`, "sep_by(p, sep)", "sep"],
    [`s = t("a", ‸)\nt(p, n: number) = p`, "t(p, n: number)", "n: number"],
    [`s = a:alpha1 { return a.slice(1, ‸ }`, "slice(start?: number, end?: number): string", "end?: number"],
  ])("signature help in %j", async ([text, wanted, parameter]) => {
    const { signatures, activeSignature, activeParameter } = await ask(text, "signatureHelp");
    const { label, parameters } = signatures[activeSignature];
    expect([label, label.slice(...parameters[activeParameter].label)]).toEqual([wanted, parameter]);
  });
});

async function colours(file) {
  const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
  const { data } = await file.ask("semanticTokens/full");
  const found = [];
  for (let [index, line, character] = [0, 0, 0]; index < data.length; index += 5) {
    const [down, along, length, type, bits] = data.slice(index, index + 5);
    [line, character] = [line + down, down > 0 ? along : character + along];
    const text = file.textAt({ start: { line, character }, end: { line, character: character + length } });
    found.push([text, tokenTypes[type], ...tokenModifiers.filter((_, bit) => bits & (1 << bit))].join(" "));
  }
  return found;
}

describe("hints", () => {
  test("semantic tokens", async () => {
    const file = await editor.type(`/* a\nb */ %state d = { 0 }\nt(p) = n:p take(d) [a] { return \`<\${n}>\`; }`);
    expect((await colours(file)).filter((token) => !token.endsWith("operator"))).toEqual([
      "/* a comment",
      "b */ comment",
      "%state keyword",
      "d variable declaration static",
      "0 number",
      "t function declaration",
      "p parameter declaration",
      "n variable declaration readonly",
      "p parameter",
      "take function defaultLibrary",
      "d variable static",
      "[a] regexp",
      "return keyword",
      "`<${ string",
      "n variable readonly",
      "}>` string",
    ]);
    expect(await colours(await editor.type(`s = s`, "g.peggy"))).toEqual([
      "s function declaration",
      "= operator",
      "s function",
    ]);
  });

  test("inlay hints stand where a type would be declared", async () => {
    const file = await editor.type(`s = t(u)\nt(p) "a t" = p*\nu -> number = integer\nv = &{ return true; }`);
    const hints = await file.ask("inlayHint", { range: WHOLE });
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: ` ${label}`,
    }));
    expect(file.after(edits)).toBe(
      `s -> number[] = t(u)\nt(p) "a t" -> number[] = p*\nu -> number = integer\nv = &{ return true; }`,
    );
  });

  test("inlay hints in a Peggy grammar leave out what an action gives", async () => {
    const hints = await ask(`s = t { return 1; }\nt = $"a"*`, "inlayHint", { range: WHOLE }, "g.peggy");
    expect(hints).toMatchObject([{ label: "-> string", position: { line: 1, character: 1 } }]);
  });

  test("folding", async () => {
    const text = `// a\n// b\ns\n  = "a" {\n      return 1;\n    }\n  / "b"\nt = "c"`;
    const wanted = [
      { startLine: 0, endLine: 1, kind: "comment" },
      { startLine: 2, endLine: 6 },
      { startLine: 3, endLine: 4 },
    ];
    expect([await ask(text, "foldingRange"), await ask(text, "foldingRange", {}, "g.peggy")]).toEqual([wanted, wanted]);
  });
});

test("formatting is that of `pcgen fmt`, and leaves a file with an error alone", async () => {
  const options = { tabSize: 8, insertSpaces: false };
  const file = await editor.type(`\uFEFFs=a:"a"{return a+'😀'}\r\n\r\n\r\nt  =  s`);
  expect(file.after(await file.ask("formatting", { options }))).toBe(
    `\uFEFFs = a:"a" { return a + "😀"; }\r\n\r\nt = s\r\n`,
  );
  expect(await ask(`s  =  (`, "formatting", { options })).toEqual([]);
});

test.for(["\n", "\r\n", "\r"])("positions are right with a byte-order mark, astral characters and %j", async (end) => {
  const lines = [`\uFEFFs = "😀" 𝒳:t { return "😀" + 𝒳.nope; }`, `t = /* 😀 */ ‸u`, `u = "😀" alpha1 / nope`];
  const text = lines.join(end);
  const file = await editor.type(text);
  expect(file.textAt((await file.quick())[0].range)).toBe("nope");
  expect(await definition(text)).toEqual(["g.peg:3:1 u"]);
  expect(await colours(file)).toEqual(expect.arrayContaining(["s function declaration", "𝒳 variable readonly"]));

  const sound = text.replace("‸", "").replace(`"😀" alpha1 / nope`, "alpha1");
  const typed = await editor.type(sound.replace("𝒳.", "‸𝒳."));
  expect((await typed.settled()).map(({ range }) => typed.textAt(range))).toEqual(["nope"]);
  expect(typed.textAt((await typed.ask("hover")).range)).toBe("𝒳");
  expect(editor.applied(await typed.ask("rename", { newName: "x" }))).toEqual({ "g.peg": sound.replaceAll("𝒳", "x") });
  expect(await labels(sound.replace(".nope", ".‸"))).toContain("length");
});

test("in a folder that is not trusted, nothing is offered that runs code", async () => {
  const settings = { capabilities: {}, initializationOptions: { trusted: false } };
  const wary = await startEditor(settings, [`--clientProcessId=${process.pid}`, "--some-flag", "value"]);
  const file = await wary.type(`s = a:"a"\n%test s "a" fails`);
  expect(Object.keys(wary.capabilities).filter((name) => /format|lens|command/i.test(name))).toEqual([]);
  await expect(
    wary.request("workspace/executeCommand", { command: "pcgen.runTests", arguments: [file.uri] }),
  ).rejects.toThrow();
  expect(await file.ask("documentSymbol")).toMatchObject([{ name: "s" }, { name: "a", containerName: "s" }, {}]);
  expect(await wary.end()).toBe(0);
});
