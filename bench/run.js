// Times generated parsers beside their peers, in one process: pnpm bench [suite…] [options]
//   --input text, --peer text   only the inputs or the peers whose names hold the text
//   --baseline folder           also the parser that another built checkout of pcgen generates
//   --rounds n, --chart file.svg
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "./support/chart.js";
import { SUITES } from "./support/suites.js";
import { row } from "./support/table.js";
import { bestTimes, flat, geometricMean } from "./support/timing.js";

const options = {
  rounds: { type: "string", default: "10" },
  input: { type: "string", multiple: true },
  peer: { type: "string", multiple: true },
  baseline: { type: "string" },
  chart: { type: "string" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const isWanted = (name, wanted = []) =>
  wanted.length === 0 || wanted.some((text) => name.toLowerCase().includes(text.toLowerCase()));

const FAILING = "failing";

function failureOf(parse, text) {
  try {
    parse(text);
  } catch (error) {
    return error;
  }
  throw new Error(`This should not have parsed: ${text}`);
}

/** An input is a text, or many that are parsed one after another. */
function measure(parsers, input, fails) {
  const texts = [input].flat().map(flat);
  // Prototypes aside, everything that is timed must build the same values, or fail in the same place. A parser may
  // `translate` its value for this check, and `other` marks a peer with a tree of its own.
  const outcome = ({ parse, translate = structuredClone }, text) =>
    fails ? failureOf(parse, text).location?.start.offset : translate(parse(text));
  const [expected, ...results] = parsers
    .filter(({ other }) => !other)
    .map((parser) => texts.map((text) => outcome(parser, text)));
  for (const result of results) assert.deepEqual(result, expected);
  const jobs = parsers.map(({ parse }) => {
    const attempt = fails ? (text) => failureOf(parse, text) : (text) => parse(text);
    return () => texts.forEach(attempt);
  });
  const times = bestTimes(jobs, Number(values.rounds));
  const length = texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  return { speed: length / 1000 / times[0], ratios: times.slice(1).map((time) => time / times[0]) };
}

async function parsersOf(suite) {
  const { pcgen, ...peers } = await suite.parsers();
  const wanted = Object.fromEntries(Object.entries(peers).filter(([name]) => isWanted(name, values.peer)));
  const baseline = values.baseline && (await pcgen.rebuiltBy(values.baseline));
  if (baseline) wanted["pcgen, baseline"] = { ...pcgen, ...baseline };
  return { pcgen, ...wanted };
}

const bars = [];
/** For each third-party grammar, its ratio to Peggy. */
const againstPeggy = { matching: [], [FAILING]: [] };

const chosen = Object.entries(SUITES).filter(([name]) => isWanted(name, positionals));
const exact = chosen.filter(([name]) => positionals.some((text) => text.toLowerCase() === name.toLowerCase()));
if (chosen.length === 0) throw new Error(`There is no such suite. The suites are ${Object.keys(SUITES).join("; ")}.`);

console.log(`Node ${process.versions.node}, ${os.cpus().length} × ${os.cpus()[0]?.model}, best of ${values.rounds}.`);
console.log("Each figure is that parser's time divided by pcgen's, so above 1 pcgen is faster.");
for (const [name, load] of exact.length > 0 && exact.length === positionals.length ? exact : chosen) {
  const suite = await load();
  const inputs = {
    generated: suite.sample(1),
    ...suite.inputs?.(),
    ...(suite.failing && { failing: suite.failing() }),
  };
  const titles = Object.keys(inputs).filter((title) => isWanted(title, values.input));
  if (titles.length === 0) continue;
  const parsers = await parsersOf(suite);
  const peers = Object.keys(parsers).slice(1);
  console.log(`\n### ${name}\n`);
  row(["Input", "pcgen, MB/s", ...peers]);
  row(["---", "--:", ...peers.map(() => "--:")]);
  const results = new Map();
  for (const title of titles) {
    const { speed, ratios } = measure(Object.values(parsers), inputs[title], title === FAILING);
    results.set(title, ratios);
    row([title, speed < 10 ? speed.toPrecision(2) : speed.toFixed(0), ...ratios.map((ratio) => ratio.toFixed(2))]);
  }
  const meanOf = (some) => peers.map((_, index) => geometricMean(some.map((title) => results.get(title)[index])));
  const corpus = titles.filter((title) => title.endsWith(".json"));
  if (corpus.length > 1) row(["geometric mean of the files", "", ...meanOf(corpus).map((ratio) => ratio.toFixed(2))]);
  const matching = titles.filter((title) => title !== FAILING);
  const means = matching.length > 0 ? meanOf(matching) : [];
  bars.push(
    ...means
      .map((ratio, index) => ({ suite: name, peer: peers[index], ratio }))
      .filter(({ peer }) => !peer.startsWith("pcgen")),
  );
  if (suite.thirdParty && peers[0] === "Peggy") {
    againstPeggy.matching.push(...means.slice(0, 1));
    againstPeggy[FAILING].push(...(results.get(FAILING)?.slice(0, 1) ?? []));
  }
}

const summaries = Object.entries(againstPeggy).filter(([, ratios]) => ratios.length > 1);
if (summaries.length > 0) {
  console.log("\n### Third-party grammars against Peggy\n");
  row(["Input", "Grammars", "Geometric mean", "Least"]);
  row(["---", "--:", "--:", "--:"]);
  for (const [title, ratios] of summaries) {
    row([title, ratios.length, geometricMean(ratios).toFixed(2), Math.min(...ratios).toFixed(2)]);
  }
}
if (values.chart) fs.writeFileSync(values.chart, drawChart(bars));
