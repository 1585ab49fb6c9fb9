import { expect, test } from "vitest";
import { project, succeeded, tscOf } from "../cli/project.js";
import { PEGGY_BIN } from "./support.js";

const GRAMMAR = `{ const seen = []; }
list = items:item|.., ","| { return [items, seen.length]; }
item = [a-z]+ {
  if (text() === "bad") throw new Error("refused");
  seen.push(location());
  return text();
}`;

const USE = `import { parse, StartRules, SyntaxError as ParseFailure, type LocationRange, type ParseOptions } from "./OUTPUT";
const rule: "list" | "item" = StartRules[1];
export const value: unknown = parse("a", { startRule: rule, grammarSource: "g", mine: 1 });
export const place = (error: unknown): LocationRange | null => (error instanceof ParseFailure ? error.location : null);
export const all: readonly ["list", "item"] = StartRules;
export const options: ParseOptions = { startRule: "item" };
// @ts-expect-error
parse("a", { startRule: "other" });
`;

test("TypeScript output and declarations are typed for their users", { timeout: 120_000 }, () => {
  const p = project({
    "list.peggy": GRAMMAR,
    "source.mts": USE.replace("OUTPUT", "source-parser.js"),
    "declared.mts": USE.replace("OUTPUT", "list.mjs"),
    "package.json": '{ "type": "module" }',
  });
  for (const output of ["source-parser.ts", "list.mjs"]) p.build(["list.peggy", "--start", "*", "-o", output]);
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "--lib", "es2022"];
  expect(succeeded(p.exec(process.execPath, [tscOf(6), ...flags, "source.mts", "declared.mts"]))).toBe("");
});

/** Uses all that Peggy's declarations offer, in both directions where a program can make a value itself. */
const PEGGY_CALLER = `import * as P from "./OUTPUT";
const total: number = P.parse("a").anything;
const names: P.StartRuleNames[] = P.StartRules;
const embedded: P.GrammarSourceObject = { toString: () => "g", offset: (at: P.Location) => at };
const source: P.GrammarSource = embedded;
const texts: P.SourceText[] = [{ source, text: "a" }];
const tracer: P.ParserTracer = { trace: (event: P.ParserTracerEvent) => event.type === "rule.match" && event.result };
const options: P.ParseOptions<"item"> = { startRule: "item", grammarSource: source, tracer, mine: 1, peg$library: false };
const plain: P.ParseOptions = {};
const first: "list" | undefined = plain.startRule;
const given: P.GrammarSource | undefined = plain.grammarSource;
P.parse<P.ParseOptions<"item">>("a", options).anything;
P.parse("a", { startRule: names[0] }).anything;
const range: P.ClassRange = ["a", "z"];
const parts: P.ClassParts = ["_", range];
const made: P.ClassExpectation = { type: "class", parts, inverted: false, ignoreCase: false };
type Others = P.LiteralExpectation | P.AnyExpectation | P.EndExpectation | P.OtherExpectation;
const describe = (one: P.Expectation): Others | P.ClassParts => (one.type === "class" ? one.parts : one);
class Mine extends P.SyntaxError {
  override format(sources: P.SourceText[]): string { return super.format(sources); }
}
function explain(error: unknown): string {
  if (!(error instanceof P.SyntaxError)) return P.SyntaxError.buildMessage([made]);
  const known: P.SyntaxError = error;
  const place: P.LocationRange = known.location;
  const again: SyntaxError = new Mine(known.message, known.expected, known.found ?? null, place);
  return error.expected.map(describe) + error.format([...texts, { source: place.source, text: "" }]);
}
`;

test("a program that compiles against Peggy's declarations compiles against ours", async () => {
  const p = project({
    "list.peggy": GRAMMAR,
    "exports.peggy": "{{ export class SourceText {} }}\na = 'a'",
    "theirs.mts": PEGGY_CALLER.replace("OUTPUT", "peggy.js"),
    "ours.mts": PEGGY_CALLER.replace("OUTPUT", "pcgen.js"),
    "own.mts": 'import { SourceText } from "./exports.js"; new SourceText();',
    "package.json": '{ "type": "module" }',
  });
  const flags = ["list.peggy", "--format", "es", "--dts", "--allowed-start-rules", "list,item", "-o"];
  succeeded(p.exec(process.execPath, [PEGGY_BIN, ...flags, "peggy.js"]));
  succeeded(await p.call(...flags, "pcgen.js", "--no-prettier"));
  succeeded(await p.call("exports.peggy", "--format", "es", "--no-prettier"));
  const checks = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022"];
  expect(p.exec(process.execPath, [tscOf(7), ...checks, "theirs.mts", "ours.mts", "own.mts"]).stdout).toBe("");
});

test("CommonJS output may require modules in its initializers", { timeout: 120_000 }, () => {
  const p = project({
    "src/twice.cjs": "module.exports = (text) => text + text;",
    "src/g.pegjs": `{{ const path = require("node:path"); }}\n{ const twice = require("./twice.cjs"); }\ns = .+ { return twice(path.extname(text())); }`,
  });
  p.build(["src/g.pegjs", "--format", "commonjs", "-o", "out/g.cjs"]);
  expect(p.node(`import g from "./out/g.cjs"; console.log(g.parse("a.b"), g.StartRules);`)).toBe(".b.b [ 's' ]");
  // With this mark, TypeScript and Babel would look for a default export.
  expect(p.read("out/g.cjs")).not.toContain("__esModule");
});

test("the runtime may be imported, and the source map leads to the code", { timeout: 120_000 }, () => {
  const p = project({ "list.peggy": GRAMMAR });
  p.link("runtime");
  p.build(["list.peggy", "--runtime", "@pcgen/runtime", "--source-map", "-o", "list.mjs"]);
  const script = `import { parse, SyntaxError } from "./list.mjs";
    console.log(JSON.stringify(parse("a,b")));
    try { parse("a,"); } catch (error) { console.log(error instanceof SyntaxError); }
    try { parse("bad"); } catch (error) { console.log(/list\\.peggy:\\d+/.exec(error.stack)[0]); }`;
  expect(p.node(script, "--enable-source-maps").split("\n")).toEqual(['[["a","b"],2]', "true", "list.peggy:4"]);
});
