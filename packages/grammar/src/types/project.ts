// TypeScript programs made of one generated module, the libraries and what the module imports. Nothing is written to
// disk, and a file is read once in a build, so that all of its programs see the same text.
import { Project, ts } from "ts-morph";
import type { CompileOptions } from "../options.js";
import { realPathOf } from "../paths/disk.js";
import { path } from "../paths/path.js";
import { mentionsSharedGlobal, sharedGlobalsFrom } from "./shared-globals.js";
import { type System, systemFor } from "./system.js";
import { readSettings, type Settings, withoutPlatform } from "./tsconfig.js";

/** Where ts-morph keeps TypeScript's libraries, in memory. */
const LIBRARIES = "/node_modules/typescript/lib";
const SHARED_GLOBALS = `${LIBRARIES}/lib.shared-globals.d.ts`;
export const RUNTIME: string = `${LIBRARIES}/runtime.ts`;

const libraryHost = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();

/** Outlives a build, so that a file is parsed and bound again only when its text has changed. */
const parsedFiles = new Map<string, ts.SourceFile>();

export interface Module {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly file: ts.SourceFile;
}

/** The files as they are during one build. */
export class BuildProject {
  readonly #modulePath: string;
  readonly #outputFile: string;
  readonly #missing: string[] = [];
  readonly #runtime: string;
  readonly #settings: Settings;
  readonly #system: System;
  readonly #texts = new Map<string, string | undefined>();
  readonly #host: ts.CompilerHost;
  #module: ts.SourceFile | undefined;
  #hasSharedGlobals = false;
  #isImported = false;
  /** The options without the platform's libraries, while those are left out. */
  #lean: ts.CompilerOptions | undefined;

  /**
   * The module stands beside the grammar, or else `beside`. A file that imports `outputFile` gets the module instead.
   * `runtime` is a script that declares the runtime's names. `readFile` stands in where there is no disk.
   */
  constructor(
    grammarPath: string,
    runtime: string,
    moduleCode: string,
    beside: string = grammarPath,
    outputFile: string = beside,
    readFile?: CompileOptions["readFile"],
  ) {
    const file = path.resolve(grammarPath).replaceAll(path.sep, "/");
    this.#modulePath = `${path.resolve(beside).replaceAll(path.sep, "/")}.pcgen.ts`;
    this.#outputFile = outputFile;
    this.#runtime = runtime;
    this.#system = systemFor(readFile);
    this.#settings = readSettings(path.posix.dirname(file), moduleCode);
    this.#host = this.#createHost();
  }

  /** What is wrong with the tsconfig. */
  get faults(): readonly string[] {
    return this.#settings.faults;
  }

  /** Whether a file that the module imports takes types from the output, and so from the module. */
  get isImported(): boolean {
    return this.#isImported;
  }

  /** What a language service needs to see the files as a build does, with all the platform's libraries. */
  get environment(): { host: ts.CompilerHost; options: ts.CompilerOptions; modulePath: string; globalFiles: string[] } {
    const { options, configFiles, globalFiles } = this.#settings;
    const shared = configFiles.length === 0 ? [SHARED_GLOBALS] : [];
    return {
      host: this.#host,
      options,
      modulePath: this.#modulePath,
      globalFiles: [RUNTIME, ...shared, ...globalFiles],
    };
  }

  /** The user's own files that were read, or imported and not found. */
  get dependencies(): string[] {
    const read = [...this.#texts.keys()].filter(
      (file) => this.#texts.get(file) !== undefined && !file.endsWith("/package.json"),
    );
    const own = [...this.#settings.configFiles, ...read, ...this.#missing].filter(
      (file) => !file.includes("/node_modules/"),
    );
    return [...new Set(own.map((file) => path.resolve(file)))];
  }

  /**
   * Leaves out the DOM's and Node's declarations, which take longer to read than all else, until something is imported.
   */
  leaveOutPlatform(): void {
    this.#lean = withoutPlatform(this.#settings.options);
  }

  /** Gives whether they were left out. */
  bringBackPlatform(): boolean {
    const wasLean = this.#lean !== undefined;
    this.#lean = undefined;
    return wasLean;
  }

