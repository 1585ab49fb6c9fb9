// The flags of the commands that run a grammar's code.
import { type Command, Option } from "commander";
import { addGrammarFlags, type GrammarFlags, jsonObject } from "./grammar-flags.js";

export interface TestFlags extends GrammarFlags {
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface RunFlags extends TestFlags {
  readonly text?: string;
  readonly start?: string;
  readonly trace?: boolean;
  readonly profile?: boolean;
}

export function addTestFlags(command: Command, encodingHelp?: string): void {
  command.option("--options <json>", "the parser's options, as a JSON object", (text) =>
    jsonObject(text, '{"strict": true}'),
  );
  addGrammarFlags(command, encodingHelp);
  // These commands never check types, so a flag carried over from a build asks for what they do anyway.
  command.addOption(new Option("--no-check-types").hideHelp());
}

export function addRunFlags(command: Command): void {
  command
    .option("--text <text>", "parse this instead of a file")
    .option("--start <rule>", "start from this rule")
    .option("--trace", "print the calls of rules as a tree")
    .option("--profile", "print each rule's calls, failures and repeats at one offset");
  addTestFlags(command, "the encoding of inputs without a byte-order mark, and of grammars that are not UTF-8");
}
