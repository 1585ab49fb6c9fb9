// The flags that decide how a grammar is read and compiled, which every command takes.
import type { CompileOptions } from "@pcgen/grammar";
import { type Command, InvalidArgumentError, Option } from "commander";
import { isEncoding } from "../files/decode.js";

type Modules = NonNullable<CompileOptions["dependencies"]>;

export interface GrammarFlags {
  readonly memo?: CompileOptions["memo"];
  readonly savepoints?: readonly string[];
  readonly ignoreSavepoints?: boolean;
  readonly budget?: number;
  readonly dialect?: CompileOptions["dialect"];
  readonly optimize: boolean;
  readonly encoding?: string;
  readonly dependency?: Modules;
  readonly dependencies?: Modules;
}

/** Reads `a,b`. A flag that is given twice adds to its list. */
export function ruleList(value: string, earlier: readonly string[] = []): string[] {
  const names = value.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Give names of rules, with commas between them.");
  return [...earlier, ...names];
}

/** Reads `variable:module,other`, where a lone name is both. */
function moduleList(value: string, earlier: Modules = {}): Modules {
  const pairs = value.split(",").map((entry): [string, string] => {
    const [variable = "", ...rest] = entry.trim().split(":");
    return [variable, rest.join(":") || variable];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

export function jsonObject(text: string, example: string): object {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Refused below, like any other text that is not an object.
  }
  throw new InvalidArgumentError(`Give a JSON object, such as ${example}.`);
}

/** The compiler checks the values. */
function moduleObject(value: string, earlier: object = {}): object {
  return { ...earlier, ...jsonObject(value, '{"_": "lodash"}') };
}

function stepCount(value: string): number {
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Give a whole number, such as 200.");
}

export function encodingName(value: string): string {
  if (isEncoding(value)) return value;
  throw new InvalidArgumentError("Use a name such as utf-16le, windows-1252, iso-8859-2, shift_jis or gbk.");
}

export function addGrammarFlags(command: Command, encodingHelp = "the encoding of grammars that are not UTF-8"): void {
  // Commander would make this the negation of --savepoints, but the two may be given together.
  const noSavepoints = new Option("--no-savepoints", "ignore the savepoints written in the grammar");
  noSavepoints.negate = false;
  noSavepoints.attributeName = () => "ignoreSavepoints";

  command
    .addOption(new Option("--memo <which>", "which rules are memoized").choices(["auto", "all", "none"]))
    .option("--savepoints <rules>", "memoize these rules as well", ruleList)
    .addOption(noSavepoints)
    .option("--budget <steps>", "end a parse that takes more steps than this for each character", stepCount)
    .addOption(new Option("--dialect <name>", "default: by the grammar's extension").choices(["pcgen", "peggy"]))
    .option("--no-optimize", "translate the grammar plainly")
    .option("--encoding <name>", encodingHelp, encodingName)
    .addOption(new Option("-d, --dependency <modules>").argParser(moduleList).hideHelp())
    .addOption(new Option("-D, --dependencies <json>").argParser(moduleObject).hideHelp())
    .addOption(new Option("--cache").implies({ memo: "all" }).hideHelp());
}

export function grammarOptions(flags: GrammarFlags): Partial<CompileOptions> {
  const { memo, savepoints, ignoreSavepoints, budget, dialect, optimize } = flags;
  const dependencies = { ...flags.dependencies, ...flags.dependency };
  return { memo, savepoints, ignoreSavepoints, budget, dialect, optimize, dependencies };
}
