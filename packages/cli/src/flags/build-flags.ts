import type { CompileOptions } from "@pcgen/grammar";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addGrammarFlags, type GrammarFlags, grammarOptions, ruleList } from "./grammar-flags.js";
import { addPeggyFlags, refuseLackingFormat } from "./peggy-flags.js";

const FORMATS = ["ts", "js", "mjs", "cjs", "es", "commonjs"] as const;

export interface BuildFlags extends GrammarFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly format?: (typeof FORMATS)[number];
  readonly watch?: boolean;
  readonly check?: boolean;
  readonly start?: readonly string[];
  readonly allowedStartRules?: readonly string[];
  readonly runtime?: string;
  readonly trace?: boolean;
  readonly sourceMap?: boolean;
  readonly sourceMapName?: string;
  readonly multiOutput?: string;
  readonly extraOptionsFile?: readonly string[];
  readonly extraOptions?: readonly string[];
  readonly prettier: boolean;
  readonly checkTypes: boolean;
  readonly denyWarnings?: boolean;
  readonly force?: boolean;
}

function formatName(value: string): string {
  refuseLackingFormat(value);
  if (FORMATS.some((format) => format === value)) return value;
  throw new InvalidArgumentError("Allowed choices are ts, js, mjs, cjs.");
}

/** A flag in this place means that the value was forgotten, as an empty one means that a variable was not set. */
export function name(value: string): string {
  if (value === "" || /^-./.test(value)) throw new InvalidArgumentError("A name must follow this flag.");
  return value;
}

export function addBuildFlags(command: Command): void {
  command
    .option("-o, --output <file>", "where to write; - is standard output (default: beside the grammar, as .ts)", name)
    .addOption(
      new Option("--out-dir <dir>", "write each parser here, under its grammar's name")
        .argParser(name)
        .conflicts("output"),
    )
    .option("--format <format>", "ts, js, mjs or cjs (default: by the output's extension)", formatName)
    .option("-w, --watch", "build again when the grammar, or a file that it imports, changes")
    .addOption(new Option("--check", "write nothing; exit 1 if the output is missing or differs").conflicts("watch"))
    .option("--start <rules>", "replace %start; * is every rule without parameters", ruleList);
  addGrammarFlags(command);
  command
    .option("--runtime <module>", "import the runtime (pcgen/runtime) instead of copying it in", name)
    .option("--trace", "report every rule to options.tracer")
    .option("-m, --source-map", "write <output>.map, which leads back to the grammar; a file name or inline may follow")
    .option("--no-prettier", "skip formatting")
    .option("--no-check-types", "do not infer or check types")
    .option("--deny-warnings", "treat warnings as errors")
    .option("--force", "overwrite a file that pcgen did not write");
  addPeggyFlags(command);
}

export function buildOptions(flags: BuildFlags): Partial<CompileOptions> {
  const { runtime, trace, sourceMap, prettier, checkTypes } = flags;
  const start = flags.start ?? flags.allowedStartRules;
  return { ...grammarOptions(flags), start, runtime, trace, sourceMap, prettier, checkTypes };
}
