import { generate } from "./back-end.js";
import type { Grammar } from "./core/grammar.js";
import { type Problem, Problems } from "./diagnostics.js";
import { examine, examineDamaged, loadInference } from "./examine.js";
import { dialectOf, readGrammar } from "./front-end.js";
import type { CompileOptions } from "./options.js";
import { finishOutput, type Output } from "./output/finish.js";
import { settingsFilesFor } from "./output/prettier-config.js";
import { targetOf } from "./output/target.js";
import { folderOf } from "./paths/relative.js";
import { declaredTypes } from "./types/declared-types.js";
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
  const dialect = dialectOf(options);
  const { optimize: optimizes = true, runtime } = options;
  const checkTypes = dialect !== "peggy" && options.checkTypes !== false;
  const folder = folderOf(targetOf(options).file);
  const problems = new Problems();
  const { grammar: lowered, damaged, dependencies, host } = readGrammar(options, problems);
  const result = (output?: Output): Compiled => ({
    output: problems.hasErrors ? undefined : output,
    problems: problems.all,
    dependencies,
  });
  const isWorthExamining = lowered !== undefined || damaged?.damage.isWidespread === false;
  const infer = checkTypes && isWorthExamining ? await loadInference() : undefined;
  if (damaged && isWorthExamining) examineDamaged(damaged, options, problems, infer);
  if (!lowered) return result();

  const { grammar, moduleCode, inferred } = examine(lowered, options, problems, infer);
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
