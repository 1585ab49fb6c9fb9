import type { $Trials } from "./trials.js";

/** Guesses at the tokens after an error by what most languages do, as a grammar says only what may stand in each place. */
export class $Lexer {
  private readonly trials: $Trials;
  private readonly text: string;
  private readonly usual: RegExp = new RegExp(
    String.raw`\d[\w.]*|\p{ID_Continue}+|(["'\x60])(?:\\.|(?!\1)[^\\\r\n]){0,4096}\1|[ \t]+|\r\n|[^]|`,
    "uy",
  );

  constructor(trials: $Trials, text: string) {
    this.trials = trials;
    this.text = text;
  }

  /** Where the nth token from `pos` on begins. White space is no token here, even where the grammar makes it one. */
  start(pos: number, nth: number): number {
    const { text } = this;
    for (let from = -1; pos > from;) {
      from = pos;
      pos = this.trials.skip(text, pos);
      while (/\s/.test(text[pos] ?? "")) pos++;
    }
    return nth > 1 && pos < text.length ? this.start(this.end(pos), nth - 1) : pos;
  }

  end(start: number): number {
    const { text, usual } = this;
    usual.lastIndex = start;
    usual.test(text);
    const literals = this.trials.editor.tokens.filter((token) => text.startsWith(token, start));
    return Math.max(
      usual.lastIndex,
      this.trials.endOfWord(text, start),
      ...literals.map(({ length }) => start + length),
    );
  }
}
