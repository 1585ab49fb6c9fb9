// The TextMate grammar, run by the library that VS Code runs it with.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, test } from "vitest";
import { tokensIn } from "../../packages/grammar/src/syntax/tokens.js";
import { root } from "../cli/project.js";

const { resolve } = createRequire(import.meta.url);
const FILES = {
  "source.pcgen": path.join(root, "editors/vscode/syntaxes/pcgen.json"),
  "source.pcgen.peggy": path.join(root, "editors/vscode/syntaxes/peggy.json"),
  "source.ts": resolve("tm-grammars/grammars/typescript.json"),
};

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => JSON.parse(fs.readFileSync(FILES[scope], "utf8")),
});

/** For each character, its scopes as one string. */
async function scopesIn(text, scope = "source.pcgen") {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const at = (index) => tokens.findLast(({ startIndex }) => startIndex <= index).scopes.join(" ");
    return Array.from({ length: line.length + 1 }, (_, index) => at(index));
  });
}

// `‸` stands before the character that is looked at.
test.each([
  ["‸sum = a", "entity.name.function.rule"],
  ['‸sum "a sum"\n  = a', "entity.name.function.rule"],
  ["a = b; ‸c(p) -> T = d", "entity.name.function.rule"],
  ["a = ‸b\nc = d", "entity.name.function.reference"],
  ["a = ‸größe:b", "variable.other.label"],
  ["a = ‸sep_by(b, c)", "support.function"],
  ["a(‸p, n: number) = p", "variable.parameter"],
  ["a(p, n: ‸number) = p", "support.type.primitive.ts"],
  ["a -> (x: A) => ‸Tree = b", "entity.name.type.ts"],
  ["a -> Tree[] = ‸b", "entity.name.function.reference"],
  ['a = "‸\\"{" b', "constant.character.escape"],
  ['a = "unclosed\n‸b = c', "entity.name.function.rule"],
  ['a = "one\\\n‸two"', "string.quoted.double"],
  ['a = [{"\\]] ‸b', "entity.name.function.reference"],
  ["a = re(/[/]‸{2}/i)", "string.regexp"],
  ["a = b ‸/ c // d", "keyword.control.flow"],
  ["a = b { ‸return 1 }", "keyword.control.flow.ts"],
  ['a = b { return "}" + `${ {}.x }` /* } */ } ‸c', "entity.name.function.reference"],
  ["a = map(b, { (x) => x }) ‸c", "entity.name.function.reference"],
  ["a = value({{ ‸key: 1 }}, b)", "meta.object-literal.key.ts"],
  ["a = b|{ n }| ‸c", "entity.name.function.reference"],
  ["{{\n  ‸import { x } from 'y'\n}}", "keyword.control.import.ts"],
  ["{{ function f() { if (x) {}}}}\n‸a = b", "entity.name.function.rule"],
  ['import { a as b } ‸from "./c.peg"', "keyword.control.import.pcgen"],
  ["%options { strict?: ‸boolean }", "support.type.primitive.ts"],
  ["%input tokens { ‸Token }", "entity.name.type.ts"],
  ["%state n -> number = { ‸0 }", "constant.numeric.decimal.ts"],
  ['%test a "x" ‸fails', "keyword.control"],
  ["‸%budget 200", "keyword.control.directive"],
])("%j has %s", async (marked, scope) => {
  const scopes = await scopesIn(marked.replace("‸", ""));
  const found = scopes[marked.indexOf("‸")];
  expect(found).toContain(scope);
  expect(found.includes("meta.embedded")).toBe(scope.endsWith(".ts"));
});

test("Peggy grammars get the same", async () => {
  expect((await scopesIn("a = b { return 1; }", "source.pcgen.peggy"))[8]).toContain("keyword.control.flow.ts");
});

const examples = fs.readdirSync(path.join(root, "examples"), { withFileTypes: true }).flatMap((entry) => {
  const names = entry.isDirectory() ? fs.readdirSync(path.join(root, "examples", entry.name)) : [];
  return names.filter((name) => name.endsWith(".peg")).map((name) => `examples/${entry.name}/${name}`);
});

test.each([...examples, "packages/grammar/src/syntax/grammar.peg"])(
  "%s is seen as the compiler sees it",
  async (file) => {
    const text = fs.readFileSync(path.join(root, file), "utf8");
    const scopes = await scopesIn(text);
    const expected = { comment: "comment.", string: "string.quoted", class: "string.regexp", directive: "directive" };
    const wrong = tokensIn(text, "pcgen").filter(({ kind, start }) => {
      const line = text.slice(text.lastIndexOf("\n", start) + 1, start);
      if (/(?:->|^\w+\(.*: )[^=]*$/.test(line) || !(kind in expected)) return false;
      return !scopes[start].includes(expected[kind]) || scopes[start].includes("meta.embedded");
    });
    expect(wrong.map(({ start }) => text.slice(start, start + 40))).toEqual([]);
    const heads = [...text.matchAll(/^(?!import)\w/gm)].map(({ index }) => scopes[index]);
    expect(new Set(heads)).toEqual(new Set(["source.pcgen entity.name.function.rule.pcgen"]));
  },
);
