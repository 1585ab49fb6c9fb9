import { $failuresOf } from "../errors/all-errors.js";
import { ParseError } from "../errors/parse-error.js";
import { $attempt, $diagnose, type $ErrorLister, $parse, type $Parser } from "../run/drive.js";
import { $Probe } from "../run/probe.js";
import { $Run } from "../run/run.js";
import type { $Window } from "../run/window.js";
import type { $Source } from "../sources/source.js";
import { $TextSource } from "../sources/text.js";

/**
 * A parser for `repair` and `complete`. Its `prober` has the same start rules, which tell a probe what they try, and
 * one more that matches `%skip`. `word` is sticky. `tokens` has each literal, and a sample of each other token.
 */
export type $Editor = {
  parser: $Parser<string>;
  prober: $Parser<string>;
  word?: RegExp;
  /** Where the grammar's code needs more than the text. With `original`, its positions are that input's. */
  sourceOf?(text: string, original?: { input: string; window: $Window }): $Source;
  tokens: readonly string[];
};

/** Runs a parser on texts that are not the user's, and counts the work in about the time it takes to read a character. */
export class $Trials {
  readonly editor: $Editor;
  readonly options: $Run["options"];
  /** Where each parse begins. */
  readonly start: number;
  private spent = 0;
  private readonly length: number;
  private readonly skipping: $Run["options"];
  /** Stands in for the error of a try, as wording that would take longer than the try did. */
  private readonly unworded: ParseError;

  constructor(editor: $Editor, options: $Run["options"], length: number) {
    this.editor = editor;
    this.options = { ...options, tracer: { trace() {} } };
    this.skipping = { ...this.options, startRule: "%skip", partial: true };
    const start = { offset: 0, line: 1, column: 1 };
    this.unworded = new ParseError(
      "",
      { expected: [], found: null, location: { start, end: start }, context: [] },
      String,
    );
    this.start = options.offset ?? 0;
    this.length = length;
  }

  /** Whether work has gone beyond what the input up to this offset is worth, so that what follows must cost less. */
  isBehind(offset: number): boolean {
    return this.spent > 1e7 + 50 * offset;
  }

  get isSpent(): boolean {
    return this.spent > 3e7 + 150 * this.length + Math.min(500 * this.length, 3e7);
  }

  firstError(text: string): ParseError | "threw" | undefined {
    const { parser } = this.editor;
    let read = text.length;
    try {
      const result = $parse(parser, text, this.sourceOf(text), this.options);
      if (!result.ok && !parser.allErrors) read = result.errors[0].location.end.offset;
      return result.ok ? undefined : result.errors[0];
    } catch {
      return "threw";
    } finally {
      this.charge(text, 1000 + 3 * read);
    }
  }

  /** Where the text's first error is recorded: past its end if there is none, and at -1 if the grammar's code throws. */
  failure(text: string): { start: number; offset: number } {
    const { parser } = this.editor;
    const first = this.run(text);
    const second = new $Run(first.source, this.options);
    let found = { start: -1, offset: -1 };
    const noteFirst: $ErrorLister = (run, last) => {
      found = $failuresOf(run, last)[0]?.[0] ?? found;
      return [this.unworded];
    };
    this.guarded(text, [first, second], () => {
      $attempt(parser, first, text, this.start);
      if (first.matched && !first.errors) found = { start: text.length + 1, offset: text.length + 1 };
      else if (first.stopped && !parser.allErrors) found = first.stopped;
      else $diagnose({ pass: parser.pass, allErrors: noteFirst }, first, second, text, this.start);
    });
    return found;
  }

  /** See `$Run.turns`. Only those that end by `limit` are kept. */
  turns(text: string, limit: number): Int32Array {
    const run = this.run(text);
    const turns = (run.turns = new Int32Array(limit + 1));
    this.guarded(text, [run], () => $attempt(this.editor.parser, run, text, this.start));
    return turns;
  }

  /** `end` is where the start rule ended, or -1. */
  probe(text: string, at: number): { probe: $Probe; end: number } {
    const run = this.run(text);
    const probe = (run.probe = new $Probe(at));
    this.guarded(text, [run], () => $attempt(this.editor.prober, run, text, this.start));
    this.spent += 1000 + 50 * Math.max(probe.furthest, 0);
    const end = run.errors ? -1 : run.end;
    // The end of the input is tried there.
    probe.furthest = Math.max(probe.furthest, end);
    return { probe, end };
  }

  /** Where what `%skip` passes over from `pos` on ends. */
  skip(text: string, pos: number): number {
    const run = new $Run(new $TextSource(text), this.skipping);
    this.guarded("", [], () => $attempt(this.editor.prober, run, text, pos));
    this.spent += 50;
    return Math.max(run.end, pos);
  }

  /** Where the `%word` at `pos` ends, or -1. */
  endOfWord(text: string, pos: number): number {
    const { word } = this.editor;
    if (word) word.lastIndex = pos;
    return word?.test(text) ? word.lastIndex : -1;
  }

  sourceOf(text: string): $Source {
    return this.editor.sourceOf?.(text) ?? new $TextSource(text);
  }

  private run(text: string): $Run {
    return new $Run(this.sourceOf(text), this.options);
  }

  /** Counts what the runs read. If the grammar's code throws on a made-up text, that text is just no good. */
  private guarded(text: string, runs: readonly $Run[], parse: () => void): void {
    try {
      parse();
    } catch {
      // The runs keep what they had learnt by then.
    }
    for (const { end, reached, fatalAt, stopped, log, errors, from } of runs) {
      this.charge(
        text,
        Math.max(end, reached, fatalAt, stopped?.offset ?? 0, log && errors ? 20 * (text.length - from) : 0),
      );
    }
  }

  /** The text had to be copied, which is quick, and `read` characters of it parsed. */
  private charge(text: string, read: number): void {
    this.spent += 100 + text.length / 64 + read;
  }
}
