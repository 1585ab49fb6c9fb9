// The way in to `pcgen doc`. Like a build, it runs none of the grammar's code.
import { compile } from "../compile.js";
import type { Grammar } from "../core/grammar.js";
import { Problems } from "../diagnostics.js";
import { dialectOf } from "../front-end.js";
import { type Diagnostic, diagnosticOf } from "../locate.js";
import type { CompileOptions } from "../options.js";
import { path } from "../paths/path.js";
import { isSameFile } from "../paths/relative.js";
import { loadUnits } from "../peggy/units.js";
import { Files } from "../resolve/files.js";
import { resolve } from "../resolve/resolve.js";
import type { Typing } from "../types/typing.js";
import type { Outline } from "./outline.js";
import { pcgenOutline } from "./outline-pcgen.js";
import { peggyOutline } from "./outline-peggy.js";
import type { Documentation } from "./page.js";
import { declarationsFor, formatTypes } from "./rule-types.js";

/** Gives nothing if the grammar cannot be read. */
export function outlineOf(options: CompileOptions): Outline | undefined {
  const problems = new Problems();
  const files = new Files(options, problems);
  const main = files.main(options.path);
  if (!main) return undefined;
  if (dialectOf(options) === "peggy") {
    const units = loadUnits(main, files, problems);
    return problems.hasErrors ? undefined : peggyOutline(units);
  }
  const resolved = resolve(main, files, options, problems);
  return problems.hasErrors ? undefined : pcgenOutline(resolved);
}

export async function documentGrammar(
  options: CompileOptions,
): Promise<{ documentation: Documentation | undefined; diagnostics: Diagnostic[] }> {
  let checked: [Grammar, Typing] | undefined;
  const { output, problems } = await compile({ ...options, prettier: false }, (grammar, _problems, typing) => {
    if (typing.checked) checked = [grammar, typing];
    return grammar;
  });
  const diagnostics = problems.map(diagnosticOf);
  const outline = output && outlineOf(options);
  if (!outline) return { documentation: undefined, diagnostics };

  const types = new Map<string, string>();
  const origins = new Map<string, string>();
  for (const { id, span } of outline.entries) {
    const declarations = checked && declarationsFor(span, ...checked);
    if (declarations) types.set(id, await formatTypes(declarations));
    if (!isSameFile(span.file.path, options.path)) origins.set(id, path.basename(span.file.path));
  }
  return { documentation: { ...outline, title: path.basename(options.path), types, origins }, diagnostics };
}
