// The commands and their help. What only one of them needs is loaded when it runs, since start-up time counts.
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { build } from "./build/build.js";
import { planTargets } from "./build/targets.js";
import { Exit, Failure, worst } from "./failure.js";
import { addBuildFlags, type BuildFlags } from "./flags/build-flags.js";
import { addDocFlags, type DocFlags } from "./flags/doc-flags.js";
import { refuseLackingFlags, separateMapName } from "./flags/peggy-flags.js";
import type { ExtraOptions } from "./flags/peggy-options.js";
import { addRunFlags, addTestFlags, type RunFlags, type TestFlags } from "./flags/run-flags.js";
import type { FmtFlags } from "./fmt/fmt.js";
import { reportFailure } from "./terminal/report.js";

const BUILD_EXAMPLES = `
Examples:
  pcgen json.peg -o parser.ts            write a TypeScript parser
  pcgen json.peg -o parser.mjs           write JavaScript and its declaration file
  pcgen json.peg -o parser.ts --watch    keep it up to date
  pcgen json.peg -o parser.ts --check    in CI: fail if the committed parser is stale
  pcgen a.peg b.peg --out-dir generated  build several grammars
  pcgen run json.peg data.json           try a grammar on a file
  pcgen test json.peg                    run the grammar's %test examples
  pcgen doc json.peg -o json.html        draw the grammar's rules
  pcgen fmt json.peg                     format the grammar

Exit codes: 0 success; 1 a problem in a grammar or an input, or a stale output;
2 a wrong call, or a file that cannot be read or written.`;

const RUN_EXAMPLES = `
Examples:
  pcgen run json.peg data.json
  pcgen run json.peg --text "[1, 2]" --trace
  pcgen run csv.peg --options '{"delimiter": ";"}' < table.csv`;

const TEST_EXAMPLES = `
Examples, written in the grammar:
  %test number "12" => { 12 }
  %test number "x" fails`;

export { endQuietlyOnClosedPipe } from "./terminal/report.js";

async function generate(grammars: readonly string[], flags: BuildFlags, args: readonly string[]): Promise<Exit> {
  const job = { targets: planTargets(grammars, flags), flags, args };
  if (flags.watch) return (await import("./watch/watch.js")).watch(job);
  let exit: Exit = Exit.success;
  for (const target of job.targets) exit = worst(exit, (await build(target, job)).exit);
  return exit;
}

/** Runs the command, and gives its exit code. */
export function main(args: readonly string[]): Promise<Exit> {
  return runCommand(args, undefined);
}

/** `extra` is missing until Peggy's options have been read. If there are any, the flags are parsed again with them. */
async function runCommand(args: readonly string[], extra: ExtraOptions | undefined): Promise<Exit> {
  let exit: Exit = Exit.success;
  const program = new Command("pcgen")
    .description("Turns grammars into fast, typed parsers. Generating never runs a grammar's code.")
    .usage("<grammar...> [options]")
    .version(manifest.version, "-v, --version")
    .configureOutput({ outputError: (text, write) => write(`pcgen: ${text}`) })
    .showHelpAfterError("  hint: Add --help to see what the command takes.")
    .enablePositionalOptions()
    .exitOverride()
    .helpCommand("help [command]", "show what a command takes")
    .argument("[grammar...]", ".peg files, or Peggy's .peggy and .pegjs")
    .addHelpText("after", BUILD_EXAMPLES)
    .action(async (named: string[], flags: BuildFlags, command: Command) => {
      const { extraOptionsFile = [], extraOptions = [] } = flags;
      if (!extra && extraOptionsFile.length + extraOptions.length > 0) {
        const { readExtraOptions } = await import("./flags/peggy-options.js");
        exit = await runCommand(args, await readExtraOptions(extraOptionsFile, extraOptions));
        return;
      }
      const grammars = named.length > 0 ? named : (extra?.inputs ?? []);
      if (grammars.length === 0) command.error("error: missing required argument 'grammar'");
      exit = await generate(grammars, flags, args);
    });
  addBuildFlags(program);

  const run = program
    .command("run")
    .summary("parse files with a grammar, and print their values as JSON (runs the grammar's code)")
    .description("Parses each input, and prints its value as JSON or its errors. This runs the grammar's code.")
    .argument("<grammar>")
    .argument("[files...]", "the inputs; - or none is standard input")
    .addHelpText("after", RUN_EXAMPLES)
    .action(async (grammar: string, files: string[], flags: RunFlags) => {
      exit = await (await import("./run/run.js")).run(grammar, files, flags);
    });
  addRunFlags(run);

  const test = program
    .command("test")
    .summary("run a grammar's %test examples (runs the grammar's code)")
    .description("Runs the %test examples, and lists what none of them reached. This runs the grammar's code.")
    .argument("<grammar...>")
    .addHelpText("after", TEST_EXAMPLES)
    .action(async (grammars: string[], flags: TestFlags) => {
      exit = await (await import("./test/test.js")).test(grammars, flags);
    });
  addTestFlags(test);

  const doc = program
    .command("doc")
    .summary("write a page with each rule's railroad diagram, comment, type and examples")
    .description("Writes one HTML page that documents the grammar. This runs none of the grammar's code.")
    .argument("<grammar>")
    .action(async (grammar: string, flags: DocFlags) => {
      exit = await (await import("./doc/doc.js")).doc(grammar, flags);
    });
  addDocFlags(doc);

  program
    .command("fmt")
    .summary("format grammars, and the code in them")
    .description("Formats .peg files in place, by the project's Prettier configuration. This runs none of their code.")
    .argument("<files...>", "grammars, or folders of them; - is standard input, to standard output")
    .option("--check", "write nothing; exit 1 if a file is not formatted")
    .action(async (files: string[], flags: FmtFlags) => {
      exit = await (await import("./fmt/fmt.js")).fmt(files, flags);
    });

  program
    .command("lsp")
    .summary("serve an editor, by the Language Server Protocol")
    .description("Speaks the protocol on standard input and output. Opening a grammar runs none of its code.")
    .option("--stdio", "accepted for the editors that pass it")
    // Editors add flags of their own, such as --clientProcessId.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => (await import("./lsp/serve.js")).serve(manifest.version));

  // Commander would otherwise drop the flags that come before a command's name without a word.
  program.hook("preSubcommand", (_program, command) => {
    if (args[0] !== command.name()) throw new Failure(`Put the flags after "${command.name()}", not before it.`);
  });

  try {
    if (args.length === 0) program.help({ error: true });
    const isBuild = !program.commands.some((command) => command.name() === args[0]);
    if (isBuild) refuseLackingFlags(args);
    await program.parseAsync(isBuild ? separateMapName([...(extra?.flags ?? []), ...args]) : args, { from: "user" });
    return exit;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.success : Exit.cannotRun;
    return reportFailure(error);
  }
}
