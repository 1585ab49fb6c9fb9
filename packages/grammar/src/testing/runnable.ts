import { compile } from "../compile.js";
import type { Grammar, InputKind } from "../core/grammar.js";
import type { Problems } from "../diagnostics.js";
import { type Diagnostic, diagnosticOf, type Place, placeOf } from "../locate.js";
import type { CompileOptions } from "../options.js";
import { watchCode, WATCHER } from "./watch-code.js";

/** A parser that is to be run at once rather than kept: an ES module for the grammar's folder, types unchecked. */
export interface Runnable {
  readonly code: string;
  readonly sourceMap: string;
  /** Where the module takes itself to be. */
  readonly path: string;
  readonly input: InputKind["kind"];
  /** The pieces of code that the module's `$thrown` may name. */
  readonly watched: readonly Place[];
}

export interface CompiledToRun {
  readonly runnable: Runnable | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export async function compileToRun(
  options: CompileOptions,
  instrument: (grammar: Grammar, problems: Problems) => Grammar = (grammar) => grammar,
): Promise<CompiledToRun> {
  const path = `${options.path}.ts`;
  let input: Runnable["input"] = "text";
  let watched: Place[] = [];
  const { output, problems } = await compile(
    { ...options, outputPath: path, format: "ts", checkTypes: false, prettier: false, sourceMap: true },
    (grammar, found) => {
      input = grammar.input.kind;
      const watching = watchCode(instrument(grammar, found), options.trace === true);
      watched = watching.code.map(placeOf);
      return watching.grammar;
    },
  );
  const runnable = output && { code: output.code + WATCHER, sourceMap: output.sourceMap ?? "", path, input, watched };
  return { runnable, diagnostics: problems.map(diagnosticOf) };
}
