// How well and how fast mistakes are repaired: pnpm bench:repair [trials]
import { applied, damaged, LANGUAGES, mistakeAt, repairRates, tokensOf, unoffered } from "./repair/mistakes.js";
import { pcgenParser } from "./support/parsers.js";
import { randomSource } from "./support/random.js";
import { row } from "./support/table.js";
import { bestTimes, flat } from "./support/timing.js";

const trials = Number(process.argv[2] ?? 1000);
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const parserOf = ({ grammar }) => pcgenParser(grammar, { exports: ["repair", "complete"] });

function timeOf(job) {
  const start = performance.now();
  job();
  return performance.now() - start;
}

row(["Files", "A value, one mistake", "One error for one", "A value, three mistakes", "Three errors for three"]);
row(["---", "--:", "--:", "--:", "--:"]);
for (const [name, language] of Object.entries(LANGUAGES)) {
  if (language.files().length === 0) continue;
  const parser = await parserOf(language);
  const rates = [1, 3].map((count) => repairRates(parser, language, count, trials));
  row([name, ...rates.flatMap(({ value, exact }) => [percent(value), percent(exact)])]);
}

const { Lua } = LANGUAGES;
if (Lua.files().length === 0) throw new Error("The rest needs Debian's lua-penlight.");
const lua = await parserOf(Lua);
const blocks = Lua.files().map((text) => `do\n${text}\nend\n`);
const nearest = (size) => blocks.toSorted((a, b) => Math.abs(a.length - size) - Math.abs(b.length - size));

function fileOf(size) {
  let text = "";
  for (let index = 0; text.length < size; index++) text += blocks[index % blocks.length];
  return flat(text);
}

/** Each mistake counts with its better run of two. */
function againstParse(text, count) {
  const [tokens, random] = [tokensOf(text, Lua), randomSource(7)];
  const [parse] = bestTimes([() => lua.parse(text)], 5);
  const inputs = Array.from({ length: count }, () => flat(damaged(lua, text, tokens, 1, random)));
  return inputs.map(
    (input) =>
      Math.min(
        timeOf(() => lua.repair(input)),
        timeOf(() => lua.repair(input)),
      ) / parse,
  );
}

function withMistakes(size, count) {
  const text = fileOf(size);
  const [tokens, random] = [tokensOf(text, Lua), randomSource(8)];
  const spread = Array.from({ length: count }, (_, index) => tokens[Math.floor((index * tokens.length) / count)]);
  return flat(
    applied(
      text,
      spread.map((token) => mistakeAt(token, tokens, random)),
    ),
  );
}

function noise(size) {
  const { below, list } = randomSource(9);
  return flat(list(size, () => (below(40) === 0 ? "\n" : String.fromCharCode(32 + below(95)))).join(""));
}

function growth(small, large) {
  const [less, more] = [small, large].map((input) => {
    let result;
    return { time: timeOf(() => (result = lua.repair(input))), ...result };
  });
  return `${(more.time / less.time).toFixed(1)} (${more.errors.length} errors, ${"value" in more ? "a" : "no"} value, ${(more.time / 1000).toFixed(1)} s)`;
}

console.log();
row(["On Lua", "Measured", "Target"]);
row(["---", "--:", "--:"]);
const small = nearest(10_000)
  .slice(0, 5)
  .flatMap((text) => againstParse(flat(text), 40));
row(["One mistake / a parse of the sound file, median, at 10 KB", median(small).toFixed(1), 25]);
row(["The same at 1 MB", median(againstParse(fileOf(1e6), 21)).toFixed(1), 10]);
row(["10,000 mistakes in 2 MB / 1,000 in 200 KB", growth(withMistakes(2e5, 1e3), withMistakes(2e6, 1e4)), "linear"]);
row(["1 MB of noise / 100 KB", growth(noise(1e5), noise(1e6)), "linear"]);
row(["`complete` offers the next token", percent(1 - unoffered(lua, trials).length / trials), "100%"]);
