// Every built-in has a row in ./vocabulary/: an expression that uses it, that expression's exact type, and then
//   [input, value]           for a match, and
//   [input, offset, detail]  for a failure: the descriptions expected there, a pattern for the message, or fields.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { thePrelude } from "../packages/grammar/src/resolve/prelude.js";
import { codeFor, load, parserFor } from "./support/build.js";
import { folderWith, strictErrors } from "./types/support.js";
import { COMBINATORS, SKIPPING, WORDS } from "./vocabulary/combinators.js";
import { LONGHAND, OTHER_NAMES } from "./vocabulary/spellings.js";
import { BYTES, TEXT } from "./vocabulary/text.js";

const STATE = "%state total = { 1 }";
const TABLES = [
  { name: "text", header: "", rows: TEXT },
  { name: "combinators", header: STATE, rows: COMBINATORS },
  { name: "skipping", header: '%skip ignore(" ") / "#"', rows: SKIPPING },
  { name: "words", header: "%word [a-z]+", rows: WORDS },
  { name: "bytes", header: "%input bytes", rows: BYTES },
];
const ALL_ROWS = TABLES.flatMap(({ rows }) => rows);
const builtins = thePrelude().builtins.filter((builtin) => builtin.isPublic);

const grammarOf = ({ header, rows }) => [header, ...rows.map(([call], index) => `row${index} = ${call}`)].join("\n");
const mentionOf = (name) => new RegExp(`(?<![\\w".])${name}(?![\\w"])`, "g");
const isMatch = (trial) => trial.length === 2;

function checkRow(parser, startRule, [, , ...trials]) {
  const options = { startRule, tracer: { trace() {} } };
  for (const [input, value] of trials.filter(isMatch)) expect(parser.parse(input, options)).toStrictEqual(value);
  for (const [input, offset, detail] of trials.filter((trial) => !isMatch(trial))) {
    const { ok, errors } = parser.safeParse(input, options);
    expect(ok).toBe(false);
    const [error] = errors;
    if (detail instanceof RegExp) expect(error.message).toMatch(detail);
    else if (Array.isArray(detail)) expect(error.expected.map(({ description }) => description)).toEqual(detail);
    else expect({ ...error }).toMatchObject(detail);
    expect(error.location.start.offset).toBe(offset);
  }
}

describe.each(TABLES)("$name", async (table) => {
  const code = await codeFor(grammarOf(table), { start: ["*"], checkTypes: true });
  const parsers = [load(code), await parserFor(grammarOf(table), { start: ["*"], optimize: false, memo: "all" })];

  for (const [index, row] of table.rows.entries()) {
    test(row[0], () => parsers.forEach((parser) => checkRow(parser, `row${index}`, row)));
  }

  test("have exactly these types", () => {
    const claims = table.rows.map(([call, type], index) => {
      const value = `row${index}`;
      const claim = `Same<typeof ${value}, ${type.replaceAll("$SELF", `typeof ${value}`)}>`;
      return `const ${value} = parse(input, { startRule: "${value}" }); true satisfies ${claim}; // ${call}`;
    });
    const folder = folderWith({
      "parser.ts": code,
      "claims.ts": [
        'import { parse } from "./parser.js";',
        "type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;",
        "declare const input: Parameters<typeof parse>[0];",
        ...claims,
      ].join("\n"),
    });
    expect(strictErrors([path.join(folder, "claims.ts")])).toEqual([]);
  });
});

describe("the tables", () => {
  test("have a match and a failure in every row", () => {
    expect(ALL_ROWS.filter(([, , ...trials]) => !trials.some(isMatch) || trials.every(isMatch))).toEqual([]);
  });

  test("leave out no built-in", () => {
    const names = builtins.map(({ declaration }) => declaration.name.name);
    expect(names.length).toBeGreaterThan(100);
    expect(names.filter((name) => !ALL_ROWS.some(([call]) => mentionOf(name).test(call)))).toEqual([]);
  });

  test("leave out no other name", () => {
    const isListed = (alias, name) => OTHER_NAMES[name]?.includes(alias) || BYTES.some(([call]) => call === alias);
    const unlisted = ({ aliases, declaration }) => aliases.filter((alias) => !isListed(alias, declaration.name.name));
    expect(builtins.flatMap(unlisted)).toEqual([]);
  });
});

describe("other names", async () => {
  const rows = Object.entries(OTHER_NAMES).flatMap(([name, others]) =>
    [...TEXT, ...COMBINATORS]
      .filter(([call]) => mentionOf(name).test(call))
      .slice(0, 1)
      .flatMap(([call, ...rest]) => others.map((other) => [call.replace(mentionOf(name), other), ...rest])),
  );
  const parser = await parserFor(grammarOf({ header: STATE, rows }), { start: ["*"] });
  for (const [index, row] of rows.entries()) test(row[0], () => checkRow(parser, `row${index}`, row));
});

describe.each([
  ["without skipping", ""],
  ["with skipping", '%skip " "'],
])("a call and its operators give the same code %s", (_, header) => {
  async function codeOf(expression) {
    const code = await codeFor(`${header}\ns = ${expression}\np = "(" @s? ")"\nq = [a-z] digit1\nr = "<" @s? ">"`);
    // Each function's comment shows the rule as it was written.
    return code.replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)\n/gm, "");
  }

  test.each(LONGHAND)("%s", async (call, operators) => {
    expect(await codeOf(call)).toBe(await codeOf(operators));
  });
});
