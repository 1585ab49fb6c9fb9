import { analyze } from "../analyze/facts.js";
import { rulesToMemoize } from "../analyze/memoization.js";
import type { Grammar } from "../core/grammar.js";
import { mapRules } from "../core/traverse.js";

/** Drops those of the rules' tables that `--memo auto` chose, and would not choose for the grammar as it is now. */
export function withoutIdleTables(grammar: Grammar, names: Iterable<string>): Grammar {
  const inDoubt = new Set([...names].filter((name) => grammar.rules.get(name)?.hasAutoTable));
  if (inDoubt.size === 0) return grammar;
  const bare = mapRules(grammar, (rule) => (inDoubt.has(rule.name) ? { ...rule, memoized: false } : rule));
  const needed = rulesToMemoize(bare, analyze(bare));
  // A table for some other rule might do as well, but the author was not warned about changing that rule's values.
  if ([...needed].some((name) => !inDoubt.has(name))) return grammar;
  return mapRules(bare, (rule) => (needed.has(rule.name) ? { ...rule, memoized: true } : rule));
}
