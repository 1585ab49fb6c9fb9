// Names the types that a generated module exports for its rules. Users import them, so a grammar's names depend on
// nothing but its own text, and stay the same from release to release.
import type { Grammar, Rule } from "../core/grammar.js";
import type { ModuleCode } from "../link/module-code.js";
import { globalTypeNames } from "./global-type-names.js";

const MODULE_TYPES: ReadonlySet<string> = new Set(["ParseError", "ParseOptions", "ParseResult"]);
export const SUFFIX = "Value";

export function pascalCase(name: string): string {
  const joined = name.replace(/(?:[_$]+|^)([^_$]?)/gu, (_, initial: string) => initial.toUpperCase());
  return /^\p{ID_Start}/u.test(joined) ? joined : `Rule${joined}`;
}

/** Whether a global type, the generated module or the module code has the name. */
export function isReserved(name: string, moduleCode: Pick<ModuleCode, "declared">): boolean {
  return globalTypeNames.has(name) || MODULE_TYPES.has(name) || moduleCode.declared.has(name);
}

/** The name of each type that the module exports, in the grammar's order. */
export function exportedAliasNames(grammar: Grammar, moduleCode: ModuleCode): Map<Rule, string> {
  const rules = [...grammar.rules.values()].filter((rule) => rule.origin.exportsType && rule.hasValue);
  const owners = new Map<string, Rule>();
  const isFree = (name: string): boolean => !owners.has(name) && !isReserved(name, moduleCode);

  // Names without a suffix are given out first, so that `text` cannot take `TextValue` from `text_value`. Among those,
  // the grammar's own rules go before imported ones.
  const isImported = (rule: Rule): number => Number(rule.origin.span.file !== grammar.file);
  const claimants = rules.toSorted((a, b) => isImported(a) - isImported(b));
  for (const rule of claimants) {
    const name = pascalCase(rule.origin.name);
    if (isFree(name)) owners.set(name, rule);
  }
  return new Map(
    rules.map((rule) => {
      const plain = pascalCase(rule.origin.name);
      if (owners.get(plain) === rule) return [rule, plain];
      const name = firstFree(plain + SUFFIX, isFree);
      owners.set(name, rule);
      return [rule, name];
    }),
  );
}

/** The name itself, or else the name with the lowest number after it. */
export function firstFree(name: string, isFree: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; !isFree(candidate); count++) candidate = `${name}${count}`;
  return candidate;
}
