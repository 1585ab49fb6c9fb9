// A grammar as it is at one moment, with the files that it reads: its syntax and names, which are quick to work out.
import { type Problem, Problems, type SourceFile, sourceFile } from "../diagnostics.js";
import { dialectOf } from "../front-end.js";
import type { CompileOptions } from "../options.js";
import { type ResolvedPeggy, resolvePeggy } from "../peggy/read-peggy.js";
import { Files } from "../resolve/files.js";
import { resolve, type Resolved } from "../resolve/resolve.js";
import { type Dialect, tokensIn } from "../syntax/tokens.js";
import type { Token } from "../syntax/tree.js";
import { indexPcgen } from "./index-pcgen.js";
import { indexPeggy } from "./index-peggy.js";
import type { NameIndex } from "./name-index.js";

/** Gives `undefined` if there is no such file, and may throw if it cannot be read. */
export type ReadFile = NonNullable<CompileOptions["readFile"]>;

/** Remembers what it has read, to tell later whether any of that has changed. */
export class Inputs {
  readonly texts = new Map<string, string | undefined>();
  readonly #readFile: ReadFile;

  constructor(readFile: ReadFile) {
    this.#readFile = readFile;
  }

  readonly read: ReadFile = (file) => {
    this.texts.set(file, undefined);
    const text = this.#readFile(file);
    this.texts.set(file, text);
    return text;
  };

  /** Adds a file that something else has read. */
  note(file: string): void {
    this.texts.set(file, textIfAble(this.#readFile, file));
  }

  get changed(): string[] {
    return [...this.texts].filter(([file, text]) => textIfAble(this.#readFile, file) !== text).map(([file]) => file);
  }
}

export function textIfAble(readFile: ReadFile, file: string): string | undefined {
  try {
    return readFile(file);
  } catch {
    return undefined;
  }
}

export class Reading {
  readonly file: SourceFile;
  readonly dialect: Dialect;
  readonly options: CompileOptions;
  readonly inputs: Inputs;
  readonly resolved: Resolved | ResolvedPeggy;
  readonly problems: readonly Problem[];
  readonly hasErrors: boolean;
  /** Holds the comments that silence warnings, for the later stages. */
  readonly collector = new Problems();
  #index: NameIndex | undefined;
  #tokens: readonly Token[] | undefined;

  constructor(path: string, readFile: ReadFile) {
    this.inputs = new Inputs(readFile);
    this.options = { path, readFile };
    this.dialect = dialectOf(this.options);
    const files = new Files({ path, readFile: this.inputs.read }, this.collector);
    this.file = files.main(path) ?? sourceFile(path, "");
    this.resolved = (this.dialect === "peggy" ? resolvePeggy : resolve)(this.file, files, this.options, this.collector);
    this.problems = this.collector.all;
    this.hasErrors = this.collector.hasErrors;
  }

  get index(): NameIndex {
    return (this.#index ??= "root" in this.resolved ? indexPcgen(this.resolved) : indexPeggy(this.resolved));
  }

  /** Those of the grammar's own file. */
  get tokens(): readonly Token[] {
    return (this.#tokens ??= tokensIn(this.file.text, this.dialect));
  }
}
