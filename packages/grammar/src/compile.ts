import { analyze } from "./analyze/facts.js";
import { rulesToMemoize } from "./analyze/memoization.js";
import { withGroups } from "./analyze/memoization/rounds.js";
import { generate } from "./back-end.js";
import { check } from "./check/check.js";
import type { Grammar } from "./core/grammar.js";
import { mapRules } from "./core/traverse.js";
import { type Problem, Problems } from "./diagnostics.js";
import { dialectOf, readGrammar } from "./front-end.js";
import { linkModuleCode } from "./link/link-module-code.js";
import { rulesThatLoop, withSharedStarts } from "./optimize/optimize.js";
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

/** The stages, in order. Each runs only if those before it found no error. `instrument` may add to the checked core. */
export async function compile(
  options: CompileOptions,
  instrument: (grammar: Grammar, problems: Problems, typing: Typing) => Grammar = (grammar) => grammar,
): Promise<Compiled> {
  const dialect = dialectOf(options);
  const { memo = dialect === "peggy" ? "none" : "auto", optimize: optimizes = true, runtime } = options;
  const checkTypes = dialect !== "peggy" && options.checkTypes !== false;
  const folder = folderOf(targetOf(options).file);
  const problems = new Problems();
  const { grammar: lowered, dependencies, host } = readGrammar(options, problems);
  const result = (output?: Output): Compiled => ({
    output: problems.hasErrors ? undefined : output,
    problems: problems.all,
    dependencies,
  });
  if (!lowered) return result();

  const facts = analyze(lowered);
  const tables =
    memo === "auto" ? rulesToMemoize(lowered, facts, optimizes ? rulesThatLoop(lowered, facts) : undefined) : new Set();
  const grammar = mapRules(withGroups(lowered, facts), (rule) =>
    tables.has(rule.name) ? { ...rule, memoized: true, hasAutoTable: true } : rule,
  );
  check(grammar, facts, { memo, dialect, shareStarts: optimizes ? withSharedStarts : (same) => same }, problems);
  const moduleCode = linkModuleCode(grammar, problems);
  if (problems.hasErrors) return result();

  const inferred = checkTypes
    ? (await import("./types/infer-types.js")).inferTypes(grammar, moduleCode, problems, targetOf(options).file)
    : undefined;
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
