import path from "node:path";
import { type Problems, type SourceFile, sourceFile, type Span } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";

/** Reads each grammar file once, and remembers every path that the build depends on. */
export class Files {
  readonly #read: NonNullable<CompileOptions["readFile"]>;
  readonly #problems: Problems;
  readonly #byPath = new Map<string, SourceFile | undefined>();

  constructor(options: CompileOptions, problems: Problems) {
    const { source, readFile } = options;
    const main = path.resolve(options.path);
    this.#read = (file) => (source !== undefined && path.resolve(file) === main ? source : readFile?.(file));
    this.#problems = problems;
  }

  /** Missing files count too, as creating one changes the outcome. */
  get dependencies(): string[] {
    return [...this.#byPath].map(([key, file]) => file?.path ?? key);
  }

  main(file: string): SourceFile | undefined {
    return this.#first([file], file, { file: sourceFile(file, ""), start: 0, end: 0 });
  }

  /** A path is relative to the file that it is written in, or else names a file of a package. */
  imported(specifier: string, at: Span): SourceFile | undefined {
    const folder = path.dirname(at.file.path);
    const candidates = [path.isAbsolute(specifier) ? specifier : path.join(folder, specifier)];
    if (!/^\.\.?[\\/]/.test(specifier) && !path.isAbsolute(specifier)) {
      for (let above = path.resolve(folder), last = ""; above !== last; last = above, above = path.dirname(above)) {
        candidates.push(path.join(above, "node_modules", specifier));
      }
    }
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
    const key = path.resolve(file);
    if (!this.#byPath.get(key)) {
      this.#byPath.set(key, undefined);
      const text = this.#read(file);
      if (text !== undefined) this.#byPath.set(key, sourceFile(file, text));
    }
    return this.#byPath.get(key);
  }
}
