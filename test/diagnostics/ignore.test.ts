import { describe, expect, test } from "vitest";
import { build } from "../support/build.js";

const IGNORE = "// pcgen-ignore dead-alternative";

async function found(grammar, options) {
  const { diagnostics } = await build(grammar, options);
  return diagnostics.map(({ line, code }) => `${line} ${code}`);
}

describe.each(["pcgen", "peggy"])("in the dialect %s", (dialect) => {
  test.each([
    ["before a rule, it covers all of that rule and no more", `${IGNORE}\ns = t / "a"\n  / "ab"\nt = "b" / "bc"`, [4]],
    ["before a line, it covers that line", `s = "a"\n  ${IGNORE}\n  / "ab"\n  / "ac"`, [4]],
    ["at the end of a line, it covers that line", `s = "a"\n  / "ab" ${IGNORE}\n  / "ac"`, [3]],
    ["other comments may come between", `${IGNORE}\n\n/* the\nstart */\n// rule\ns = "a"\n  / "ab"`, []],
    ["a reason may follow", `${IGNORE} -- as the standard has it\ns = "a" / "ab"`, []],
    ["with CRLF and a byte-order mark", `\uFEFF${IGNORE}\r\ns = "a"\r\n  / "ab"\r\n`, []],
    ["another code silences nothing", `// pcgen-ignore unreached-rule\ns = "a" / "ab"`, [2]],
    ["not in a string", `s = "a" / "ab" / "${IGNORE} -- "`, [1]],
    ["not in a block comment", `/*\n${IGNORE}\n*/ s = "a" / "ab"`, [3]],
    ["not in a string in code", `s = "a" / "ab" { return "${IGNORE} -- "; }`, [1]],
    ["not in a template in code", `s = "a" { return \`\n${IGNORE}\n\`; } / "ab"`, [3]],
    ["after quotes in a class and in code", `s = ["] { return /'/; } / "a"\n${IGNORE}\n/ "ab"`, []],
  ])("%s", async (_, grammar, lines) => {
    expect(await found(grammar, { dialect })).toEqual(lines.map((line) => `${line} dead-alternative`));
  });

  test("it takes several codes", async () => {
    const grammar = `s = "s"\n// pcgen-ignore unreached-rule, missing-return count-in-braces\nt = "a" { 1 + 1 }`;
    expect(await found(grammar, { dialect })).toEqual([]);
    expect(await found(grammar.replace("unreached-rule,", ""), { dialect })).toEqual(["3 unreached-rule"]);
  });

  test("it works on a line of code", async () => {
    const grammar = `s = a:"a" {\n  // pcgen-ignore missing-return\n  a + 1;\n}`;
    expect(await found(grammar, { dialect })).toEqual([]);
    expect(await found(grammar.replace("pcgen-", ""), { dialect })).toEqual(["3 missing-return"]);
  });

  test("it works in the file that it is in, and no other", async () => {
    const other = dialect === "peggy" ? "x.peggy" : "x.peg";
    const grammar = `import { t } from "./${other}"\ns = t / "b" / "bc"`;
    const files = { [other]: `${IGNORE}\nt = "a" / "ab" // ${"-".repeat(80)}` };
    expect(await found(grammar, { dialect, files })).toEqual(["2 dead-alternative"]);
  });
});

test("a class or a regular expression begins no comment", async () => {
  expect(await found(`s = "a" / "ab" / re(/'[//]/) [//] ${IGNORE} -- '`)).toEqual([]);
});

test("an error stays, and the comment is told so", async () => {
  const { diagnostics } = await build(`// pcgen-ignore endless-loop\ns = ("a"?)*`);
  expect(diagnostics).toMatchObject([
    { code: "bad-ignore", message: "`endless-loop` is an error, which cannot be silenced." },
    { code: "endless-loop" },
  ]);
});

test("an unknown code is told the nearest, and the known ones beside it still work", async () => {
  const { diagnostics } = await build(`${IGNORE}, lookalkie\ns = "a" / "ab"`);
  expect(diagnostics).toMatchObject([{ code: "bad-ignore", column: 35, hints: ["Did you mean `lookalike`?"] }]);
});

test("a comment without a code is told so", async () => {
  expect(await found(`// pcgen-ignore\ns = "a" / "ab"`)).toEqual(["1 bad-ignore", "2 dead-alternative"]);
});
