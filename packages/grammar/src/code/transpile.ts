// Loads TypeScript.
import { ts } from "ts-morph";

const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, verbatimModuleSyntax: true };

export function transpile(text: string): string {
  return ts.transpileModule(text, { compilerOptions }).outputText;
}
