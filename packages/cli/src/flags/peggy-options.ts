// Peggy's `--extra-options` and `--extra-options-file`, whose options become flags ahead of those that were typed.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Failure, messageOf } from "../failure.js";
import { shown } from "../files/paths.js";
import { fileFailure, readGrammarFile } from "../files/read.js";
import { formatHeading } from "../terminal/diagnostics.js";
import { printError } from "../terminal/report.js";
import { paintFor } from "../terminal/text.js";
import { hintForLacking } from "./peggy-flags.js";

/** Each has a flag of the same name. */
const SWITCHES = ["cache", "dts", "trace", "watch", "sourceMap"];
const TEXTS = ["format", "output", "multiOutput", "sourceMap", "allowedStartRules", "dependency"];
/** Without these the build would not do what was asked. Other options that we lack are only warned of. */
const ESSENTIAL = ["plugin", "plugins", "exportVar", "test", "testFile", "ast"];

export interface ExtraOptions {
  readonly flags: string[];
  /** The grammars to build if the command names none. */
  readonly inputs: string[];
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new Failure(`${name} is not valid JSON: ${messageOf(error)}`);
  }
}

async function readOptions(file: string): Promise<unknown> {
  const text = readGrammarFile(file, undefined);
  if (text === undefined) throw fileFailure("read", file, { code: "ENOENT" });
  if (!/\.[cm]?js$/.test(file)) return parseJson(text, shown(file));
  try {
    return ((await import(pathToFileURL(path.resolve(file)).href)) as { default?: unknown }).default;
  } catch (error) {
    throw fileFailure("read", file, error);
  }
}

function add(options: unknown, name: string, { flags, inputs }: ExtraOptions): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new Failure(`${name} must give an object of options.`, { hint: 'An example: { "format": "es" }' });
  }
  for (const [key, value] of Object.entries(options)) {
    const values: unknown[] = [value].flat();
    if (values.every((one) => one === undefined || one === null || one === false)) continue;
    const flag = `--${key.replace(/^plugins$/, "plugin").replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const texts = values.every((one) => typeof one === "string") ? values : undefined;
    if (key === "input" && texts) inputs.push(...texts);
    else if (key === "dependencies") flags.push(`${flag}=${JSON.stringify(value)}`);
    else if (SWITCHES.includes(key) && value === true) flags.push(flag);
    else if (TEXTS.includes(key) && texts) flags.push(...texts.map((text) => `${flag}=${text}`));
    else if (["input", ...SWITCHES, ...TEXTS].includes(key)) {
      throw new Failure(
        `The option ${key} in ${name} must be ${SWITCHES.includes(key) ? "true or false" : "a string"}.`,
      );
    } else {
      const message = `pcgen does not have the option ${key} in ${name}`;
      if (ESSENTIAL.includes(key)) throw new Failure(`${message}.`, { hint: hintForLacking(flag) });
      printError(formatHeading(undefined, "warning", `${message}, and passes over it.`, paintFor(process.stderr)));
    }
  }
}

export async function readExtraOptions(files: readonly string[], texts: readonly string[]): Promise<ExtraOptions> {
  const extra: ExtraOptions = { flags: [], inputs: [] };
  for (const file of files) add(await readOptions(file), shown(file), extra);
  for (const text of texts) add(parseJson(text, "--extra-options"), "--extra-options", extra);
  return extra;
}
