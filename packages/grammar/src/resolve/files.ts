import { type Problems, type SourceFile, sourceFile, type Span } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";
import { readText, realPathOf } from "../paths/disk.js";
import { listedFiles, unlistedFiles } from "../paths/packages.js";
import { path } from "../paths/path.js";
import { isSameFile, placesOf } from "../paths/relative.js";

/** Reads each grammar file once, and remembers every path that the build depends on. */
export class Files {
  readonly #read: NonNullable<CompileOptions["readFile"]>;
  readonly #problems: Problems;
  readonly #byRealPath = new Map<string, { readonly path: string; readonly file?: SourceFile }>();

  constructor(options: CompileOptions, problems: Problems) {
    const { source } = options;
    const readFile = options.readFile ?? readText;
    this.#read = (file) => (source !== undefined && isSameFile(file, options.path) ? source : readFile(file));
    this.#problems = problems;
  }

  /** Missing files count too, as creating one changes the outcome. */
  get dependencies(): string[] {
    return [...this.#byRealPath.values()].map((sought) => sought.path);
  }

  main(file: string): SourceFile | undefined {
    return this.#first([file], file, { file: sourceFile(file, ""), start: 0, end: 0 });
  }

  /** A path is relative to the file that it is written in, or else names a file of a package. */
  imported(specifier: string, at: Span): SourceFile | undefined {
    // A grammar that was written on Windows builds anywhere.
    const spellings = new Set([specifier, specifier.replaceAll("\\", "/")]);
    const candidates = [...spellings].flatMap((spelling) => candidatesFor(spelling, at.file.path));
    return this.#first(candidates, specifier, at);
  }

  /** Unlike a file that cannot be read, having none of them is no error. */
  firstThatExists(candidates: readonly string[], at: Span): SourceFile | undefined {
    return this.#first(candidates, candidates.join(" or "), at, true);
  }

  #first(candidates: readonly string[], specifier: string, at: Span, mayLack = false): SourceFile | undefined {
    let reason = "there is no such file.";
    try {
      for (const candidate of candidates) {
        const file = this.#open(candidate);
        if (file) return file;
      }
      if (mayLack) return undefined;
    } catch (error) {
      reason = error instanceof Error ? error.message : String(error);
    }
    this.#problems.error("unreadable-file", at, `Cannot read ${JSON.stringify(specifier)}: ${reason}`);
    return undefined;
  }

  #open(file: string): SourceFile | undefined {
    const key = realPathOf(file);
    if (!this.#byRealPath.get(key)?.file) {
      this.#byRealPath.set(key, { path: path.resolve(file) });
      const text = this.#read(file);
      if (text !== undefined) this.#byRealPath.set(key, { path: file, file: sourceFile(file, text) });
    }
    return this.#byRealPath.get(key)?.file;
  }
}

function candidatesFor(specifier: string, importer: string): string[] {
  if (path.isAbsolute(specifier)) return [specifier];
  const beside = placesOf(specifier, importer);
  if (/^\.\.?[\\/]/.test(specifier)) return beside;
  const folder = path.dirname(realPathOf(importer));
  // A package may give the name of a grammar to the parser that it built from it.
  const listed = listedFiles(specifier, folder).filter((file) => !/\.[cm]?[jt]s$/.test(file));
  const folders = new Set([folder, path.resolve(path.dirname(importer))]);
  return [...beside, ...listed, ...[...folders].flatMap((from) => unlistedFiles(specifier, from))];
}
