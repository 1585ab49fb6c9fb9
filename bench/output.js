// What the generated code is like to commit, ship and build: node bench/output.js [rounds] [part…]
// The parts are lines, diffs, size, depth, build and watch. Each time is the best of its rounds.
import { diffLines } from "diff";
import { transformSync } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { machine, node, pcgen, peggy, read, root, timeCommands, timeRebuild, write } from "./support/builds.js";
import { THIRD_PARTY } from "./third-party/grammars.js";

const args = process.argv.slice(2);
const rounds = Number(args.find(Number) ?? 5);
const source = (file) => fs.readFileSync(path.join(root, file), "utf8");

for (const [name, file] of Object.entries(THIRD_PARTY)) write(`${name}.peggy`, source(`bench/node_modules/${file}`));
const examples = { json: source("examples/json/json.peg"), sql: source("examples/sql/sql.peg") };

/** By the name of a third-party grammar, its ratios to Peggy. */
const ratios = Object.fromEntries(Object.keys(THIRD_PARTY).map((name) => [name, {}]));

function edit(text, before, after) {
  if (!text.includes(before)) throw new Error(`The grammar has no ${before} to edit.`);
  return text.replace(before, () => after);
}

const parsers = new Map();

/** The parser of an example's text, formatted as the examples are. */
function parserOf(grammar) {
  if (!parsers.has(grammar)) {
    write("example.peg", grammar);
    write(".prettierrc", JSON.stringify({ overrides: [{ files: "example.ts", options: { printWidth: 120 } }] }));
    node([pcgen, "example.peg", "-o", "example.ts"]);
    parsers.set(grammar, read("example.ts"));
  }
  return parsers.get(grammar);
}

function changedLines(grammar, before, after) {
  const changes = diffLines(parserOf(grammar), parserOf(edit(grammar, before, after)));
  return changes.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
}

/** Writes both tools' parsers for a third-party grammar, and gives their files. */
function buildBoth(name) {
  node([pcgen, `${name}.peggy`, "-o", `${name}.mjs`, "--no-prettier"]);
  node([peggy, `${name}.peggy`, "--format", "es", "-o", `${name}.peggy.mjs`]);
  return [`${name}.mjs`, `${name}.peggy.mjs`];
}

/** Each try has a process of its own, as optimized code has frames of another size. */
function deepestGame(parser) {
  let [parsed, failed] = [0, 1 << 15];
  while (failed - parsed > 1) {
    const depth = (parsed + failed) >> 1;
    const script = `import { parse } from "./${parser}";
      try { parse("e4 (".repeat(${depth}) + "e4" + ")".repeat(${depth})); console.log("parsed"); } catch {}`;
    if (node(["--input-type=module", "-e", script])) parsed = depth;
    else failed = depth;
  }
  return parsed;
}

const lineCount = (text) => text.trimEnd().split("\n").length;
const column = (key) => Object.values(ratios).map((row) => row[key]);
const mean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Each gives rows of a name, a figure, and the most that it should be. */
const PARTS = {
  lines() {
    const [sql, json] = [parserOf(examples.sql), parserOf(examples.json)];
    const functions = sql.match(/^(?:function|const) .*[({]\n(?:(?:[ )}].+)?\n)*?\};?$/gm);
    return [
      ["SQL parser, lines", lineCount(sql), 4500],
      ["Its longest function", Math.max(...functions.map(lineCount)), 200],
      ["JSON parser, lines", lineCount(json), 600],
      ["The line of its `parse`", lineCount(json.slice(0, json.indexOf("export function parse(") + 1)), 100],
    ];
  },
  diffs() {
    // One word starts with a new letter, and the other as a word that is there.
    const words = ["qualify", "grouping"].map((word) =>
      changedLines(examples.sql, '"group", ', `"group", "${word}", `),
    );
    return [
      ["Diff for one more reserved word in SQL, lines", Math.max(...words), 20],
      ["Diff for JSON's first cut, lines", changedLines(examples.json, 'object = "{" ', 'object = "{" ~ '), 150],
    ];
  },
  size() {
    const minified = (file) => Buffer.byteLength(transformSync(read(file), { minify: true, format: "esm" }).code);
    for (const [name, row] of Object.entries(ratios)) {
      const [ours, theirs] = buildBoth(name).map(minified);
      row["Minified size"] = ours / theirs;
    }
    return [
      ["Minified size / Peggy's, geometric mean", mean(column("Minified size")), 1],
      ["The largest such ratio", Math.max(...column("Minified size")), 1.5],
    ];
  },
  depth() {
    const [ours, theirs] = buildBoth("pgn").map(deepestGame);
    return [[`Deepest variation in a chess game, Peggy's / ours (${theirs} / ${ours} moves)`, theirs / ours, 1]];
  },
  build() {
    for (const [name, row] of Object.entries(ratios)) {
      const command = (tool, ...flags) => [tool, `${name}.peggy`, "-o", "out/parser.js", ...flags];
      const commands = { theirs: command(peggy), ours: command(pcgen), bare: command(pcgen, "--no-prettier") };
      const { theirs, ours, bare } = timeCommands(rounds, commands);
      Object.assign(row, { "Default build": ours / theirs, "With `--no-prettier`": bare / theirs });
    }
    return [
      ["Default build / Peggy's, geometric mean", mean(column("Default build")), 4],
      ["The same with `--no-prettier`", mean(column("With `--no-prettier`")), 2],
    ];
  },
  async watch() {
    write("sql.peg", examples.sql);
    const { cold } = timeCommands(rounds, { cold: [pcgen, "sql.peg", "-o", "out/parser.ts"] });
    const edited = (round) => edit(examples.sql, "word.toLowerCase()", `word.toLowerCase().slice(0, ${63 + round})`);
    const warm = await timeRebuild(rounds, ["sql.peg"], edited);
    const times = `${warm.toFixed(0)} / ${cold.toFixed(0)} ms`;
    return [[`SQL, typed watch rebuild after an edit of one action / cold build (${times})`, warm / cold, 0.2]];
  },
};

const wanted = args.filter((arg) => !Number(arg));
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part ${unknown}. The parts are ${Object.keys(PARTS).join(", ")}.`);
const shown = (figure) => (Number.isInteger(figure) ? figure : figure.toFixed(2));

console.log(`${machine}, best of ${rounds}\n\n| Measure | Figure | Target |\n|---|---|---|`);
for (const part of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
  for (const [name, figure, target] of await PARTS[part]()) {
    console.log(`| ${name} | ${shown(figure)} | at most ${target}${figure > target ? " (missed)" : ""} |`);
  }
}
const headings = Object.keys(ratios.pgn);
if (headings.length > 0) {
  console.log(`\n| Against Peggy | ${headings.join(" | ")} |\n|---${"|---".repeat(headings.length)}|`);
  for (const [name, row] of Object.entries(ratios)) {
    console.log(`| \`${THIRD_PARTY[name]}\` | ${Object.values(row).map(shown).join(" | ")} |`);
  }
}
