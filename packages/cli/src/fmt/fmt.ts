import fs from "node:fs";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { loadFormat } from "@pcgen/grammar/internal";
import { Exit, Failure, worst } from "../failure.js";
import { decode, encodeLike } from "../files/decode.js";
import { hasGrammarExtension, shown, STANDARD_INPUT } from "../files/paths.js";
import { fileFailure, readGrammarBytes } from "../files/read.js";
import { rewrite } from "../files/write.js";
import { print, printDiagnostics, reportFailure } from "../terminal/report.js";

export interface FmtFlags {
  readonly check?: boolean;
}

const EXTENSION = /\.peg$/i;

/** One file's problem does not stop the rest. */
export async function fmt(named: readonly string[], flags: FmtFlags): Promise<Exit> {
  let exit: Exit = Exit.success;
  const report = (error: unknown): Exit => reportFailure(error, "formatting");
  for (const name of named) {
    try {
      for (const file of await filesFor(name)) exit = worst(exit, await formatOne(file, flags).catch(report));
    } catch (error) {
      exit = worst(exit, report(error));
    }
  }
  return exit;
}

async function filesFor(name: string): Promise<string[]> {
  if (name === "-") return [STANDARD_INPUT];
  const file = path.resolve(name);
  try {
    if (!fs.statSync(file).isDirectory()) return [file];
    const { isIgnored } = await loadFormat();
    const found: string[] = [];
    for (const grammar of grammarsIn(file)) if (!(await isIgnored(grammar))) found.push(grammar);
    if (found.length === 0) throw new Failure(`There is no .peg file to format in ${shown(file)}.`);
    return found;
  } catch (error) {
    throw fileFailure("read", file, error);
  }
}

/** Links are not followed, as they may lead out of the project. */
function grammarsIn(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : grammarsIn(file);
    return entry.isFile() && EXTENSION.test(file) ? [file] : [];
  });
}

async function formatOne(file: string, { check }: FmtFlags): Promise<Exit> {
  const isPiped = file === STANDARD_INPUT;
  if (hasGrammarExtension(file) && !EXTENSION.test(file)) {
    throw new Failure(`Will not format ${shown(file)}: it is a Peggy grammar.`, {
      hint: "Only .peg files are formatted.",
    });
  }
  const { bytes, source } = await read(file);
  const { formatGrammar } = await loadFormat();
  // Standard input gets the configuration of a grammar in the working folder.
  const { formatted, diagnostics } = await formatGrammar({ path: isPiped ? path.resolve("-.peg") : file, source });
  printDiagnostics(diagnostics.map((diagnostic) => ({ ...diagnostic, path: file })));
  if (formatted === undefined) return Exit.problem;

  if (check) {
    if (formatted === source) return Exit.success;
    throw new Failure(`${shown(file)} is not formatted.`, { exit: Exit.problem });
  }
  if (isPiped) await print(encodeLike(bytes, formatted));
  else if (formatted !== source) rewrite(file, encodeLike(bytes, formatted));
  return Exit.success;
}

async function read(file: string): Promise<{ bytes: Uint8Array; source: string }> {
  try {
    const bytes = file === STANDARD_INPUT ? await buffer(process.stdin) : readGrammarBytes(file);
    return { bytes, source: decode(bytes, { path: file }) };
  } catch (error) {
    if (!(error instanceof Failure)) throw fileFailure("read", file, error);
    // The usual hint names --encoding, which this command lacks: Node cannot write those encodings.
    throw new Failure(error.message, { exit: error.exit, at: error.at, hint: "Save the file as UTF-8." });
  }
}
