import path from "node:path";
import { loadDoc } from "@pcgen/grammar/internal";
import { Exit, Failure } from "../failure.js";
import { openGrammar } from "../files/read.js";
import { type OutputFile, writeOutputs } from "../files/write.js";
import type { DocFlags } from "../flags/doc-flags.js";
import { print, printDiagnostics } from "../terminal/report.js";

export async function doc(grammar: string, flags: DocFlags): Promise<Exit> {
  const { dialect, checkTypes, outDir } = flags;
  const { dir, name } = path.parse(grammar);
  const { output = path.join(outDir ?? dir, `${name}.html`) } = flags;
  if (/\.(?:svg|[cm]?[jt]s|peg|peggy|pegjs)$|[\\/]$/i.test(output)) {
    const hint = "Name an .html file with -o. For a picture of each rule, use --out-dir.";
    throw new Failure(`Will not write a page to ${output}.`, { hint });
  }

  const { documentGrammar, pageOf, pictureOf } = await loadDoc();
  const { files, grammars } = openGrammar(path.resolve(grammar), flags.encoding);
  const { documentation, diagnostics } = await documentGrammar({ ...files, dialect, checkTypes });
  printDiagnostics(diagnostics);
  if (!documentation) return Exit.problem;

  const page = pageOf(documentation);
  const outputs: OutputFile[] = output === "-" ? [] : [{ path: path.resolve(output), text: page }];
  if (outDir !== undefined) {
    for (const entry of documentation.entries) {
      outputs.push({ path: path.resolve(outDir, `${entry.id}.svg`), text: pictureOf(entry) });
    }
  }
  writeOutputs(outputs, { grammars, force: flags.force === true });
  if (output === "-") await print(page);
  return Exit.success;
}
