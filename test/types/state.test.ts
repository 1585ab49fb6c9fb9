import { expect, test } from "vitest";
import { infer } from "./support.js";

const problemsOf = (source) => infer(source).problems.map(({ code, hints }) => [code, hints?.at(-1)]);
const advice = (type) => `Declare what "s" holds, as in: %state s -> ${type} = { … }`;

test.each([
  ["new Set()", "Set<string>"],
  ["new Set([])", "Set<string>"],
  ["new Map", "Map<string, number>"],
  ["new WeakMap()", "WeakMap<object, number>"],
  ["new WeakSet()", "WeakSet<object>"],
  ["{}", "Record<string, number>"],
  ["Object.create(null)", "Record<string, number>"],
  ["[new Set()]", "Set<string>[]"],
  ["{ depth: 0, names: [] }", "{ names: string[]; … }"],
])("state that starts as %s gets a warning", (initial, type) => {
  expect(problemsOf(`%state s = { ${initial} }\na = "a" { return s; }`)).toEqual([["untyped-state", advice(type)]]);
});

test("state whose type is known gets none", () => {
  const source = `{{ class WeakSet { size = 0; } }}
    %state a -> Set<string> = { new Set() }
    %state b = { new Set<string>() }
    %state c = { new Set(["x"]) }
    %state d = { {} as Record<string, number> }
    %state e = { [] }
    %state f = { new WeakSet() }
    all = "a" { return [a, b, c, d, e, f]; }`;
  expect(problemsOf(source)).toEqual([]);
});

test.each([
  ["new Set()", `a = "a" { return [...s].map((name) => name.length); }`, "Set<string>"],
  ["new Set()", `a = all:b { return all[0].length; }\nb = "b" { return [...s]; }`, "Set<string>"],
  ["{}", `a = name:alpha1 { return s[name]; }`, "Record<string, number>"],
  ["{ names: [] }", `a = name:alpha1 &{ return s.names.includes(name); }`, "{ names: string[] }"],
  ["[]", `a = name:alpha1 &{ return s.includes(name); }`, "string[]"],
])("an error that comes of %s has the hint: %s", (initial, rules, type) => {
  expect(problemsOf(`%state s = { ${initial} }\n${rules}`)).toContainEqual(["type-error", advice(type)]);
});

test("another error beside such state has not", () => {
  const problems = problemsOf(`%state s = { new Set() }\na = name:alpha1 { return s.has(name.nope); }`);
  expect(problems).toContainEqual(["type-error", undefined]);
});
