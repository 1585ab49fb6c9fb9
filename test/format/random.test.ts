// Random grammars, with comments and odd spacing between any two tokens. PCGEN_FORMATS sets how many are tried.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Problems } from "../../packages/grammar/src/diagnostics.js";
import { readGrammar } from "../../packages/grammar/src/front-end.js";
import { commentsIn, tokensIn } from "../../packages/grammar/src/syntax/tokens.js";
import { Dice } from "../properties/dice.js";
import { randomGrammar, textOf } from "../properties/grammars.js";
import { compileOptions } from "../support/build.js";
import { format } from "./support.js";

const COUNT = Number(process.env.PCGEN_FORMATS ?? 60);

/** The formatter writes no such space, so one that is left shows a declaration that it gave up on. */
const ODD_SPACE = "\u00a0";

const OTHER_DECLARATIONS = [
  'import { far as near, } from "./other.peg"',
  "{{ const quoted = `a\n   b ${ {c:1}.c }`; /* } */ }}",
  "%options {strict?:boolean}",
  "%start r0 , extra",
  '%test r0 "a" => {{a:[1,2],\n b:"}"}}',
  "%test r0 'b' fails",
  "typed(n: Array<number>,) 'it' -> string = / re(/[/]a/) { return `x\n\t${n.length / 2}` } / (/ $.|1..2, ','|)",
];

function scrambled(text, dice) {
  let count = 0;
  const spaces = [" ", "   ", "\t", "\n", "\n      ", "\n\n\n ", ODD_SPACE].map((space) => () => space);
  const comments = ["/* # */", " // # }\n", "\n// # 'é\n", "\n\n/** # */\n\n", "/* #\n  * / */", "/*#*/ /*#\n*/"];
  const fillers = [
    ...spaces,
    ...spaces,
    ...comments.map((form) => () => ` ${form.replace(/#/g, () => `c${count++}`)} `),
  ];
  const share = dice.pick([0, 0.02, 0.1, 0.5]);
  const tokens = tokensIn(text, "pcgen");
  const pieces = tokens.map(({ start, end, kind }, index) => {
    const before = text.slice(tokens[index - 1]?.end ?? 0, start);
    const written = text.slice(start, end);
    const mustStay =
      before === "" ? /^(?:[(.<>]|\[\])/.test(written) || text[start - 1] === "<" : written.startsWith("{{ const");
    // A type with a comment in it stays as it is written.
    const isType = /^\{ ?stri(?:ng \||ct)/.test(written);
    const isCommented = kind === "code" && !isType && !mustStay && dice.chance(share / 4);
    const token = isCommented
      ? `{ ${dice.pick(comments).replace(/#/g, () => `c${count++}`)}${written.slice(1)}`
      : written;
    const filler = mustStay || !dice.chance(share) ? "" : dice.list(1, 2, () => dice.pick(fillers)()).join("");
    const semicolon = before === "\n" && dice.chance(0.2) ? ";" : "";
    return (semicolon && !mustStay && dice.chance(0.5) ? "; " : semicolon + before) + filler + token;
  });
  return pieces.join("");
}

class Sample extends fc.Arbitrary {
  generate(random) {
    const dice = new Dice(random);
    const own = textOf(randomGrammar(dice, dice.pick(["text", "text", "bytes", "tokens"])));
    const others = own.includes("%input") ? [] : OTHER_DECLARATIONS.filter(() => dice.chance(0.3));
    const source = scrambled(`${own}${others.join("\n")}\nextra = .`, dice);
    const options = {
      printWidth: dice.pick([20, 40, 80, 120]),
      ...dice.pick([{}, {}, { useTabs: true }, { tabWidth: 4, semi: false, singleQuote: true, trailingComma: "none" }]),
    };
    return new fc.Value({ source, options }, undefined);
  }

  canShrinkWithoutContext = () => false;
  shrink = () => fc.Stream.nil();
}

const LAYOUT = new Set([
  "span",
  "file",
  "files",
  "calls",
  "given",
  "inlined",
  "references",
  "start",
  "end",
  "loc",
  "extra",
]);

/** The core without what tells how it was written. Code counts by its syntax tree. */
function coreOf(source, problems = new Problems()) {
  const { grammar } = readGrammar(compileOptions(source, { files: { "other.peg": 'far = "f"' } }), problems);
  const plain = (value) => {
    // An error about `!p` quotes `p` as it is written, if that is a call that words its own errors while parsing.
    if (typeof value === "string") return value.replace(/(\w\()[^]*/, "$1");
    if (typeof value !== "object" || value === null) return value;
    if (Symbol.iterator in value) return [...value].map(plain);
    const hasSourceText = "tree" in value || "exportsType" in value;
    const entries = Object.entries(value).filter(([key]) => !LAYOUT.has(key) && key !== "comments");
    const isType = Object.keys(value).sort().join() === "span,text";
    if (isType) return value.text.replace(/[\s;]/g, "").replaceAll("'", '"');
    return Object.fromEntries(
      entries.filter(([key]) => !(hasSourceText && key === "text")).map(([key, inner]) => [key, plain(inner)]),
    );
  };
  return JSON.stringify(plain(grammar), null, 1);
}

const commentsOf = (text) =>
  commentsIn(text, "pcgen").map(({ start, end }) => text.slice(start, end).replace(/\s+/g, " ").trim());

test("formatting keeps the core and every comment, and a second run changes nothing", async () => {
  let compared = 0;
  const property = fc.asyncProperty(new Sample(), async ({ source, options }) => {
    const problems = new Problems();
    const core = coreOf(source, problems);
    if (core === undefined) return;
    compared++;
    const formatted = await format(source, options);
    expect(coreOf(formatted)).toBe(core);
    expect(commentsOf(formatted)).toEqual(commentsOf(source));
    expect(await format(formatted, options)).toBe(formatted);
    if (!problems.all.some(({ code }) => code === "lookalike")) expect(formatted).not.toMatch(/\u00a0|[ \t]\n|\n{3}/);
  });
  await fc.assert(property, { numRuns: COUNT, seed: COUNT, includeErrorInReport: true });
  expect(compared / COUNT).toBeGreaterThan(0.7);
}, 3_600_000);
