// Loads TypeScript, so it is imported only for module code that exports a value.
import { ts } from "ts-morph";
import type { CompileOptions } from "../options.js";
import { BuildProject } from "../types/project.js";
import { OutputError } from "./output-error.js";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  newLine: ts.NewLineKind.LineFeed,
  strict: true,
  declaration: true,
  noCheck: true,
  noEmit: false,
  emitDeclarationOnly: true,
};

/** The declarations of a TypeScript module. `file` is where its JavaScript will be kept. */
export function inferDeclarations(text: string, file: string, { path, readFile }: CompileOptions): string {
  const module = new BuildProject(path, "", text, file, file, readFile).load(text, OPTIONS);
  let declarations = "";
  const [mistake] = module.program.emit(module.file, (_name, content) => (declarations = content)).diagnostics;
  if (!mistake) return declarations;
  throw new OutputError(`A declaration file cannot be written for what the module code exports: ${describe(mistake)}`, {
    hint: "Give the export a type annotation.",
  });
}

function describe({ messageText, file, start = 0 }: ts.Diagnostic): string {
  const line = file?.text.slice(file.text.lastIndexOf("\n", start) + 1).split("\n", 1)[0] ?? "";
  return `${ts.flattenDiagnosticMessageText(messageText, " ")} (in \`${line.trim()}\`)`;
}
