// Reads a grammar and those that it imports.
import { UniqueNames } from "../core/unique-names.js";
import type { Problems, SourceFile } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { placesOf } from "../paths/relative.js";
import type { Files } from "../resolve/files.js";
import { readIgnoreComments } from "../resolve/ignore-comments.js";
import { readSyntaxWith, spanIn } from "../syntax/read-syntax.js";
import { safeParse } from "./parser.generated.js";
import type * as Tree from "./tree.js";

/** One grammar file. */
export interface Unit {
  readonly kind: "grammar";
  /** Unique, and fit to be part of an identifier. */
  readonly id: string;
  readonly file: SourceFile;
  readonly tree: Tree.File;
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

/** Imported grammars come before their importers. Gives nothing if one of them cannot be read. */
export function loadUnits(main: SourceFile, files: Files, problems: Problems): Unit[] | undefined {
  const units = new Map<SourceFile, Unit | undefined>();
  const active: SourceFile[] = [];
  const ids = new UniqueNames();
  const idFor = (file: string): string => ids.take(path.parse(file).name.replace(/\W/g, "_"));

  function load(file: SourceFile): Unit | undefined {
    if (units.has(file)) return units.get(file);
    const id = idFor(file.path);
    const tree = readSyntaxWith(safeParse, file, problems);
    if (tree) readIgnoreComments(file, "peggy", tree.rules, problems);
    const libraries = new Map<Tree.Import, Library>();
    active.push(file);
    for (const declaration of tree?.imports ?? []) {
      const library = libraryAt(declaration.path, file);
      if (library) libraries.set(declaration, library);
    }
    active.pop();
    units.set(file, tree && { kind: "grammar", id, file, tree, libraries });
    return units.get(file);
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
  return problems.hasErrors ? undefined : [...units.values()].filter((unit) => unit !== undefined);
}

/** Peggy imports a generated parser, and by default writes that beside its grammar. */
function grammarsBehind(specifier: string, importer: SourceFile): string[] {
  if (!/^\.\.?\//.test(specifier)) return [];
  const stems = placesOf(specifier.replace(/\.[cm]?[jt]s$/, ""), importer.path);
  return stems.flatMap((stem) => [`${stem}.peggy`, `${stem}.pegjs`]);
}
