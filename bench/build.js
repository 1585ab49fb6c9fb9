// How long builds take, as ratios from one run: node bench/build.js [rounds]
// Each figure is the best of its rounds, and the things compared take turns, so that a busy moment hits them alike.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";

const rounds = Number(process.argv[2] ?? 5);
const root = fileURLToPath(new URL("..", import.meta.url));
const pcgen = path.join(root, "dist/pcgen.js");
const peggy = path.join(path.dirname(createRequire(import.meta.url).resolve("peggy/package.json")), "bin/peggy.js");

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "pcgen-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
const write = (file, text) => fs.writeFileSync(path.join(scratch, file), text);
const json = fs.readFileSync(path.join(root, "examples/json/json.peg"), "utf8");

/** One cycle through all the rules, each with an action whose type holds the next one's. */
function recursiveRules(count) {
  const rule = (n) => `r${n} = "k${n}" inner:("(" @r${(n + 1) % count} ")")? { return { type: "r${n}", inner }; }\n`;
  return Array.from({ length: count }, (_, n) => rule(n)).join("");
}

/** Each rule gives a new object or its operand, so all have one type: a union with a member for each rule. */
function rulesOfOneUnion(count) {
  const names = Array.from({ length: count }, (_, n) => `r${n}`);
  const rule = (name) => `${name} = "${name}" c:"!"? x:expr { return c ? { type: "${name}", x } : x; }\n`;
  return `expr = ${names.toReversed().join(" / ")} / integer\n${names.map(rule).join("")}`;
}

/** From each name to the best time of its whole process. A command that fails ends the benchmark. */
function timeCommands(commands) {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, args] of Object.entries(commands)) {
      fs.rmSync(path.join(scratch, "out"), { recursive: true, force: true });
      fs.mkdirSync(path.join(scratch, "out"));
      const start = performance.now();
      execFileSync(process.execPath, args, { cwd: scratch });
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

/** From saving a real change until the watcher reports the new parser. */
async function timeRebuild() {
  const child = spawn(process.execPath, [pcgen, "json.peg", "--watch"], { cwd: scratch, stdio: ["ignore", "pipe", 2] });
  const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  const built = async () => {
    const { value } = await lines.next();
    if (!/^Built .* ms$/.test(value)) throw new Error(`The watcher did not write a new parser: ${value}`);
  };
  try {
    await built();
    let best = Infinity;
    for (let round = 0; round < rounds; round++) {
      await new Promise((resolve) => setTimeout(resolve, 300));
      const start = performance.now();
      write("json.peg", `${json}\n{{ export const edition: number = ${round}; }}\n`);
      await built();
      best = Math.min(best, performance.now() - start);
    }
    return best;
  } finally {
    child.kill();
  }
}

write("json.peg", json);
write("json.peggy", fs.readFileSync(path.join(root, "bench/json/json.peggy")));
for (const count of [100, 1000]) {
  write(`rules${count}.peg`, recursiveRules(count));
  write(`union${count}.peg`, rulesOfOneUnion(count));
}

const build = (grammar, ...flags) => [pcgen, grammar, "-o", "out/parser.ts", ...flags];
const times = timeCommands({
  peggy: [peggy, "json.peggy", "-o", "out/parser.js"],
  cold: build("json.peg"),
  bare: build("json.peg", "--no-check-types", "--no-prettier"),
  hundred: build("rules100.peg"),
  thousand: build("rules1000.peg"),
  unionOfHundred: build("union100.peg"),
  unionOfThousand: build("union1000.peg"),
});
const rows = [
  ["JSON, whole process / Peggy's", times.cold, times.peggy, 10],
  ["The same without types and Prettier / Peggy's", times.bare, times.peggy, 1.5],
  ["JSON, watch rebuild / cold build", await timeRebuild(), times.cold, 0.25],
  ["1,000 recursive rules / 100", times.thousand, times.hundred, 10],
  ["1,000 rules that return into one union / 100", times.unionOfThousand, times.unionOfHundred, 10],
];

console.log(`Node ${process.versions.node}, ${os.cpus()[0]?.model}, best of ${rounds}\n`);
console.log("| Build | Times (ms) | Ratio | Target |\n|---|---|---|---|");
for (const [name, time, base, target] of rows) {
  const verdict = `at most ${target}${time / base > target ? " (missed)" : ""}`;
  console.log(`| ${name} | ${time.toFixed(0)} / ${base.toFixed(0)} | ${(time / base).toFixed(2)} | ${verdict} |`);
}
