// How `--repair` words a fix, and where `--complete` looks and what it prints.
import type { Editing, InputFix } from "@pcgen/grammar/internal";
import { Failure } from "../failure.js";
import type { Cursor } from "../flags/run-flags.js";
import { printable } from "../terminal/text.js";

const MAX_QUOTED = 40;

const quoted = (text: string): string =>
  JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);

/** The offset at which each line starts. */
export function lineStartsOf(input: string): number[] {
  return [0, ...Array.from(input.matchAll(/\r\n?|\n/g), ({ index, 0: { length } }) => index + length)];
}

/** `line` is that of its error, counted from 1, which the fix is near. */
export function describeFix(
  { start, end, text }: InputFix,
  input: string,
  starts: readonly number[],
  line: number,
): string {
  while ((starts[line - 1] ?? Infinity) > start) line--;
  while ((starts[line] ?? Infinity) <= start) line++;
  const place = `${line}:${start - (starts[line - 1] ?? 0) + 1}`;
  if (start === end) return `Insert ${quoted(text)} at ${place}.`;
  const old = quoted(input.slice(start, end));
  return text === "" ? `Delete ${old} at ${place}.` : `Replace ${old} at ${place} with ${quoted(text)}.`;
}

export function offsetOf({ line, column }: Cursor, input: string, name: string): number {
  const starts = lineStartsOf(input);
  const start = starts[line - 1];
  if (start === undefined) throw new Failure(`There is no line ${line} in ${name}: its last is line ${starts.length}.`);
  const length = input.slice(start).search(/[\r\n]|$/);
  if (column > length + 1)
    throw new Failure(`There is no column ${column} in line ${line} of ${name}: it ends at column ${length + 1}.`);
  return start + column - 1;
}

/** One line for each item, with its rules in a second column. */
export function formatItems({ items }: ReturnType<Editing["complete"]>): string {
  const rows = items.map((item) => ({
    name: printable(item.type === "literal" ? JSON.stringify(item.text) : item.description),
    rules: item.rules,
  }));
  const width = rows.reduce((most, { name }) => Math.max(most, name.length), 0);
  return rows.map(({ name, rules }) => `${name.padEnd(width)}  ${rules.join(" > ")}\n`).join("");
}
