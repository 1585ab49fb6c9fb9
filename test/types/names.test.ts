import { describe, expect, test } from "vitest";
import { typesOf } from "./support.js";

describe("among rules of one type, the union is named after", () => {
  const levels = {
    top: `top = left:top "+" right:middle { return { type: "add", left, right }; } / middle`,
    middle: `middle = "-" operand:middle { return { type: "neg", operand }; } / bottom`,
    bottom: `bottom = integer / "(" @top ")"`,
  };

  test.each(["top middle bottom", "bottom middle top", "middle bottom top"])(
    "the loosest, in the order %s",
    (order) => {
      const rules = order.split(" ").map((name) => levels[name]);
      const types = typesOf(`start = first:bottom second:middle\n${rules.join("\n")}`);
      expect(types).toMatchObject({ Start: "{ first: Top; second: Top }", Middle: "Top", Bottom: "Top" });
    },
  );

  test("the expression, with the rules of Lua's manual", () => {
    const types = typesOf(`
      stat = target:var "=" value:exp / functioncall
      prefixexp = functioncall / var / "(" @exp ")"
      var = base:prefixexp "." name:identifier / identifier
      functioncall = callee:prefixexp "(" args:exp* ")"
      exp = precedence(integer / prefixexp, infix_left("+"))`);
    expect(types).toMatchObject({ Prefixexp: "Exp", Functioncall: "{ callee: Exp; args: Exp[] }" });
  });

  test("the expression, under a rule for tuples", () => {
    const types = typesOf(`
      testlist = first:expression rest:("," @expression)* { return rest.length ? { items: [first, ...rest] } : first; }
      expression = left:expression "+" right:atom / atom
      atom = integer / "(" @testlist ")"`);
    expect(types).toMatchObject({ Testlist: "Expression", Atom: "Expression" });
  });
});

test("properties are in the order written, through spreads", () => {
  const { Top } = typesOf(`
    top = inner:inner { return { type: "top", ...inner, last: 1 }; }
    inner = pair:(a:integer b:integer) { return { first: 1, ...pair }; }`);
  expect(Top).toBe('{ type: "top"; first: number; a: number; b: number; last: number }');
});

describe("the empty list", () => {
  test.each([
    ["opt_or(ints, { [] })", "Ints"],
    ["recover(ints, ';', { [] })", "Ints"],
    ["x:ints? { return { x: x ?? [] }; }", "{ x: Ints }"],
    ["ints? / none", "Ints | null"],
    ["declared / none", "Declared"],
    ["ints+ / 'a' { return [[]]; }", "Ints[]"],
    ["'a' { return { kids: [] }; } / kids:s+", "{ kids: S[] }"],
    ["'a' { return { n: 0, all: [] }; } / all:ints n:integer", "{ all: Ints; n: number }"],
    ["integer none / integer ints", "[number, Ints]"],
    ["x:ints set(last, x) set(last, { [] }) { return last; }", "Ints | null"],
    ["opt_or(identifier, { [] })", "string | []"],
    ["x:(integer / none)*", "{ x: (number | [])[] }"],
  ])("%s", (body, type) => {
    const types = typesOf(`
      %state last = { null }
      s = ${body}
      ints = integer+
      declared -> Array<number> = integer+
      none = "-" { return []; }`);
    expect(types.S).toBe(type);
  });

  test("stays never[] where code needs that", () => {
    const types = typesOf(`s = x:(value({ null }, "n") / "" { return []; }) { return x ? x[0] : 1; }`);
    expect(types.S).toBe("number");
  });
});

test("a union keeps an object that no other includes", () => {
  const { S } = typesOf(`s = a:"x" b:integer / a:alpha1 b:alpha1 / a:"y" b:"z" / a:"x" b:integer c:integer`);
  expect(S).toBe('{ a: "x"; b: number } | { a: string; b: string } | { a: "x"; b: number; c: number }');
});
