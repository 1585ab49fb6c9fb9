// The flags of the commands that run a grammar's code.
import { type Command, InvalidArgumentError, Option } from "commander";
import { addGrammarFlags, type GrammarFlags, jsonObject } from "./grammar-flags.js";

export interface TestFlags extends GrammarFlags {
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface RunFlags extends TestFlags {
  readonly text?: string;
  readonly start?: string;
  readonly trace?: boolean;
  readonly profile?: boolean;
  readonly repair?: boolean;
  readonly complete?: Cursor;
}

/** Both count from 1. */
export interface Cursor {
  readonly line: number;
  readonly column: number;
}

/** These would show the parses of a search, which are not the input's. */
const WATCHING = ["trace", "profile"];

function cursorAt(value: string): Cursor {
  const [, line, column] = /^0*([1-9]\d*):0*([1-9]\d*)$/.exec(value) ?? [];
  if (line && column) return { line: Number(line), column: Number(column) };
  throw new InvalidArgumentError("Give a line and a column that count from 1, such as 3:14.");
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
    .option("--profile", "print each rule's calls, failures and repeats at one offset")
    .addOption(new Option("--repair", "print every mistake with a fix, and then the value").conflicts(WATCHING))
    .addOption(
      new Option("--complete <line:column>", "list what may stand at this place")
        .argParser(cursorAt)
        .conflicts([...WATCHING, "repair"]),
    );
  addTestFlags(command, "the encoding of inputs without a byte-order mark, and of grammars that are not UTF-8");
}
