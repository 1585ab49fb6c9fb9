import type { CompileOptions } from "@pcgen/grammar";
import { type Command, Option } from "commander";
import { name } from "./build-flags.js";
import { encodingName } from "./grammar-flags.js";

export interface DocFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly dialect?: CompileOptions["dialect"];
  readonly encoding?: string;
  readonly checkTypes: boolean;
  readonly force?: boolean;
}

export function addDocFlags(command: Command): void {
  command
    .option("-o, --output <file>", "where to write; - is standard output (default: beside the grammar, as .html)", name)
    .option("--out-dir <dir>", "also write an SVG for each rule here, and without -o the page", name)
    .addOption(new Option("--dialect <name>", "default: by the grammar's extension").choices(["pcgen", "peggy"]))
    .option("--encoding <name>", "the encoding of grammars that are not UTF-8", encodingName)
    .option("--no-check-types", "leave out the types")
    .option("--force", "overwrite a file that pcgen did not write");
}
