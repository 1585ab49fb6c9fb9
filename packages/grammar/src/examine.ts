// The stages between reading a grammar and writing its parser. The editor runs them too, and no others.
import { analyze } from "./analyze/facts.js";
import { rulesToMemoize } from "./analyze/memoization.js";
import { withGroups } from "./analyze/memoization/rounds.js";
import { check } from "./check/check.js";
import type { Grammar } from "./core/grammar.js";
import { mapRules } from "./core/traverse.js";
import { Problems } from "./diagnostics.js";
import { dialectOf } from "./front-end.js";
import { linkModuleCode } from "./link/link-module-code.js";
import type { ModuleCode } from "./link/module-code.js";
import { rulesThatLoop, withSharedStarts } from "./optimize/optimize.js";
import type { CompileOptions } from "./options.js";
import { targetOf } from "./output/target.js";
import { lower } from "./lower/lower.js";
import type { Resolved } from "./resolve/resolve.js";
import { touches } from "./syntax/ranges.js";
import type { Inferred, inferTypes } from "./types/infer-types.js";

export type InferTypes = typeof inferTypes;

export interface Examined {
  /** With its memo tables. */
  readonly grammar: Grammar;
  readonly moduleCode: ModuleCode;
  readonly inferred: Inferred | undefined;
}

/** TypeScript is slow to load, so this is the only way to it. */
export async function loadInference(): Promise<InferTypes> {
  return (await import("./types/infer-types.js")).inferTypes;
}

/** Checks the core and, given `infer`, its types. */
export function examine(
  lowered: Grammar,
  options: CompileOptions,
  problems: Problems,
  infer: InferTypes | undefined,
): Examined {
  const dialect = dialectOf(options);
  const { memo = dialect === "peggy" ? "none" : "auto", optimize: optimizes = true } = options;
  const facts = analyze(lowered);
  const tables =
    memo === "auto" ? rulesToMemoize(lowered, facts, optimizes ? rulesThatLoop(lowered, facts) : undefined) : new Set();
  const grammar = mapRules(withGroups(lowered, facts), (rule) =>
    tables.has(rule.name) ? { ...rule, memoized: true, hasAutoTable: true } : rule,
  );
  check(grammar, facts, { memo, dialect, shareStarts: optimizes ? withSharedStarts : (same) => same }, problems);
  const moduleCode = linkModuleCode(grammar, problems);
  return { grammar, moduleCode, inferred: infer?.(grammar, moduleCode, problems, targetOf(options).file) };
}

/** The same for a grammar that has errors already. It reports only further errors that cannot follow from those. */
export function examineDamaged(
  resolved: Resolved,
  options: CompileOptions,
  problems: Problems,
  infer: InferTypes | undefined,
): Examined | undefined {
  const found = new Problems();
  const lowered = lower(resolved, options, found);
  const examined = lowered && examine(lowered, options, found.hasErrors ? new Problems() : found, infer);
  const { spans, isWidespread } = resolved.damage;
  for (const problem of isWidespread ? [] : found.all) {
    const places = [problem.span, ...(problem.notes ?? []).map((note) => note.span)];
    const isInDamage = places.some(({ file, start }) =>
      spans.some((span) => span.file === file && touches(span, start)),
    );
    if (problem.severity === "error" && problem.code !== "uninferable-type" && !isInDamage) problems.add(problem);
  }
  return examined;
}
