import { describe, expect, test } from "vitest";
import { folderWith, generate, infer, strictErrors, typesOf } from "./support.js";

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const membersOf = (type) => type.split(/ \| (?![^{]*\})/).sort();

/** `expr` is a choice of all the rules, each of which recurses through it. */
function star(count, body, more = "") {
  const names = times(count, (n) => `r${n}`);
  return `expr = ${names.join(" / ")} / leaf${more && " / odd"}
    leaf = v:integer { return { type: "leaf", v }; }
    ${times(count, (n) => `r${n} = "k${n}" ${body(n)}`).join("\n")}
    ${more && `odd = "odd" ${more}`}`;
}

/** Each rule takes the next as its operand, and the last takes the first in parentheses. */
function ladder(count, body) {
  return `${times(count, (n) => `r${n} = ${body(n, `r${n + 1}`)}`).join("\n")}\nr${count} = integer / "(" @r0 ")"`;
}

const wrapOrPass = (n) => `c:"!"? x:expr { return c ? { type: "r${n}", x } : x; }`;

test("1,000 rules return into one union", () => {
  const types = typesOf(star(1000, wrapOrPass));
  expect(membersOf(types.Expr)).toEqual(["Leaf", ...times(1000, (n) => `{ type: "r${n}"; x: Expr }`)].sort());
  expect(types.R999).toBe("Expr");
});

test.each([
  ["left recursion", (n, next) => `l:r${n} "k" r:${next} { return { type: "r${n}", l, r }; } / ${next}`],
  ["precedence", (n, next) => `precedence(${next}, infix_left("k", { (l, _, r) => ({ type: "r${n}", l, r }) }))`],
  ["an optional tail", (n, next) => `l:${next} r:("k" @${next})? { return r ? { type: "r${n}", l, r } : l; }`],
  ["reduce", (n, next) => `h:${next} t:("k" @${next})* { return t.reduce((l, r) => ({ type: "r${n}", l, r }), h); }`],
])("a long ladder of %s is one union", (_, body) => {
  expect(membersOf(typesOf(ladder(100, body)).R0)).toEqual(
    ["number", ...times(100, (n) => `{ type: "r${n}"; l: R0; r: R0 }`)].sort(),
  );
});

describe("beside a wide union", () => {
  const plain = (n) => `type:"r${n}" x:expr`;

  test("code that looks into it is typed exactly, and the output passes the strictest tsc", async () => {
    const source = `%start all
      all = narrowed has spread first either
      narrowed = x:expr { return x.type === "leaf" ? x : null; }
      has = x:expr { return "v" in x ? x.v : "none"; }
      spread = xs:expr* { return xs.filter((x) => x.type === "leaf").map(({ v }) => v); }
      first = xs:expr* { return { first: xs[0] }; }
      either = x:expr? { return x ?? { type: "none", size: x === null ? 0 : 1 }; }
      ${star(100, plain)}`;
    expect(typesOf(source)).toMatchObject({
      Narrowed: "Leaf | null",
      Has: '"none" | number',
      Spread: "number[]",
      First: "{ first: Expr }",
      Either: 'Expr | { type: "none"; size: number }',
    });
    const { file } = await generate(folderWith(), source, "parser.ts");
    expect(strictErrors([file])).toEqual([]);
  });

  test.each([
    ["c:alpha1 x:expr { return c.nope ? { x } : x; }", "nope"],
    ["c:alpha1 x:expr { return c ? { y: x.nope } : x; }", "nope"],
    ["c:alpha1 x:expr { return c.includes(x) ? { x } : x; }", "x"],
    ["xs:expr* { return { all: xs.map(parseFloat) }; }", "parseFloat"],
  ])("a mistake is found in %s", (body, text) => {
    expect(infer(star(100, plain, body)).errors).toEqual([expect.stringContaining(`«${text}»`)]);
  });
});
