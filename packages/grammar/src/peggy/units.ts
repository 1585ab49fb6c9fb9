// Reads a grammar and those that it imports.
import { UniqueNames } from "../core/unique-names.js";
import type { Problems, SourceFile } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { placesOf } from "../paths/relative.js";
import type { Files } from "../resolve/files.js";
import { readIgnoreComments } from "../resolve/ignore-comments.js";
import { spanIn } from "../syntax/read-syntax.js";
import { readTree, type ReadTree } from "./read-tree.js";
import type * as Tree from "./tree.js";

/** One grammar file. */
export interface Unit extends ReadTree {
  readonly kind: "grammar";
  /** Unique, and fit to be part of an identifier. */
  readonly id: string;
  readonly file: SourceFile;
  readonly libraries: ReadonlyMap<Tree.Import, Library>;
}

/** A generated parser whose grammar is not at hand, and which is therefore called while parsing. */
export interface ParserModule {
  readonly kind: "module";
  readonly id: string;
  readonly specifier: string;
  readonly importer: SourceFile;
}

export type Library = Unit | ParserModule;

export const PEGGY_EXTENSION = /\.(?:peggy|pegjs)$/i;

/** Imported grammars come before their importers. */
export function loadUnits(main: SourceFile, files: Files, problems: Problems): Unit[] {
  const units = new Map<SourceFile, Unit>();
  const active: SourceFile[] = [];
  const ids = new UniqueNames();
  const idFor = (file: string): string => ids.take(path.parse(file).name.replace(/\W/g, "_"));

  function load(file: SourceFile): Unit {
    const known = units.get(file);
    if (known) return known;
    const id = idFor(file.path);
    const { tree, mistakes } = readTree(file, problems);
    if (mistakes.length === 0) readIgnoreComments(file, "peggy", tree.rules, problems);
    const libraries = new Map<Tree.Import, Library>();
    active.push(file);
    for (const declaration of tree.imports) {
      const library = libraryAt(declaration.path, file);
      if (library) libraries.set(declaration, library);
    }
    active.pop();
    const unit: Unit = { kind: "grammar", id, file, tree, mistakes, libraries };
    units.set(file, unit);
    return unit;
  }

  function libraryAt(specifier: Tree.Text, importer: SourceFile): Library | undefined {
    const span = spanIn(importer, specifier);
    const { text } = specifier;
    if (/\.peg$/i.test(text)) {
      problems.error("unreadable-file", span, "A Peggy grammar cannot import a .peg grammar.");
      return undefined;
    }
    const isGrammar = PEGGY_EXTENSION.test(text);
    const file = isGrammar ? files.imported(text, span) : files.firstThatExists(grammarsBehind(text, importer), span);
    if (!file) return isGrammar ? undefined : { kind: "module", id: idFor(text), specifier: text, importer };
    if (!active.includes(file)) return load(file);
    const cycle = [...active.slice(active.indexOf(file)), file].map((one) => path.basename(one.path));
    problems.error("import-cycle", span, `These grammars import each other: ${cycle.join(" -> ")}.`);
    return undefined;
  }

  load(main);
  return [...units.values()];
}

/** Peggy imports a generated parser, and by default writes that beside its grammar. */
function grammarsBehind(specifier: string, importer: SourceFile): string[] {
  if (!/^\.\.?\//.test(specifier)) return [];
  const stems = placesOf(specifier.replace(/\.[cm]?[jt]s$/, ""), importer.path);
  return stems.flatMap((stem) => [`${stem}.peggy`, `${stem}.pegjs`]);
}