  load(text: string, extraOptions: ts.CompilerOptions = {}): Module {
    const file = ts.createSourceFile(this.#modulePath, text, ts.ScriptTarget.Latest, true);
    this.#module = file;
    const program = ts.createProgram({
      rootNames: [
        RUNTIME,
        ...(this.#hasSharedGlobals ? [SHARED_GLOBALS] : []),
        ...this.#settings.globalFiles,
        this.#modulePath,
      ],
      options: { ...(this.#lean ?? this.#settings.options), ...extraOptions },
      host: this.#host,
    });
    // Errors in other files are not reported, so nothing would show that they lack a library.
    const isOther = (source: ts.SourceFile): boolean => source !== file && !source.fileName.startsWith(LIBRARIES);
    if (program.getSourceFiles().some(isOther) && this.bringBackPlatform()) return this.load(text, extraOptions);
    // Without a tsconfig the large library of shared globals is loaded only for code that might need it.
    const mayNeedGlobals = (source: ts.SourceFile): boolean =>
      !source.fileName.startsWith(LIBRARIES) && mentionsSharedGlobal(source.text);
    if (
      this.#settings.configFiles.length === 0 &&
      !this.#hasSharedGlobals &&
      program.getSourceFiles().some(mayNeedGlobals)
    ) {
      this.#hasSharedGlobals = true;
      return this.load(text, extraOptions);
    }
    return { program, checker: program.getTypeChecker(), file };
  }

  #read(file: string): string | undefined {
    if (file === RUNTIME) return this.#runtime;
    if (file === SHARED_GLOBALS) return sharedGlobalsFrom(() => this.#read(`${LIBRARIES}/lib.webworker.d.ts`) ?? "");
    if (file.startsWith(LIBRARIES)) return libraryHost.fileExists(file) ? libraryHost.readFile(file) : undefined;
    if (!this.#texts.has(file)) this.#texts.set(file, this.#system.readFile(file));
    return this.#texts.get(file);
  }

  #parse(file: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (file === this.#modulePath) return this.#module;
    const text = this.#read(file);
    if (text === undefined) return undefined;
    const known = parsedFiles.get(file);
    const parsed = known?.text === text ? known : ts.createSourceFile(file, text, options);
    parsedFiles.set(file, parsed);
    return parsed;
  }

  #createHost(): ts.CompilerHost {
    const folder = path.posix.dirname(this.#modulePath);
    const canonical = (file: string): string => file;
    const cache = ts.createModuleResolutionCache(folder, canonical, this.#settings.options);
    const host: ts.CompilerHost = {
      getSourceFile: (file, options) => this.#parse(file, options),
      readFile: (file) => this.#read(file),
      fileExists: (file) => file === this.#modulePath || this.#system.fileExists(file),
      directoryExists: (directory) => this.#system.directoryExists(directory),
      getDirectories: (directory) => this.#system.getDirectories(directory),
      realpath: (file) => this.#system.realpath?.(file) ?? file,
      getDefaultLibLocation: () => LIBRARIES,
      getDefaultLibFileName: (options) => `${LIBRARIES}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => folder,
      getCanonicalFileName: canonical,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => undefined,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      getModuleResolutionCache: () => cache,
      resolveModuleNameLiterals: (literals, from, redirected, options, file) =>
        literals.map((literal) => {
          const sought = literal.text.startsWith(".") ? path.resolve(from, "..", literal.text) : undefined;
          if (sought !== undefined && from !== this.#modulePath && stemOf(sought) === stemOf(this.#outputFile)) {
            this.#isImported = true;
            return { resolvedModule: { resolvedFileName: this.#modulePath, extension: ts.Extension.Ts } };
          }
          const mode = ts.getModeForUsageLocation(file, literal, options);
          const resolution = ts.resolveModuleName(
            literal.text,
            realPathOf(from).replaceAll(path.sep, "/"),
            options,
            host,
            cache,
            redirected,
            mode,
          );
          if (sought !== undefined && !resolution.resolvedModule) this.#missing.push(sought, `${stemOf(sought)}.ts`);
          return resolution;
        }),
    };
    return host;
  }
}

function stemOf(file: string): string {
  return path.resolve(file).replace(/\.[cm]?[jt]s$/, "");
}
