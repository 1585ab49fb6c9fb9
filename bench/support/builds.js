// Runs and times the commands, in a scratch folder.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const pcgen = path.join(root, "dist/pcgen.js");
export const peggy = path.join(
  path.dirname(createRequire(import.meta.url).resolve("peggy/package.json")),
  "bin/peggy.js",
);
export const machine = `Node ${process.versions.node}, ${os.cpus()[0]?.model}`;

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "pcgen-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

export const write = (file, text) => fs.writeFileSync(path.join(scratch, file), text);
export const read = (file) => fs.readFileSync(path.join(scratch, file), "utf8");

/** Gives what it printed. A command that fails ends the benchmark. */
export const node = (args) => execFileSync(process.execPath, args, { cwd: scratch, stdio: "pipe", encoding: "utf8" });

/** From each name to the best time of its whole process. The commands take turns, and may write to `out`. */
export function timeCommands(rounds, commands) {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, args] of Object.entries(commands)) {
      fs.rmSync(path.join(scratch, "out"), { recursive: true, force: true });
      fs.mkdirSync(path.join(scratch, "out"));
      const start = performance.now();
      node(args);
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

/** The best time from saving `edited(round)` as the grammar, the first of `args`, until the watcher reports the parser. */
export async function timeRebuild(rounds, args, edited) {
  const child = spawn(process.execPath, [pcgen, ...args, "--watch"], { cwd: scratch, stdio: ["ignore", "pipe", 2] });
  const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  const built = async () => {
    const { value } = await lines.next();
    if (!/^Built .* m?s$/.test(value)) throw new Error(`The watcher did not write a new parser: ${value}`);
  };
  try {
    await built();
    let best = Infinity;
    for (let round = 0; round < rounds; round++) {
      await new Promise((resolve) => setTimeout(resolve, 300));
      const start = performance.now();
      write(args[0], edited(round));
      await built();
      best = Math.min(best, performance.now() - start);
    }
    return best;
  } finally {
    child.kill();
  }
}
