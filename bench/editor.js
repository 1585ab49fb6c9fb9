// How soon the language server answers on the SQL example, against a cold build of it: node bench/editor.js [rounds]
// A time runs from sending an edit to having the answer, over the protocol. Builds and edits take turns, and each figure
// is the median of its rounds.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { connect } from "../test/service/client.js";
import { machine, pcgen, root, scratch, timeCommands, write } from "./support/builds.js";

const rounds = Number(process.argv[2] ?? 9);
const WARM_UP = 10;
const EDITS = 1000;
/** One edit in so many waits for types and asks for completion. The next edit overtakes the types of the others. */
const TYPED_EVERY = 10;

const sql = fs.readFileSync(path.join(root, "examples/sql/sql.peg"), "utf8");
const uri = pathToFileURL(path.join(scratch, "sql.peg")).href;
write("sql.peg", sql);
write("heap.mjs", 'process.on("message", () => (gc(), gc(), process.send(process.memoryUsage().heapUsed)));');

const editor = await connect(["--expose-gc", "--import", "./heap.mjs", pcgen, "lsp", "--stdio"], scratch);
await editor.write(uri, sql);

const ACTION = 'return { type: "values", rows';
if (!sql.includes(ACTION)) throw new Error("The example no longer has the action that this edits.");
let edition = 0;

/** Adds a field to a node, which changes most of the grammar's types. Gives the position after `typed`. */
async function edit(typed = "", isNewField = true) {
  if (isNewField) edition++;
  const [before, after] = sql.split(ACTION);
  const head = `${before}${ACTION}, field${edition}: rows${typed}`;
  await editor.write(uri, head + after);
  const lines = head.split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

const names = () => editor.published(uri, (lists) => lists[0]);
const types = () => editor.published(uri, (lists) => lists[1]);

async function offers(label, position) {
  const { items } = await editor.request("textDocument/completion", { textDocument: { uri }, position });
  if (!items.some((item) => item.label === label)) throw new Error(`Completion did not offer ${label}.`);
}

async function reports(code, diagnostics) {
  if (!(await diagnostics).some((one) => one.code === code)) throw new Error(`There was no ${code}.`);
}

/** Each has its name, its share of a cold build at most, and what is timed. */
const TASKS = [
  [
    "Name diagnostics",
    1 / 20,
    () => editor.write(uri, `${sql}\nextra${++edition} = nme\n`).then(() => reports("unknown-rule", names())),
  ],
  ["Type diagnostics, with all warnings", 1 / 5, () => edit(".nope").then(() => reports("type-error", types()))],
  ["Completion while typing in an action", 1 / 5, async () => offers("flatMap", await edit(".", false))],
  [
    "Completion of a rule",
    1 / 5,
    () => editor.write(uri, `extra${++edition} = \n${sql}`).then(() => offers("select", { line: 0, character: 99 })),
  ],
  // The task before this one has changed the grammar outside the action, so no earlier types will do.
  ["Completion in an action, with new types", 1 / 5, async () => offers("flatMap", await edit("."))],
];

const times = TASKS.map(() => []);
const builds = [];
for (let round = -WARM_UP; round < rounds; round++) {
  for (const [index, [, , task]] of TASKS.entries()) {
    const start = performance.now();
    await task();
    if (round >= 0) times[index].push(performance.now() - start);
    await types();
  }
  if (round >= 0) builds.push(timeCommands(1, { cold: [pcgen, "sql.peg", "-o", "out/parser.ts"] }).cold);
}

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];
const cold = median(builds);
console.log(`${machine}, median of ${rounds}\n`);
console.log("| After an edit | Time / cold build (ms) | Ratio | Target |\n|---|---|---|---|");
for (const [index, [name, target]] of TASKS.entries()) {
  const time = median(times[index]);
  const verdict = `at most ${target}${time / cold > target ? " (missed)" : ""}`;
  console.log(`| ${name} | ${time.toFixed(0)} / ${cold.toFixed(0)} | ${(time / cold).toFixed(3)} | ${verdict} |`);
}

const heaps = [];
for (let count = 0; count <= EDITS; count++) {
  const position = await edit(count % 2 === 0 ? "." : "");
  await names();
  await editor.request("textDocument/semanticTokens/full", { textDocument: { uri } });
  if (count % TYPED_EVERY !== 0) continue;
  await types();
  await offers("flatMap", position);
  if (count % (EDITS / 4) !== 0) continue;
  editor.child.send("heap");
  heaps.push((await once(editor.child, "message"))[0] / 2 ** 20);
}
const ratio = (heaps.at(-1) / heaps[0]).toFixed(2);
console.log(
  `\nLive heap (MB) at every ${EDITS / 4} of ${EDITS} edits: ${heaps.map((heap) => heap.toFixed(1)).join(", ")}. Last / first: ${ratio}`,
);
await editor.end();
