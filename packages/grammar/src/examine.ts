// What a build and an editor both do with a grammar once it is lowered, and what either may say of one with errors.
import { analyze } from "./analyze/facts.js";
import { rulesToMemoize } from "./analyze/memoization.js";
import { withGroups } from "./analyze/memoization/rounds.js";
import { check } from "./check/check.js";
import type { Grammar } from "./core/grammar.js";
import { mapRules } from "./core/traverse.js";
import type { Problem, Problems, Span } from "./diagnostics.js";
import { dialectOf } from "./front-end.js";
import { rulesThatLoop, withSharedStarts } from "./optimize/optimize.js";
import type { CompileOptions } from "./options.js";
import type { Damage } from "./resolve/salvage.js";
import { encloses, touches } from "./syntax/ranges.js";

/**
 * Reports what is wrong with the core, and gives it with its memo tables. One that `isDamaged` gets neither warnings nor
 * tables, which take most of the time and are of no use for it.
 */
export function checkCore(lowered: Grammar, options: CompileOptions, problems: Problems, isDamaged: boolean): Grammar {
  const dialect = dialectOf(options);
  const { memo = dialect === "peggy" ? "none" : "auto", optimize: optimizes = true } = options;
  const facts = analyze(lowered);
  const tables =
    memo === "auto" && !isDamaged
      ? rulesToMemoize(lowered, facts, optimizes ? rulesThatLoop(lowered, facts) : undefined)
      : new Set();
  const grammar = mapRules(withGroups(lowered, facts), (rule) =>
    tables.has(rule.name) ? { ...rule, memoized: true, hasAutoTable: true } : rule,
  );
  check(
    grammar,
    facts,
    { memo, dialect, warns: !isDamaged, shareStarts: optimizes ? withSharedStarts : (same) => same },
    problems,
  );
  return grammar;
}

/** Of what the later stages found in a grammar that had errors already, the errors that cannot follow from those. */
export function independentOf({ spans, dependents, isWidespread }: Damage, found: readonly Problem[]): Problem[] {
  const isDamaged = ({ file, start }: Span): boolean =>
    spans.some((span) => span.file === file && touches(span, start));
  const namesDependent = (place: Span): boolean =>
    dependents.some((span) => span.file === place.file && encloses(place, span));
  const standsAlone = ({ severity, code, span, notes = [] }: Problem): boolean =>
    severity === "error" &&
    code !== "uninferable-type" &&
    !namesDependent(span) &&
    ![span, ...notes.map((note) => note.span)].some(isDamaged);
  return isWidespread ? [] : found.filter(standsAlone);
}
