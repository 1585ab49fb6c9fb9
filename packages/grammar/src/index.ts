// The public API. Everything here is documented in docs/library.md, and must keep working.
import { checkOptions } from "./check-options.js";
import { compile as runStages } from "./compile.js";
import { type Diagnostic, diagnosticOf } from "./locate.js";
import type { CompileOptions } from "./options.js";

export type { Diagnostic, Fix, Place, TextEdit } from "./locate.js";
export type { CompileOptions } from "./options.js";

export interface Output {
  readonly code: string;
  /** The declaration file, for the JavaScript formats. */
  readonly declarations?: string | undefined;
  /** With `sourceMap`. The code looks for it in a file of its own name with `.map` added. */
  readonly sourceMap?: string | undefined;
}

export interface CompileResult {
  /** Missing if any diagnostic is an error. */
  readonly output: Output | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The files whose change may change the result, grammars that were not found included. */
  readonly dependencies: readonly string[];
}

/** Turns a grammar into a parser. It writes nothing, runs none of the grammar's code, and reports rather than throws. */
export async function compile(options: CompileOptions): Promise<CompileResult> {
  const mistakes = checkOptions(options).all;
  if (mistakes.length > 0) return { output: undefined, diagnostics: mistakes.map(diagnosticOf), dependencies: [] };
  const { output, problems, dependencies } = await runStages(options);
  return { output, diagnostics: problems.map(diagnosticOf), dependencies };
}
