import { generate } from "./back-end.js";
import type { Grammar } from "./core/grammar.js";
import { type Problem, Problems } from "./diagnostics.js";
import { checkCore, independentOf } from "./examine.js";
import { dialectOf, readGrammar } from "./front-end.js";
import { linkModuleCode } from "./link/link-module-code.js";
import type { ModuleCode } from "./link/module-code.js";
import { lower } from "./lower/lower.js";
import type { CompileOptions } from "./options.js";
import { finishOutput, type Output } from "./output/finish.js";
import { settingsFilesFor } from "./output/prettier-config.js";
import { targetOf } from "./output/target.js";
import { folderOf } from "./paths/relative.js";
import type { Resolved } from "./resolve/resolve.js";
import { declaredTypes } from "./types/declared-types.js";
import type { Inferred } from "./types/infer-types.js";
import type { Typing } from "./types/typing.js";

export interface Compiled {
  readonly output: Output | undefined;
  readonly problems: Problem[];
  readonly dependencies: string[];
}

/** The stages, in order. Those that only check go on after an error. `instrument` may add to the checked core. */
export async function compile(
  options: CompileOptions,
  instrument: (grammar: Grammar, problems: Problems, typing: Typing) => Grammar = (grammar) => grammar,
): Promise<Compiled> {
  const { optimize: optimizes = true, runtime } = options;
  const folder = folderOf(targetOf(options).file);
  const problems = new Problems();
  const { grammar: lowered, damaged, dependencies, host } = readGrammar(options, problems);
  const result = (output?: Output): Compiled => ({
    output: problems.hasErrors ? undefined : output,
    problems: problems.all,
    dependencies,
  });
  if (damaged) for (const problem of await furtherErrorsIn(damaged, options)) problems.add(problem);
  if (!lowered) return result();

  const { grammar, moduleCode, inferred } = await examine(lowered, options, problems);
  const typing = inferred ?? declaredTypes(grammar, moduleCode, folder);
  dependencies.push(...(inferred?.dependencies ?? []));
  if (problems.hasErrors) return result();

  const items = generate(instrument(grammar, problems, typing), {
    written: grammar,
    typing,
    moduleCode,
    folder,
    shortcuts: optimizes,
    runtime,
    host,
  });
  if (options.prettier !== false) dependencies.push(...(await settingsFilesFor(targetOf(options).file)));
  return result(await finishOutput(items, { grammar, moduleCode, options, checked: typing.checked }, problems));
}

async function examine(
  lowered: Grammar,
  options: CompileOptions,
  problems: Problems,
  isDamaged = false,
): Promise<{ grammar: Grammar; moduleCode: ModuleCode; inferred?: Inferred }> {
  const grammar = checkCore(lowered, options, problems, isDamaged);
  const moduleCode = linkModuleCode(grammar, problems);
  if (dialectOf(options) === "peggy" || options.checkTypes === false) return { grammar, moduleCode };
  const { inferTypes } = await import("./types/infer-types.js");
  const inferred = inferTypes(grammar, moduleCode, problems, targetOf(options).file, options.readFile);
  return { grammar, moduleCode, inferred };
}

async function furtherErrorsIn(damaged: Resolved, options: CompileOptions): Promise<Problem[]> {
  if (damaged.damage.isWidespread) return [];
  const found = new Problems();
  const lowered = lower(damaged, options, found);
  if (lowered && !found.hasErrors) await examine(lowered, options, found, true);
  return independentOf(damaged.damage, found.all);
}
