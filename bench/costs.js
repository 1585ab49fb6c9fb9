// What a parser costs besides its steady speed, as ratios from one run: pnpm bench:costs [rounds]
import { transformSync } from "esbuild";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { scratchFile } from "./support/parsers.js";
import { SUITES } from "./support/suites.js";
import { bestTimes, flat } from "./support/timing.js";

const rounds = Number(process.argv[2] ?? 5);
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const ratio = (a, b) => (a / b).toFixed(2);

/** Loads the parser and parses once in a new process, which shows the time from cold and the memory that it takes. */
function once({ file }, text, runs) {
  const args = [fileURLToPath(new URL("support/once.js", import.meta.url)), file, scratchFile("input.txt", text)];
  const results = Array.from({ length: runs }, () => JSON.parse(execFileSync(process.execPath, args)));
  return {
    time: Math.min(...results.map(({ time }) => time)),
    memory: Math.min(...results.map(({ memory }) => memory)),
  };
}

/** Engines store a string in one of several ways, and may slow down a place in the code that has seen many. */
function afterOtherStrings(parse, text) {
  const [before] = bestTimes([() => parse(text)], rounds);
  for (const one of [text, `${text}日`]) {
    const kinds = [flat(one), `${one} `, flat(`${one} `).slice(0, -1), Object.keys({ [flat(one)]: true })[0]];
    for (const kind of kinds) {
      try {
        parse(kind);
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
      }
    }
  }
  return bestTimes([() => parse(text)], rounds)[0] / before;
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
const [ours, theirs] = [json.pcgen, json.Peggy].map(
  ({ file }) => transformSync(fs.readFileSync(file), { minify: true, format: "esm" }).code.length,
);
console.log(`\nThe JSON parser, minified: ${ours} bytes; Peggy's: ${theirs} (${ratio(ours, theirs)}).`);

const sample = flat((await SUITES.JSON()).sample(1));
const slowdown = (parser) => afterOtherStrings(parser.parse, sample).toFixed(2);
console.log(
  `JSON after strings of eight kinds / before: ${slowdown(json.pcgen)}; by hand: ${slowdown(json["by hand"])}.`,
);

const javascript = await SUITES["javascript.pegjs, memoized"]();
const parsers = await javascript.parsers();
const [text] = Object.values(javascript.inputs());
const [used, cached] = [parsers.pcgen, parsers["Peggy --cache"]].map((parser) => once(parser, text, 2).memory / 1024);
console.log(
  `Memory for ${(text.length / 1000).toFixed(0)} KB of JavaScript: ${used.toFixed(0)} MB; Peggy --cache: ${cached.toFixed(0)} MB (${ratio(used, cached)}).`,
);
