import { compile } from "../compile.js";
import type { Grammar, InputKind } from "../core/grammar.js";
import type { Problems } from "../diagnostics.js";
import { type Diagnostic, diagnosticOf, type Place, placeOf } from "../locate.js";
import type { CompileOptions } from "../options.js";
import type { OutputOptions } from "../output/finish.js";
import { exists, readTextIfAble, realPathOf } from "../paths/disk.js";
import { nearestFile } from "../paths/packages.js";
import { path } from "../paths/path.js";
import { callsWarn } from "../recovery/warnings.js";
import { watchCode, watcherFor } from "./watch-code.js";

/** A parser that is to be run at once rather than kept: a module for the grammar's folder, types unchecked. */
export interface Runnable {
  readonly code: string;
  readonly sourceMap: string;
  /** Where the module takes itself to be. */
  readonly path: string;
  readonly input: InputKind["kind"];
  /** Whether its code calls `warn`. */
  readonly warns: boolean;
  /** The pieces of code that the module's `$thrown` may name. */
  readonly watched: readonly Place[];
  /** The tsconfig that a build would use, where reading the nearest one is not enough. */
  readonly project: { readonly file: string; readonly conditions: readonly string[] } | undefined;
}

export interface CompiledToRun {
  readonly runnable: Runnable | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** TypeScript is slow to load, so it is asked only where a bundler would come to another answer. */
async function projectFor(folder: string): Promise<Runnable["project"]> {
  const nearest = nearestFile("tsconfig.json", folder);
  if (!/"(?:references|customConditions)"/.test((nearest && readTextIfAble(nearest)) ?? "")) return undefined;
  const found = (await import("../types/find-project.js")).findProject(folder.replaceAll(path.sep, "/"));
  if (!found || !exists(found.project.file)) return undefined;
  return { file: found.project.file, conditions: found.project.options.customConditions ?? [] };
}

/** The format `cjs` is for a host with no bundler. It has no source map. */
export async function compileToRun(
  options: CompileOptions,
  instrument: (grammar: Grammar, problems: Problems) => Grammar = (grammar) => grammar,
): Promise<CompiledToRun> {
  const format = options.format === "cjs" ? "cjs" : "ts";
  const folder = path.resolve(path.dirname(options.path));
  const file = path.join(realPathOf(folder), `${path.basename(options.path)}.${format}`);
  let input: Runnable["input"] = "text";
  let warns = false;
  let watched: Place[] = [];
  const settings: OutputOptions = {
    ...options,
    outputPath: file,
    format,
    checkTypes: false,
    prettier: false,
    sourceMap: format === "ts",
    declarations: false,
  };
  const { output, problems } = await compile(settings, (grammar, found) => {
    input = grammar.input.kind;
    warns = callsWarn(grammar);
    // `%export` would double the time of the build, for what nobody is going to call.
    const exports = options.exports ? grammar.exports : [];
    const watching = watchCode(instrument({ ...grammar, exports }, found), options.trace === true);
    watched = watching.code.map(placeOf);
    return watching.grammar;
  });
  const runnable = output && {
    code: output.code + watcherFor(format),
    sourceMap: output.sourceMap ?? "",
    path: file,
    input,
    warns,
    watched,
    project: await projectFor(folder),
  };
  return { runnable, diagnostics: problems.map(diagnosticOf) };
}
