// What a parser costs besides its steady speed, as ratios from one run: pnpm bench:costs [rounds]
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { onceInNode } from "./support/cold.js";
import { SUITES } from "./support/suites.js";
import { row } from "./support/table.js";
import { bestTimes, flat } from "./support/timing.js";

const rounds = Number(process.argv[2] ?? 5);
const ratio = (a, b) => (a / b).toFixed(2);

function once({ file }, text, runs) {
  const results = Array.from({ length: runs }, () => onceInNode(file, text));
  return {
    time: Math.min(...results.map(({ time }) => time)),
    memory: Math.min(...results.map(({ memory }) => memory)),
  };
}

/** Engines store a string in one of several ways, and may slow down a place in the code that has seen many. */
async function slowdownByOtherStrings(url, text) {
  const [fresh, used] = [await import(`${url}?fresh`), await import(`${url}?used`)];
  for (const other of ['{"key": [1, "value", true]} ', '{"key": [1, "値", true]} ']) {
    const kinds = [other, flat(other), other + other.slice(-1), flat(other).slice(0, -1)];
    for (let turn = 0; turn < 100; turn++) kinds.forEach((kind) => used.parse(kind));
  }
  const [before, after] = bestTimes([() => fresh.parse(text), () => used.parse(text)], rounds);
  return ratio(after, before);
}

row(["Grammar", "Failing at the end / matching", "10 × the input: time", "memory", "First parse from cold / Peggy's"]);
row(["---", "--:", "--:", "--:", "--:"]);
for (const [name, load] of Object.entries(SUITES)) {
  const suite = await load();
  const { pcgen, ...peers } = await suite.parsers();
  const [small, large] = [flat(suite.sample(1)), flat(suite.sample(10))];
  const damaged = flat(suite.damage(small));
  // A small result is garbage before the collector ever moves it. Keeping ten makes that work the same on both sides.
  const jobs = [
    () => pcgen.parse(small),
    () => assert.throws(() => pcgen.parse(damaged), SyntaxError),
    () => Array.from({ length: 10 }, () => pcgen.parse(small)),
    () => pcgen.parse(large),
  ];
  const [matching, failing, tenSmall, tenfold] = bestTimes(jobs, rounds);
  const peggy = peers.Peggy ?? peers["Peggy --cache"];
  const cold = once(pcgen, small, 3);
  const growth = ratio(once(pcgen, large, 1).memory, cold.memory);
  row([
    name,
    ratio(failing, matching),
    ratio(tenfold, tenSmall / 10),
    growth,
    peggy ? ratio(cold.time, once(peggy, small, 2).time) : "",
  ]);
}

const json = await (await SUITES.JSON()).parsers();
const { safeParse } = await import(pathToFileURL(json.pcgen.file));
const piecemeal = [2000, 20_000].map((count) => {
  const text = flat('{"key": [1, "value", true]}\n'.repeat(count));
  return () => {
    for (let offset = 0; offset < text.length - 1;) offset = safeParse(text, { offset, partial: true }).end;
  };
});
const [few, many] = bestTimes(piecemeal, rounds);
console.log(`\nA \`partial\` parse of each JSON value in a text, 10 × the text: ${ratio(many, few)}.`);

const sample = flat((await SUITES.JSON()).sample(1));
const slowdown = await slowdownByOtherStrings(pathToFileURL(json.pcgen.file), sample);
const byHand = await slowdownByOtherStrings(new URL("json/by-hand.js", import.meta.url), sample);
console.log(`JSON after strings of eight kinds / without: ${slowdown}; by hand: ${byHand}.`);

const javascript = await SUITES["JavaScript, memoized"]();
const parsers = await javascript.parsers();
const [text] = Object.values(javascript.inputs());
const [used, cached] = [parsers.pcgen, parsers["Peggy --cache"]].map((parser) => once(parser, text, 2).memory / 1024);
console.log(
  `Memory for ${(text.length / 1000).toFixed(0)} KB of JavaScript: ${used.toFixed(0)} MB; Peggy --cache: ${cached.toFixed(0)} MB (${ratio(used, cached)}).`,
);
