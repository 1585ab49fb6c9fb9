import { compile, type Diagnostic } from "@pcgen/grammar";
import { Exit, Failure } from "../failure.js";
import { shown } from "../files/paths.js";
import { openGrammar } from "../files/read.js";
import { type OutputFile, stateOf, writeOutputs } from "../files/write.js";
import { type BuildFlags, buildOptions } from "../flags/build-flags.js";
import { print, printDiagnostics, reportFailure } from "../terminal/report.js";
import { moveMap } from "./source-map.js";
import { filesFor, type Target } from "./targets.js";

export interface Job {
  readonly targets: readonly Target[];
  readonly flags: BuildFlags;
  /** As the user typed them. */
  readonly args: readonly string[];
}

export interface Built {
  readonly exit: Exit;
  readonly wrote: boolean;
  /** The files that the compiler read or looked for. */
  readonly dependencies: readonly string[];
}

function denied(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.severity === "error") return diagnostic;
  return { ...diagnostic, severity: "error", hints: [...diagnostic.hints, "--deny-warnings makes this an error."] };
}

function shellWord(arg: string): string {
  if (/^[\p{L}\p{N}_@+=:,./-]+$/u.test(arg)) return arg;
  return process.platform === "win32" ? `"${arg}"` : `'${arg.replaceAll("'", "'\\''")}'`;
}

function checkCurrent(files: readonly OutputFile[], args: readonly string[]): void {
  for (const file of files) {
    const state = stateOf(file);
    if (state === "current") continue;
    const command = ["pcgen", ...args.filter((arg) => arg !== "--check").map(shellWord)].join(" ");
    const message = `${shown(file.path)} is ${state === "missing" ? "missing" : "out of date"}.`;
    throw new Failure(message, { exit: Exit.problem, hint: `To regenerate it, run: ${command}` });
  }
}

/** Builds one grammar and prints what is wrong with it. It does not throw, so one failure never stops the rest. */
export async function build({ grammar, output: outputPath, format, map }: Target, job: Job): Promise<Built> {
  const { flags } = job;
  let dependencies: readonly string[] = [];
  try {
    const { files, grammars } = openGrammar(grammar, flags.encoding);
    const result = await compile({ ...buildOptions(flags), ...files, outputPath, format });
    const diagnostics = flags.denyWarnings ? result.diagnostics.map(denied) : result.diagnostics;
    dependencies = result.dependencies;
    printDiagnostics(diagnostics);
    if (!result.output || diagnostics.some(({ severity }) => severity === "error")) {
      return { exit: Exit.problem, wrote: false, dependencies };
    }

    const output = map ? moveMap(result.output, outputPath ?? grammar, map) : result.output;
    let wrote = false;
    if (outputPath === undefined) await print(output.code);
    else if (flags.check) checkCurrent(filesFor(outputPath, output, map), job.args);
    else {
      const protection = {
        grammars: [...grammars, ...job.targets.map((other) => other.grammar)],
        force: !!flags.force,
      };
      wrote = writeOutputs(filesFor(outputPath, output, map), protection);
    }
    return { exit: Exit.success, wrote, dependencies };
  } catch (error) {
    return { exit: reportFailure(error, `building ${shown(grammar)}`), wrote: false, dependencies };
  }
}
