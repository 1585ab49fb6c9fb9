// Times loading a parser and its first parse, against the parser from another built checkout of pcgen:
//   pnpm bench:cold <checkout> [suite…] [--rounds n] [--chromium executable]
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { onceInBrowser, onceInNode } from "./support/cold.js";
import { SUITES } from "./support/suites.js";
import { row } from "./support/table.js";
import { geometricMean } from "./support/timing.js";

const options = { rounds: { type: "string", default: "9" }, chromium: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [checkout, ...names] = positionals;
if (!checkout) throw new Error("Name the folder of the checkout to compare with.");

const browser =
  values.chromium && (await chromium.launch({ executablePath: values.chromium, args: ["--disable-gpu"] }));
const page = browser && (await browser.newPage());
const engines = { Node: onceInNode, ...(page && { Chromium: (file, text) => onceInBrowser(page, file, text) }) };
const columns = Object.keys(engines).flatMap((engine) => [0.05, 1].map((scale) => ({ engine, scale, ratios: [] })));

console.log(`This parser's time divided by the other's, the median of ${values.rounds} pairs.\n`);
row(["Grammar", ...columns.map(({ engine, scale }) => `${engine}, ${scale} × the sample`)]);
row(["---", ...columns.map(() => "--:")]);
for (const [name, load] of Object.entries(SUITES)) {
  if (names.length > 0 && !names.includes(name)) continue;
  const suite = await load();
  const { pcgen } = await suite.parsers();
  const other = await pcgen.rebuiltBy(checkout);
  if (!other) continue;
  for (const { engine, scale, ratios } of columns) {
    const text = suite.sample(scale);
    const timeOf = async ({ file }) => (await engines[engine](file, text)).time;
    const pairs = [];
    while (pairs.length < Number(values.rounds)) pairs.push((await timeOf(pcgen)) / (await timeOf(other)));
    ratios.push(pairs.sort((a, b) => a - b)[pairs.length >> 1]);
  }
  row([name, ...columns.map(({ ratios }) => ratios.at(-1).toFixed(2))]);
}
row(["geometric mean", ...columns.map(({ ratios }) => geometricMean(ratios).toFixed(2))]);
if (browser) await browser.close();
