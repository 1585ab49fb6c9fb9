// Which declaration each top-level name stands for in each file.
import type { ImportDeclaration, Statement } from "@babel/types";
import type { Code, Reference } from "../code/code.js";
import { nameOf, topLevelOf, unexported, type ImportSpecifier } from "../code/statements.js";
import { rangeOf } from "../code/walk.js";
import type { CodeScope } from "../core/grammar.js";
import type { Problems, SourceFile, Span } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { moveSpecifier } from "./import-paths.js";

/** One name of the output's module. A value and a type that a file declares under one name share it. */
export interface Binding {
  readonly name: string;
  /** The first file to declare it, counting from the main grammar down. */
  readonly file: SourceFile;
  hasValue: boolean;
  hasType: boolean;
  /** Of all the specifiers that import it, the one that stays. */
  importedBy?: ImportSpecifier;
}

interface Declaration {
  readonly binding: Binding;
  readonly block: Code;
  readonly reference: Reference;
  readonly isInterface: boolean;
  /** Equal for imports of the same thing under the same name. */
  readonly importKey: string | undefined;
}

export function spanIn(code: Code, range: { readonly start: number; readonly end: number }): Span {
  return { file: code.span.file, start: code.span.start + range.start, end: code.span.start + range.end };
}

export class Bindings {
  /** Each block once, in the order of the output. */
  readonly blocks: readonly Code[];
  /** Those of the main grammar come first. */
  readonly all = new Set<Binding>();
  readonly #byFile = new Map<string, Map<string, Declaration[]>>();
  readonly #imports = new Map<string, Binding>();
  /** The files whose names a file sees, nearest first. */
  readonly #visible = new Map<string, Set<string>>();

  constructor(scopes: readonly CodeScope[], problems: Problems) {
    const blocks = scopes.flatMap((scope) => scope.blocks);
    this.blocks = [...new Map(blocks.map((block) => [`${block.span.start} ${block.span.file.path}`, block])).values()];
    for (const scope of scopes.toReversed()) {
      const paths = scope.files.map((file) => file.path);
      for (const [index, own] of paths.entries()) {
        const nearest = [...paths.slice(0, index + 1).reverse(), ...paths.slice(index + 1).reverse()];
        this.#visible.set(own, new Set([...(this.#visible.get(own) ?? []), ...nearest]));
      }
    }
    for (const own of new Set(scopes.flatMap((scope) => scope.files.map((file) => file.path)).reverse())) {
      for (const block of this.blocks) if (block.span.file.path === own) this.#declareAll(block, problems);
    }
  }

  /** What a name means in a file: its own declaration, or else that of a file that it shares a scope with. */
  find(file: SourceFile, reference: Pick<Reference, "name" | "isType">): Binding | undefined {
    return this.#declarationsSeenBy(file, reference.name).find(({ binding }) =>
      reference.isType ? binding.hasType : binding.hasValue || binding.importedBy,
    )?.binding;
  }

  /** The binding of a name that may be a value or a type, as in `export { name }`. */
  findAny(file: SourceFile, name: string): Binding | undefined {
    return this.#declarationsSeenBy(file, name)[0]?.binding;
  }

  #declarationsSeenBy(file: SourceFile, name: string): Declaration[] {
    return [...(this.#visible.get(file.path) ?? [])].flatMap((seen) => this.#byFile.get(seen)?.get(name) ?? []);
  }

  #declareAll(block: Code, problems: Problems): void {
    for (const { statement, declarations } of topLevelOf(block)) {
      for (const reference of declarations) this.#declare(block, statement, reference, problems);
    }
  }

  #declare(block: Code, statement: Statement, reference: Reference, problems: Problems): void {
    const { file } = block.span;
    const { name } = reference;
    const names = this.#byFile.get(file.path) ?? new Map<string, Declaration[]>();
    const earlier = names.get(name) ?? [];
    const imported = statement.type === "ImportDeclaration" ? importAt(statement, reference, file) : undefined;
    const isInterface = unexported(statement).type === "TSInterfaceDeclaration";
    // A grammar may add members to an interface of the one that it extends.
    const merged = isInterface ? this.#declarationsSeenBy(file, name).find((other) => other.isInterface) : undefined;
    const binding = earlier[0]?.binding ??
      merged?.binding ??
      (imported && this.#imports.get(imported.key)) ?? { name, file, hasValue: false, hasType: false };
    const declaration = { binding, block, reference, isInterface, importKey: imported?.key };

    const rival = earlier.find((other) => clash(other, declaration));
    if (rival) {
      problems.error(
        "defined-twice",
        spanIn(block, reference),
        `\`${name}\` is declared twice in this grammar's module code.`,
        {
          notes: [{ span: spanIn(rival.block, rival.reference), message: "It is first declared here." }],
        },
      );
    }
    if (imported) {
      this.#imports.set(imported.key, binding);
      if (!binding.importedBy || (!binding.hasValue && !reference.isType)) binding.importedBy = imported.specifier;
    }
    binding.hasValue ||= reference.declares !== "type";
    binding.hasType ||= reference.declares !== "value";
    this.all.add(binding);
    this.#byFile.set(file.path, names.set(name, [...earlier, declaration]));
  }
}

/** Within one block the parser has already refused what TypeScript does not merge. */
function clash(a: Declaration, b: Declaration): boolean {
  if (a.block === b.block || (a.isInterface && b.isInterface)) return false;
  if (a.importKey !== undefined || b.importKey !== undefined) return a.importKey !== b.importKey;
  const meanings = [a.reference.declares, b.reference.declares];
  return !(meanings.includes("value") && meanings.includes("type"));
}

function importAt(
  statement: ImportDeclaration,
  reference: Reference,
  file: SourceFile,
): { specifier: ImportSpecifier; key: string } | undefined {
  const specifier = statement.specifiers.find(({ local }) => rangeOf(local).start === reference.start);
  if (!specifier) return undefined;
  const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
  const what = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
  const module = moveSpecifier(statement.source.value, file, path.resolve("/"));
  const attributes = (statement.attributes ?? []).map(({ key, value }) => [nameOf(key), value.value]);
  return { specifier, key: JSON.stringify([module, attributes, what, reference.name]) };
}
