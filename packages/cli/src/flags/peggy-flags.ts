// Flags from Peggy's and PEG.js's commands, so that a build script can be switched over by its first word.
import fs from "node:fs";
import { type Command, Option } from "commander";
import { Failure } from "../failure.js";
import { hasGrammarExtension } from "../files/paths.js";
import { ruleList } from "./grammar-flags.js";

const BUNDLE_IT = "Generate a module, and let a bundler make a script of it: esbuild --bundle --global-name=parser.";

/** Each with what to use instead. */
const LACKING: readonly (readonly [flags: string, hint: string])[] = [
  ["-t --test", "Use: pcgen run <grammar> --text <text>"],
  ["-T --test-file", "Use: pcgen run <grammar> <file>"],
  ["-S --start-rule", "Use: pcgen run <grammar> --start <rule>"],
  ["-e --export-var", BUNDLE_IT],
  ["--plugin", "There are no plugins. For TypeScript, name a .ts file with -o."],
  ["--return-types", "Move the grammar to a .peg file, where the type of each rule is inferred."],
  ["--ast", "To see how a grammar reads an input, use: pcgen run <grammar> --trace"],
  ["--library", "Leave it out: a grammar imports rules straight from another grammar's file."],
  ["--verbose", "Leave it out: every error and warning is printed."],
  ["-O --optimize", "Leave it out: parsers are optimized for speed."],
];

export const PEGGY_FORMATS = { commonjs: "cjs", es: "js" } as const;

export function refuseLackingFormat(format: string): void {
  if (!["amd", "bare", "globals", "umd"].includes(format)) return;
  throw new Failure(`pcgen has no format ${format}. Use --format es or --format commonjs.`, { hint: BUNDLE_IT });
}

export function hintForLacking(flag: string): string | undefined {
  return LACKING.find(([spellings]) => spellings.split(" ").includes(flag))?.[1];
}

/** Looks ahead of the parsing of flags, which would only call them unknown. */
export function refuseLackingFlags(args: readonly string[]): void {
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  for (const flag of flags.map((arg) => arg.replace(/=.*/s, ""))) {
    const hint = hintForLacking(flag);
    if (hint) throw new Failure(`pcgen does not have Peggy's flag ${flag}.`, { hint });
  }
}

/** A grammar may follow `--source-map` too, under any name if `--dialect` says what it is. */
function namesMap(word: string | undefined): boolean {
  if (word === undefined || word.startsWith("-") || hasGrammarExtension(word)) return false;
  return /\.(?:map|json)$/i.test(word) || word === "inline" || !fs.existsSync(word);
}

/** Commander cannot tell whether a word belongs to `--source-map`, so the name of a map gets a flag of its own. */
export function separateMapName(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, index) => {
    if (index >= end) return arg;
    const takesNext = (arg === "-m" || arg === "--source-map") && namesMap(args[index + 1]);
    return takesNext ? "--source-map-name" : arg.replace(/^--source-map=/, "--source-map-name=");
  });
}

/** `--cache` and the dependencies are with the flags that every command takes. */
export function addPeggyFlags(command: Command): void {
  const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
  command
    .addOption(new Option("-c, --extra-options-file <file>").argParser(collect).hideHelp())
    .addOption(new Option("--extra-options <json>").argParser(collect).hideHelp())
    .addOption(new Option("--multi-output <dir>").conflicts("output").hideHelp())
    .addOption(new Option("--source-map-name <name>").implies({ sourceMap: true }).hideHelp())
    .addOption(new Option("--allowed-start-rules <rules>").argParser(ruleList).hideHelp())
    // JavaScript always comes with its declaration file.
    .addOption(new Option("--dts").hideHelp());
}
