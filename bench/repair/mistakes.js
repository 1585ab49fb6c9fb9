// Real files with seeded mistakes, and how well `repair` and `complete` do on them. The tests hold the same rates.
import fs from "node:fs";
import path from "node:path";
import { penlight } from "../support/penlight.js";
import { randomSource } from "../support/random.js";

const corpus = (folder) => path.join(process.env.PCGEN_CORPORA ?? "", folder);
const hasCorpus = (folder) => process.env.PCGEN_CORPORA !== undefined && fs.existsSync(corpus(folder));

function tomlFiles() {
  if (!hasCorpus("toml/valid")) return [];
  const names = fs.readdirSync(corpus("toml/valid"), { recursive: true }).filter((name) => name.endsWith(".toml"));
  const texts = names.sort().map((name) => fs.readFileSync(path.join(corpus("toml/valid"), name), "utf8"));
  return texts.filter((text) => text.length > 200);
}

/** The corpus's conformance files are a few characters long, so these are the records of two large ones. */
function jsonFiles() {
  if (!hasCorpus("bench")) return [];
  const read = (name) => JSON.parse(fs.readFileSync(corpus(`bench/${name}.json`), "utf8"));
  const records = [...read("twitter").statuses.slice(0, 20), ...read("citm_catalog").performances.slice(0, 20)];
  return records.map((record) => JSON.stringify(record, null, 2));
}

/** A lexer's first group is what lies between tokens. */
export const LANGUAGES = {
  Lua: {
    grammar: "examples/lua/lua.peg",
    files: penlight,
    lexer:
      /(\s+|--\[(=*)\[[^]*?\]\2\]|--.*)|\[(=*)\[[^]*?\]\3\]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\.?\d(?:[eE][+-]|[\w.])*|\w+|\.\.\.?|[=~<>]=|::|\/\/|<<|>>|[^]/g,
  },
  JSON: { grammar: "examples/json/json.peg", files: jsonFiles, lexer: /(\s+)|"(?:\\.|[^"\\])*"|[\w.+-]+|[^]/g },
  TOML: {
    grammar: "examples/toml/toml.peg",
    files: tomlFiles,
    lexer: /(\s+|#.*)|"""(?:\\[^]|[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[\w:+-]+|\[\[|\]\]|[^]/g,
  },
};

export function tokensOf(text, { lexer }) {
  const matches = [...text.matchAll(lexer)].filter((match) => match[1] === undefined);
  return matches.map(({ 0: token, index }) => ({ text: token, start: index, end: index + token.length }));
}

export function applied(text, edits) {
  const pieces = [];
  let kept = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    pieces.push(text.slice(kept, edit.start), edit.text);
    kept = edit.end;
  }
  return pieces.join("") + text.slice(kept);
}

/** Deletes the token, or puts another of the file's before it or in its place. */
export function mistakeAt({ start, end }, tokens, { below, pick }) {
  const text = ` ${pick(tokens).text} `;
  return [
    { start, end, text: " " },
    { start, end: start, text },
    { start, end, text },
  ][below(3)];
}

/** The text with so many mistakes at different tokens, each of which would by itself make it wrong. */
export function damaged(parser, text, tokens, count, random) {
  const mistakes = new Map();
  while (mistakes.size < count) {
    const token = random.pick(tokens);
    const mistake = mistakeAt(token, tokens, random);
    if (!parser.safeParse(applied(text, [mistake])).ok) mistakes.set(token, mistake);
  }
  return applied(text, [...mistakes.values()]);
}

/** The shares of `trials` files with `count` mistakes that get a value, and exactly that many errors. */
export function repairRates(parser, language, count, trials, seed = count) {
  const random = randomSource(seed);
  const files = language.files().map((text) => ({ text, tokens: tokensOf(text, language) }));
  const usable = files.filter(({ tokens }) => tokens.length >= 30);
  let [values, exact] = [0, 0];
  for (let trial = 0; trial < trials; trial++) {
    const { text, tokens } = usable[trial % usable.length];
    const input = damaged(parser, text, tokens, count, random);
    const result = parser.repair(input);
    const isMended =
      "value" in result &&
      parser.safeParse(
        applied(
          input,
          result.errors.flatMap(({ fixes }) => fixes),
        ),
      ).ok;
    values += Number(isMended);
    exact += Number(isMended && result.errors.length === count);
  }
  return { value: values / trials, exact: exact / trials };
}

/** The Lua example's names for the tokens that are not literals. */
const KINDS = { "a number": /^\.?\d/, "a string": /^(?:["']|\[[[=])/, "a name": /^[A-Za-z_]/ };

/** Of so many Lua tokens, those that `complete` does not offer just before them. */
export function unoffered(parser, trials) {
  const { pick } = randomSource(5);
  const files = penlight().map((text) => ({ text, tokens: tokensOf(text, LANGUAGES.Lua) }));
  return Array.from({ length: trials }, () => pick(files)).flatMap(({ text, tokens }) => {
    const token = pick(tokens);
    // Right after a word, it is that word which is completed.
    const before = text.slice(0, token.start).replace(/\w$/, "$& ");
    const { items } = parser.complete(before, before.length);
    const isOffered = items.some((item) => item.text === token.text || KINDS[item.description]?.test(token.text));
    return isOffered ? [] : [`${before.slice(-40)}‸${token.text}`];
  });
}
