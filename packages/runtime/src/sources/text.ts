import { type $Position, $printable } from "../errors/parse-error.js";
import type { $Found, $Source } from "./source.js";

export class $TextSource implements $Source {
  declare readonly text: string;
  declare readonly length: number;
  /** Where the lines start. They are indexed only as far as they are asked about. */
  private starts: number[] | undefined;
  private indexed = 0;

  constructor(text: string) {
    if (typeof text !== "string") throw new TypeError("The input must be a string.");
    this.text = text;
    this.length = text.length;
  }

  position(offset: number): $Position {
    const starts = (this.starts ??= [0]);
    while (this.indexed < offset) {
      const code = this.text.charCodeAt(this.indexed++);
      if (code === 10 || (code === 13 && this.text[this.indexed] !== "\n")) starts.push(this.indexed);
    }
    const line = $lastAtMost(starts, offset);
    return { offset, line: line + 1, column: offset - (starts[line] ?? 0) + 1 };
  }

  found(start: number, end: number): $Found | undefined {
    const code = this.text.codePointAt(start);
    if (code === undefined) return undefined;
    const text = end > start ? this.text.slice(start, end) : String.fromCodePoint(code);
    const quoted = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
    const isInvisible = code > 0x7e && new RegExp("^[\\p{Cc}\\p{Cf}\\p{Z}\\p{DI}]$", "u").test(text);
    const kind = code === 0xfeff ? "a byte-order mark" : "an invisible character";
    const description = isInvisible ? `${kind} (U+${code.toString(16).toUpperCase().padStart(4, "0")})` : quoted;
    return { text, description, end: start + text.length };
  }

  excerpt(start: number, end: number): string {
    const { line, column } = this.position(start);
    return $excerptLine(this.text, start, end, line, column);
  }
}

/** The line of `text` that holds `start`, cut to a window around it, over a line of carets. */
export function $excerptLine(text: string, start: number, end: number, line: number, column: number): string {
  const head = text.slice(Math.max(0, start - Math.min(column - 1, 60)), start).replace(/^[\udc00-\udfff]/, "");
  const before = (head.length < column - 1 ? "…" : "") + $printable(head);
  const [rest = ""] = text.slice(start, start + 61).split(/[\r\n]/);
  const tail = rest.length > 60 ? `${rest.slice(0, 60).replace(/[\ud800-\udbff]$/, "")}…` : rest;
  const carets = $blanks($printable(tail.slice(0, end - start))).replace(/[^]/g, "^") || "^";
  return `  ${line} | ${before}${$printable(tail)}\n  ${$blanks(String(line))} | ${$blanks(before)}${carets}`;
}

/** What takes no cell in a terminal, such as an accent or the rest of a joined emoji, and what takes two. */
const $NO_CELL: string = String.raw`\u200d\p{ExtPict}|(?<=\p{EBase})\p{EMod}|[\p{Mn}\p{Me}\p{Cf}]`;
const $WIDE: string = String.raw`(?!\p{RI})[\p{EPres}\p{Ideo}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]`;

/** Spaces and tabs that are as wide as `s`. */
export const $blanks = (s: string): string =>
  s.replace(new RegExp($NO_CELL, "gu"), "").replace(new RegExp($WIDE, "gu"), "  ").replace(/[^\t]/gu, " ");

/** The index of the last of the ascending numbers that is at most `value`, or 0. */
export function $lastAtMost(numbers: readonly number[], value: number): number {
  let low = 0;
  for (let step = 1 << (31 - Math.clz32(numbers.length)); step > 0; step >>= 1)
    if (low + step < numbers.length && (numbers[low + step] ?? 0) <= value) low += step;
  return low;
}
