// The types of a build that does not check them. This never loads TypeScript.
import type { Grammar, Rule } from "../core/grammar.js";
import type { DeclaredType } from "../core/terms.js";
import type { ModuleCode } from "../link/module-code.js";
import { exportedAliasNames } from "./alias-names.js";
import type { Typing } from "./typing.js";

/** What the grammar declares, and `unknown` for the rest. */
export function declaredTypes(grammar: Grammar, moduleCode: ModuleCode, outputFolder?: string): Typing {
  const names = exportedAliasNames(grammar, moduleCode);
  const textOf = (type: DeclaredType | undefined): string =>
    type ? moduleCode.typeText(type, outputFolder) : "unknown";
  const typeOf = (rule: Rule): string => (rule.hasValue ? textOf(rule.declaredType) : "undefined");
  return {
    checked: false,
    aliases: [...names].map(([rule, name]) => ({ name, type: typeOf(rule), exported: true })),
    rules: new Map([...grammar.rules.values()].map((rule) => [rule.name, names.get(rule) ?? typeOf(rule)])),
    routines: new Map(),
    states: new Map(grammar.states.map((state) => [state, textOf(state.declaredType)])),
  };
}
