// The text that is being written. Comments are placed here, so no layout can lose one.
import { util } from "prettier";
import { alignColumns, type Line, type Stop } from "./columns.js";
import type { Style } from "./style.js";
import type { Comment, Spacing, Word } from "./words.js";

/** What comes between a word and the one before it. */
export interface Lead {
  /** The indentation, should the word begin a line. */
  readonly margin: string;
  /** A comment before the word ends the line whatever this says. */
  readonly breaks?: boolean;
  readonly keepsBlankLine?: boolean;
  /** On the same line, whether there is a space. */
  readonly spaced?: boolean;
  /** A separator, with its space. At the start of a line it hangs to the left of the margin of what follows. */
  readonly sign?: string;
  readonly stop?: Stop["kind"] | undefined;
}

export const widthOf = (text: string): number => (text.includes("\n") ? Infinity : util.getStringWidth(text));

export class Page {
  /** One step of indentation, and that of what follows a hanging sign. */
  readonly step: string;
  readonly hang: string;
  /** The indentation of the current line's words. */
  margin = "";
  /** Whether the current line has only a margin and a sign so far. */
  isAtMargin = true;
  readonly #style: Style;
  readonly #lines: Line[] = [];
  #line: Line = { text: "", stops: [] };
  #led: Word | undefined;

  constructor(style: Style) {
    this.#style = style;
    this.step = style.useTabs ? "\t" : " ".repeat(style.tabWidth);
    this.hang = style.useTabs ? "\t" : "  ";
  }

  get line(): Line {
    return this.#line;
  }

  get column(): number {
    return this.columnAfter(this.#line.text);
  }

  columnAfter(text: string): number {
    return widthOf(text.replaceAll("\t", " ".repeat(this.#style.tabWidth)));
  }

  fits(width: number, column = this.column): boolean {
    return width < Infinity && column + width <= this.#style.printWidth;
  }

  write(text: string): void {
    const [first = "", ...others] = text.split("\n");
    this.#line.text += first;
    for (const other of others) {
      this.#lines.push(this.#line);
      this.#line = { text: other, stops: [] };
    }
    if (text !== "") this.isAtMargin = false;
  }

  newLine(margin: string, afterBlankLine = false): void {
    if (this.#lines.length > 0 || this.#line.text !== "") {
      this.#line.text = this.#line.text.trimEnd();
      this.write(afterBlankLine ? "\n\n" : "\n");
    }
    this.write(margin);
    [this.margin, this.isAtMargin] = [margin, true];
  }

  /**
   * Writes all that precedes the word. Only the first call for a word counts, so the outermost layout decides. The
   * first `inner` comments belong to what is above, and are indented one step further.
   */
  lead(word: Word, { margin, breaks, keepsBlankLine, spaced, sign = "", stop }: Lead, inner = 0): void {
    if (this.#led === word) return;
    this.#led = word;
    for (const [index, comment] of word.comments.entries()) {
      const own = index < inner ? margin + this.step : margin;
      this.#comment(comment, own, comment.breaks > 1 && (keepsBlankLine === true || index > 0));
    }
    if (breaks || word.comments.length > 0) {
      this.newLine(margin, word.breaks > 1 && (keepsBlankLine === true || word.comments.length > 0));
      this.#line.text += sign;
      if (sign !== "") this.margin += this.hang;
    } else {
      if (stop) this.#stop(stop, word);
      this.write((spaced ? " " : "") + sign);
    }
  }

  toString(): string {
    const lines = alignColumns([...this.#lines, this.#line], (text) => this.columnAfter(text), this.#style.printWidth);
    return lines.join("\n");
  }

  #comment(comment: Comment, margin: string, afterBlankLine: boolean): void {
    if (comment.breaks > 0 || this.#line.text === "") this.newLine(margin, afterBlankLine);
    else {
      this.#line.text = this.#line.text.trimEnd();
      this.#stop("comment", comment);
      this.write(" ");
    }
    const [first, ...others] = comment.text.split("\n");
    const hasStars = others.every((line) => line.trimStart().startsWith("*"));
    this.write(hasStars ? [first, ...others.map((line) => `${margin} ${line.trim()}`)].join("\n") : comment.text);
  }

  #stop(kind: Stop["kind"], was: Spacing): void {
    this.#line.stops.push({ kind, offset: this.#line.text.length, was });
  }
}
