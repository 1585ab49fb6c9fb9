// The grammars that an editor has open or that lie around them. A reading is kept while its files say the same, so
// nobody has to report a change on disk.
import { readText, realPathOf } from "../paths/disk.js";
import { path } from "../paths/path.js";
import { Examination } from "./examination.js";
import { Inputs, type ReadFile, Reading, textIfAble } from "./reading.js";

export interface ServiceHost {
  /** For files that are not open. By default they are read from disk, where there is one. */
  readonly readFile?: ReadFile | undefined;
  /** The project's grammars, among which references are sought besides the open ones. */
  readonly grammarFiles?: (() => Iterable<string>) | undefined;
}

export class Workspace {
  readonly #host: ServiceHost;
  /** Like `#known`, by real path. */
  readonly #open = new Map<string, { readonly path: string; readonly text: string }>();
  readonly #known = new Map<string, Examination>();

  constructor(host: ServiceHost) {
    this.#host = host;
  }

  readonly read: ReadFile = (file) => this.#open.get(realPathOf(file))?.text ?? (this.#host.readFile ?? readText)(file);

  open(file: string, text: string): void {
    this.#open.set(realPathOf(file), { path: file, text });
  }

  close(file: string): void {
    this.#open.delete(realPathOf(file));
    this.#known.delete(realPathOf(file));
  }

  reading(file: string): Reading {
    return this.examination(file).reading;
  }

  examination(file: string): Examination {
    const key = realPathOf(file);
    const known = this.#known.get(key);
    if (known && isCurrent(known)) return known;
    const fresh = this.#examine(key, this.#open.get(key)?.path ?? file);
    this.#known.set(key, fresh);
    return fresh;
  }

  get grammarFiles(): string[] {
    const files = [...(this.#host.grammarFiles?.() ?? []), ...[...this.#open.values()].map((open) => open.path)];
    return [...new Map(files.map((file) => [realPathOf(file), file])).values()];
  }

  /** The grammars with one of these words in their own file. */
  mentioning(words: readonly string[]): Reading[] {
    const mentions = (text = ""): boolean => words.some((word) => text.includes(word));
    return this.grammarFiles.filter((file) => mentions(textIfAble(this.read, file))).map((file) => this.reading(file));
  }

  /** The grammars that import or extend the file. */
  usersOf(file: string): Reading[] {
    const key = realPathOf(file);
    return this.mentioning([path.parse(file).name]).filter(
      ({ file: own, index }) =>
        realPathOf(own.path) !== key && index.links.some(({ target }) => realPathOf(target.path) === key),
    );
  }

  /** A method of its own, so that the closure holds no earlier examination, and through that all before it. */
  #examine(key: string, file: string): Examination {
    const isOvertaken = (): boolean => {
      if (this.#known.get(key) === examination && !isCurrent(examination)) this.#known.delete(key);
      return this.#known.get(key) !== examination;
    };
    const examination = new Examination(new Reading(file, this.read), new Inputs(this.read), isOvertaken);
    return examination;
  }
}

function isCurrent({ reading, inputs }: Examination): boolean {
  return reading.inputs.changed.length + inputs.changed.length === 0;
}
