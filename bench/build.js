// How long builds take, as ratios from one run: node bench/build.js [rounds]
// Each figure is the best of its rounds, and the things compared take turns, so that a busy moment hits them alike.
import fs from "node:fs";
import path from "node:path";
import { machine, pcgen, peggy, root, timeCommands, timeRebuild, write } from "./support/builds.js";

const rounds = Number(process.argv[2] ?? 5);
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

write("json.peg", json);
write("json.peggy", fs.readFileSync(path.join(root, "bench/json/json.peggy")));
for (const count of [100, 1000]) {
  write(`rules${count}.peg`, recursiveRules(count));
  write(`union${count}.peg`, rulesOfOneUnion(count));
}

const build = (grammar, ...flags) => [pcgen, grammar, "-o", "out/parser.ts", ...flags];
const times = timeCommands(rounds, {
  peggy: [peggy, "json.peggy", "-o", "out/parser.js"],
  cold: build("json.peg"),
  bare: build("json.peg", "--no-check-types", "--no-prettier"),
  hundred: build("rules100.peg"),
  thousand: build("rules1000.peg"),
  unionOfHundred: build("union100.peg"),
  unionOfThousand: build("union1000.peg"),
});
const edited = (round) => `${json}\n{{ export const edition: number = ${round}; }}\n`;
const rows = [
  ["JSON, whole process / Peggy's", times.cold, times.peggy, 10],
  ["The same without types and Prettier / Peggy's", times.bare, times.peggy, 1.5],
  ["JSON, watch rebuild / cold build", await timeRebuild(rounds, ["json.peg"], edited), times.cold, 0.25],
  ["1,000 recursive rules / 100", times.thousand, times.hundred, 10],
  ["1,000 rules that return into one union / 100", times.unionOfThousand, times.unionOfHundred, 10],
];

console.log(`${machine}, best of ${rounds}\n`);
console.log("| Build | Times (ms) | Ratio | Target |\n|---|---|---|---|");
for (const [name, time, base, target] of rows) {
  const verdict = `at most ${target}${time / base > target ? " (missed)" : ""}`;
  console.log(`| ${name} | ${time.toFixed(0)} / ${base.toFixed(0)} | ${(time / base).toFixed(2)} | ${verdict} |`);
}
