import type { Entry, Grammar, Rule } from "../core/grammar.js";
import { type Problems, textOf } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";
import { standsAlone } from "../resolve/levels.js";
import type { NamedRule, Resolved } from "../resolve/resolve.js";
import { spanIn } from "../syntax/read-syntax.js";
import { LimitReached, topScope } from "./context.js";
import { keywordsOf } from "./keywords.js";
import { preferLongestOperators } from "./longest-operator.js";
import { Specializer } from "./specializer.js";

/**
 * From the syntax tree to the core: specializes parameters, inserts skipping and expands the built-ins. After an error
 * the core is fit only to be examined, and past a limit there is none.
 */
export function lower(resolved: Resolved, options: CompileOptions, problems: Problems): Grammar | undefined {
  try {
    return lowerGrammar(
      resolved,
      new Specializer(resolved, options, problems, (unit) => keywordsOf(unit, resolved, options)),
    );
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}

function lowerGrammar(resolved: Resolved, specializer: Specializer): Grammar {
  const { file, root, units, input } = resolved;
  const top = { scope: topScope(root, file, ""), skipping: true };
  for (const definition of root.states.values()) specializer.state(definition);

  function entryFor({ name, definition, span }: NamedRule): Entry {
    const call = specializer.call(definition, [], top, span);
    const skip = specializer.skipRule({ scope: topScope(definition.unit, file, ""), skipping: true });
    if (call.kind === "call") return { name, rule: call.rule, skip };
    const at = spanIn(definition.file, definition.declaration.name);
    const origin = {
      kind: "part",
      name,
      span: at,
      text: `Skips, then matches ${name}`,
      exportsType: false,
      calls: [],
    } as const;
    return { name, rule: specializer.wrap(call, origin), skip };
  }
  const entries = resolved.entries.map(entryFor);
  const stream = resolved.stream && { ...entryFor(resolved.stream), span: resolved.stream.span };
  specializer.drain();

  // A rule that nothing reaches still gets a type, and its code is still checked.
  const own = root.definitions.filter((definition) => root.rules.get(definition.declaration.name.name) === definition);
  for (const definition of own) {
    if (specializer.used.has(definition) || !standsAlone(definition)) continue;
    specializer.call(definition, [], top, spanIn(definition.file, definition.declaration.name));
    specializer.drain();
  }
  for (const definition of own) {
    if (specializer.used.has(definition) || definition.file !== file) continue;
    const { name } = definition.declaration;
    specializer.problems.warning("unreached-rule", spanIn(file, name), `Nothing reaches the rule \`${name.name}\`.`, {
      hints: ["Use it or remove it."],
    });
  }

  const files = units.flatMap((unit) => unit.files).reverse();
  const rank = ({ origin }: Rule): number =>
    origin.kind === "builtin" ? files.length : files.indexOf(origin.span.file);
  const place = ({ origin }: Rule): number => (origin.kind === "builtin" ? 0 : origin.span.start);
  const rules = [...preferLongestOperators(specializer.finish(), input)].sort(
    ([, a], [, b]) => rank(a) - rank(b) || place(a) - place(b) || (a.name < b.name ? -1 : 1),
  );
  return {
    file,
    input,
    rules: new Map(rules),
    entries,
    stream,
    budget: specializer.options.budget ?? root.budget,
    exports: resolved.exports,
    wordRules: specializer.wordRules,
    states: specializer.states.all,
    optionTypes: units.flatMap((unit) => unit.optionTypes).map((span) => ({ text: textOf(span), span })),
    scopes: units.map((unit) => ({ files: unit.files, blocks: unit.blocks })),
  };
}
