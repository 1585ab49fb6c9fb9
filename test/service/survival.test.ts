// The server answers every request about a grammar that is half typed or damaged, and its answers lie within the text.
// There are some 100,000 prefixes, so a run takes a seeded sample. PCGEN_PREFIX_STEP=1 takes every one, which is slow.
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startEditor } from "./editor.js";
import { assertWellPlaced, editOf, grammarsIn } from "./survival.js";

const STEP = Number(process.env.PCGEN_PREFIX_STEP ?? 2000);
const EDITS = 24;
/** Types take most of the time, so only grammars this short are asked what needs them. */
const SHORT = 1100;
const NO_LIMIT = STEP < 100 ? 0 : undefined;

const examples = grammarsIn("examples");
const peggy = grammarsIn("bench").filter((grammar) => grammar.path.endsWith(".peggy") && grammar.text.length < 5000);

let seed = 17;
const below = (limit) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);

let editor;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(async () => expect(await editor.end()).toBe(0));

async function survive(grammar, text, offset, asksForTypes) {
  const file = await editor.type(`${text.slice(0, offset)}‸${text.slice(offset)}`, path.basename(grammar.path));
  const methods = ["documentSymbol", "foldingRange", "semanticTokens/full", "documentHighlight"];
  if (asksForTypes) methods.push("completion", "signatureHelp", "hover", "definition", "inlayHint");
  const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
  const answers = [
    ...methods.map((method) => file.ask(method, { range })),
    asksForTypes ? file.settled() : file.quick(),
  ];
  assertWellPlaced(await Promise.all(answers), text);
  expect(editor.messages, text).toEqual([]);
}

async function moveTo(grammar) {
  await editor.reset();
  const beside = examples.filter((other) => path.dirname(other.path) === path.dirname(grammar.path));
  editor.save(Object.fromEntries(beside.map((other) => [path.basename(other.path), other.text])));
}

test("prefixes of each example", { timeout: NO_LIMIT }, async () => {
  expect(examples.length).toBeGreaterThan(10);
  for (const grammar of [...examples, ...peggy]) {
    await moveTo(grammar);
    for (let end = below(Math.min(STEP, grammar.text.length)); end <= grammar.text.length; end += STEP) {
      await survive(grammar, grammar.text.slice(0, end), end, grammar.text.length < SHORT);
    }
  }
});

test("random edits, one upon another", async () => {
  const short = [...examples, ...peggy].filter(({ text }) => text.length < 2 * SHORT);
  for (let count = 0; count < EDITS;) {
    const grammar = short[below(short.length)];
    await moveTo(grammar);
    for (let { text } = grammar, left = 4; left > 0; left--, count++) {
      const edited = editOf(text, below);
      text = edited.text;
      await survive(grammar, text, edited.offset, count % 4 === 0);
    }
  }
});

test.for([
  ["nothing", ""],
  ["open parentheses", `s = ${"(".repeat(5000)}`],
  ["open braces", `s = "a" ${"{".repeat(5000)}`],
  ["open conditions", `s = "a" { ${"if (".repeat(100)}`],
  ["open templates", `s = "a" { ${"`${".repeat(100)}`],
  ["prose", "Not a grammar, but: some words.\n".repeat(300)],
])("a file of %s", async ([, text]) => {
  await editor.reset();
  for (const name of ["g.peg", "g.peggy"]) await survive({ path: name }, text, text.length, true);
});
