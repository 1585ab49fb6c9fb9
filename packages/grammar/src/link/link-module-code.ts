import { applyEdits, replaceReference, type Code, type Edit, type Reference } from "../code/code.js";
import { bracketComparisons } from "../code/comparisons.js";
import { isStandardGlobal } from "../code/globals.js";
import { CONTINUES_STATEMENT, editImport, topLevelOf } from "../code/statements.js";
import type { Grammar } from "../core/grammar.js";
import type { Problems, SourceFile } from "../diagnostics.js";
import { Bindings, type Binding } from "./bindings.js";
import { chooseNames, generatedExports, wordsIn } from "./choose-names.js";
import { ALIAS_OPENING, declaredTypesOf, parseType } from "./declared-types.js";
import { moveImports } from "./import-paths.js";
import { linkExports } from "./link-exports.js";
import type { ModuleCode } from "./module-code.js";

/** What a routine is given besides its parameters. Like them, these hide module code. */
const HELPERS = ["text", "range", "location", "error", "options"];

export function linkModuleCode(grammar: Grammar, problems: Problems): ModuleCode {
  // Without the type checker, nothing else would keep a malformed type out of the output.
  for (const type of declaredTypesOf(grammar)) parseType(type, problems);
  const bindings = new Bindings(grammar.scopes, problems);
  const names = chooseNames(grammar, bindings);
  const exports = linkExports(bindings, names, generatedExports(grammar), problems);
  const declared = new Set(names.values());
  const renamed = new Set([...names].filter(([binding, name]) => binding.name !== name).map(([{ name }]) => name));

  function rename(file: SourceFile, references: readonly Reference[]): Edit[] {
    return references.flatMap((reference) => {
      if (!declared.has(reference.name) && !renamed.has(reference.name)) return [];
      const binding = bindings.find(file, reference);
      const name = binding ? names.get(binding) : unboundName(file, reference.name);
      return name === undefined || name === reference.name ? [] : [replaceReference(reference, name)];
    });
  }

  /** A global has to be reached past the declarations of files that this one does not see. */
  function unboundName(file: SourceFile, name: string): string {
    const isCaptured = declared.has(name) && !bindings.findAny(file, name);
    return isCaptured && (isStandardGlobal(name) || grammar.scopes.length > 1) ? `globalThis.${name}` : name;
  }

  function linkBlock(block: Code): Edit[] {
    const { file } = block.span;
    return topLevelOf(block).flatMap(({ statement, references }) => {
      if (statement.type === "ImportDeclaration") {
        return editImport(statement, block.text, (specifier) => {
          const binding = bindings.findAny(file, specifier.local.name);
          return binding?.importedBy === specifier ? names.get(binding) : undefined;
        });
      }
      const isList = statement.type === "ExportNamedDeclaration" && !statement.declaration;
      return [...(exports.edits.get(statement) ?? []), ...(isList ? [] : rename(file, references))];
    });
  }

  const linked = bindings.blocks.map((code) => ({
    code,
    edits: [...separate(code), ...bracketComparisons(code), ...linkBlock(code)],
  }));
  const mentionsPath = (text: string): boolean => /\b(?:import|require)\s*\(/.test(text);

  return {
    declared,
    exported: exports.exported,
    expendable: expendableNames(grammar, names),
    blocksFor: (folder) =>
      linked.map(({ code, edits }) => {
        const moves = moveImports(code.tree, code.span.file, folder);
        const isRemoved = (move: Edit): boolean =>
          edits.some(({ start, end }) => start <= move.start && move.end <= end);
        return { code, edits: [...edits, ...moves.filter((move) => !isRemoved(move))] };
      }),
    renamesIn(code, hidden, folder) {
      const free = code.references.filter(
        ({ name, isType }) => isType || !(hidden.includes(name) || HELPERS.includes(name)),
      );
      const moves =
        folder !== undefined && mentionsPath(code.text) ? moveImports(code.tree, code.span.file, folder) : [];
      return [...rename(code.span.file, free), ...moves];
    },
    typeText(type, folder) {
      const mayChange = mentionsPath(type.text) || wordsIn(type.text).some((w) => declared.has(w) || renamed.has(w));
      const alias = mayChange ? parseType(type, problems) : undefined;
      if (!alias) return type.text;
      const moves = folder === undefined ? [] : moveImports(alias.tree, type.span.file, folder);
      return applyEdits(alias.text, [...rename(type.span.file, alias.references), ...moves]).slice(
        ALIAS_OPENING.length,
      );
    },
  };
}

/** Keeps a block's first statement from continuing the last of the block before. */
function separate({ tree, text }: Code): Edit[] {
  const start = (tree.type === "Program" ? tree.body[0]?.start : undefined) ?? text.length;
  return CONTINUES_STATEMENT.test(text.charAt(start)) ? [{ start, end: start, text: ";" }] : [];
}

/** All but what the main grammar declares and never mentions again: that is no leftover of ours, so it stays. */
function expendableNames(grammar: Grammar, names: ReadonlyMap<Binding, string>): Set<string> {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const word of names.size > 0 ? wordsIn(grammar.file.text) : []) (seen.has(word) ? repeated : seen).add(word);
  const isExpendable = ({ file, name }: Binding): boolean => file.path !== grammar.file.path || repeated.has(name);
  return new Set([...names].filter(([binding]) => isExpendable(binding)).map(([, name]) => name));
}
