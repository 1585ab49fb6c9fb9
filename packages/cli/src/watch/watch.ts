// `--watch`. Builds run one at a time in this process, which keeps the type checker warm.
import fs from "node:fs";
import path from "node:path";
import { build, type Built, type Job } from "../build/build.js";
import { possibleFiles, type Target } from "../build/targets.js";
import { Exit } from "../failure.js";
import { hasGrammarExtension, shown } from "../files/paths.js";
import { fileFailure } from "../files/read.js";
import { print } from "../terminal/report.js";
import { paintFor, printable } from "../terminal/text.js";
import { Changes } from "./changes.js";
import { withImportedCode } from "./imported-code.js";
import { possibleSettingsFiles } from "./settings-files.js";
import { hasChanged, type Stamps, stampsAfterBuild, stampsOf } from "./stamps.js";

function statusLine({ grammar, output = "" }: Target, { exit, wrote }: Built, milliseconds: number): string {
  const paint = paintFor(process.stdout);
  const time = `in ${Math.round(milliseconds)} ms`;
  if (exit !== Exit.success) return `${paint("red", "Failed")} to build ${printable(shown(grammar))} ${time}\n`;
  return `${paint("green", "Built")} ${printable(shown(output))} ${time}${wrote ? "" : " (unchanged)"}\n`;
}

/** Installed type declarations are many, and do not change while one edits. */
function isWorthWatching(file: string): boolean {
  return hasGrammarExtension(file) || !file.split(path.sep).includes("node_modules");
}

/** Gives the stamps of the files to follow from now on. */
async function rebuild(target: Target, job: Job, known: Stamps): Promise<Stamps> {
  const before = stampsOf(known.keys());
  const startTime = Date.now();
  const built = await build(target, job);
  const line = statusLine(target, built, Date.now() - startTime);

  // A failed build may have stopped short of some imports.
  const read = [...built.dependencies, ...(built.exit === Exit.success ? [] : known.keys())];
  const files = withImportedCode([target.grammar, ...read.map((file) => path.resolve(file)).filter(isWorthWatching)]);
  if (job.flags.prettier) for (const file of possibleSettingsFiles(target.output ?? "")) files.add(file);
  for (const own of possibleFiles(target.output ?? "")) files.delete(own);
  const stamps = stampsAfterBuild(files, before, startTime);
  await print(line);
  return stamps;
}

/** Ends only with the process. */
export async function watch(job: Job): Promise<never> {
  const mistyped = job.targets.find(({ grammar }) => !fs.existsSync(grammar));
  if (mistyped) throw fileFailure("read", mistyped.grammar, { code: "ENOENT" });
  // Files are written synchronously, so a handler never runs in the middle of that.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(Exit.success));

  const changes = new Changes();
  const stamps = new Map<Target, Stamps>();
  for (;;) {
    let isSettled = true;
    for (const target of job.targets) {
      const known = stamps.get(target);
      if (known && !hasChanged(known)) continue;
      stamps.set(target, await rebuild(target, job, known ?? stampsOf([target.grammar])));
      isSettled = false;
    }
    if (isSettled) await changes.next();
    else await changes.follow(new Set([...stamps.values()].flatMap((files) => [...files.keys()])));
  }
}
