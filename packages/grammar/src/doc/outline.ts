// What the documentation of a grammar says, in either dialect.
import type { Span } from "../diagnostics.js";
import type { Track } from "../diagram/track.js";

export interface Outline {
  /** The comment that opens the file. */
  readonly introduction: string;
  readonly entries: readonly Entry[];
}

/** A rule, or a directive that holds an expression. */
export interface Entry {
  /** Fit to be an anchor and the name of a file. */
  readonly id: string;
  /** With its parameters. */
  readonly name: string;
  readonly displayName: string | undefined;
  /** Where its name is written. */
  readonly span: Span;
  /** The comments above it that stand apart, and so are about all that follows. */
  readonly preamble: readonly string[];
  readonly comment: string;
  readonly track: Track;
  /** The ids of the rules that it names. */
  readonly uses: readonly string[];
  readonly examples: readonly Example[];
}

/** A `%test` line, with its parts as they are written. */
export interface Example {
  readonly input: string;
  /** Missing where the input should fail. */
  readonly value: string | undefined;
}

/** Windows has no files of these names. */
const DEVICES = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** Gives each rule an id when it is first met. Ids differ by more than case, as some file systems need. */
export class Ids<Rule> {
  readonly #ids = new Map<Rule, string>();
  readonly #taken = new Set<string>();

  of(rule: Rule, name: string): string {
    const known = this.#ids.get(rule);
    if (known !== undefined) return known;
    const stem = Array.from(name).slice(0, 60).join("");
    let id = DEVICES.test(stem) ? `${stem}-rule` : stem;
    for (let count = 2; this.#taken.has(id.toLowerCase()); count++) id = `${stem}-${count}`;
    this.#taken.add(id.toLowerCase());
    this.#ids.set(rule, id);
    return id;
  }

  /** In the order in which they were met. It goes on to those that are met meanwhile. */
  rules(): Iterable<Rule> {
    return this.#ids.keys();
  }
}
