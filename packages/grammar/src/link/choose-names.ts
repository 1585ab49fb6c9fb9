import type { Grammar } from "../core/grammar.js";
import { nodesOf, termsOf, termsWithin } from "../core/traverse.js";
import type { SourceFile } from "../diagnostics.js";
import { path } from "../paths/path.js";
import type { Binding, Bindings } from "./bindings.js";
import { declaredTypesOf } from "./declared-types.js";

/** What the generated module exports, besides the types of rules. */
export function generatedExports({ exports }: Grammar): ReadonlySet<string> {
  return new Set(["parse", "safeParse", "parseStream", "ParseError", "ParseOptions", "ParseResult", ...exports]);
}

/** Values that generated code, or the opening of a CommonJS module, has no other way to name. */
const INDISPENSABLE = new Set("globalThis undefined Object exports module require __dirname __filename".split(" "));

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

/** The name of each binding in the output. The main grammar has first pick, then its bases, then what it imports. */
export function chooseNames(grammar: Grammar, bindings: Bindings): Map<Binding, string> {
  const names = new Map<Binding, string>();
  if (bindings.all.size === 0) return names;
  const rootFiles = new Set(grammar.scopes.at(-1)?.files.map((file) => file.path));
  const meantOtherwise = grammar.scopes.length > 1 ? unboundNames(grammar, bindings) : new Set<string>();
  // A new name that is written nowhere cannot be captured by a label or a local variable.
  const written = new Set(grammar.scopes.flatMap((scope) => scope.files.flatMap((file) => wordsIn(file.text))));
  const generated = generatedExports(grammar);
  const taken = new Set<string>();
  for (const binding of bindings.all) {
    let { name } = binding;
    const isOurs = generated.has(name) || /\$./.test(name) || (binding.hasValue && INDISPENSABLE.has(name));
    if (taken.has(name) || isOurs || (!rootFiles.has(binding.file.path) && meantOtherwise.has(name))) {
      const stem = `${name}_${path.parse(binding.file.path).name}`.replace(/\P{ID_Continue}/gu, "_");
      name = stem;
      for (let count = 2; taken.has(name) || written.has(name); count++) name = `${stem}${count}`;
    }
    taken.add(name);
    names.set(binding, name);
  }
  return names;
}

/** The names by which some file means a global, or the type of a rule. */
function unboundNames(grammar: Grammar, bindings: Bindings): Set<string> {
  const unbound = new Set<string>();
  const note = (file: SourceFile, name: string): void => {
    if (!bindings.findAny(file, name)) unbound.add(name);
  };
  const rules = [...grammar.rules.values()];
  const terms = [
    ...rules.flatMap((rule) => nodesOf(rule.body).flatMap(termsOf)),
    ...grammar.states.flatMap((state) => termsWithin(state.initial)),
  ];
  for (const term of terms) {
    if (term.kind !== "evaluate" || term.routine.builtin) continue;
    const { code, parameters } = term.routine;
    for (const { name } of code.references) if (!parameters.includes(name)) note(code.span.file, name);
  }
  for (const block of bindings.blocks) for (const { name } of block.references) note(block.span.file, name);
  for (const type of declaredTypesOf(grammar)) {
    for (const word of wordsIn(type.text)) note(type.span.file, word);
  }
  return unbound;
}
