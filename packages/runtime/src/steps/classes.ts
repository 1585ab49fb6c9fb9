// Steps that match characters of a class.
import type { $Expected } from "../errors/failure.js";
import { $missed } from "./record.js";

declare const $units: Uint16Array;
declare const $from: number;
declare function $at(pos: number): number;

/** `known` has 1 for each unit that is in the class, 2 for one that is not, and 0 until it has been tried. */
export type $Class = $Expected & { pattern: RegExp; known: Uint8Array };

export function $class(pattern: RegExp, type: $Expected["type"] = "class", text = pattern.source): $Class {
  return { pattern, type, text, known: new Uint8Array(0x10000) };
}

/** One character of a text. Records nothing. */
export const $in = (pos: number, chars: $Class): number => {
  const known = chars.known[$units[pos] as number];
  return known === 1 ? pos + 1 : known === 2 ? -1 : $tryClass(pos, chars) | 0;
};

/** The same, the slow way, which serves bytes too. */
export function $tryClass(pos: number, { pattern, known }: $Class): number {
  const c = $at(pos);
  if (c < 0 || known[c]) return c >= 0 && known[c] === 1 ? pos + 1 : -1;
  const mayBePair = pattern.unicode && c >> 10 === 0x36;
  const char = mayBePair && $at(pos + 1) >> 10 === 0x37 ? String.fromCharCode(c, $at(pos + 1)) : String.fromCharCode(c);
  // A 0 may also stand for the end, or for text that is yet to be copied.
  if (c === 0 || mayBePair) return pattern.test(char) ? pos + char.length : -1;
  return (known[c] = pattern.test(char) ? 1 : 2) === 1 ? pos + 1 : -1;
}

export const $one = (pos: number, chars: $Class): number => {
  const end = $in(pos, chars);
  return end < 0 ? $missed(pos, chars) : end;
};

/** Any number of characters. Records nothing. */
export const $span = (pos: number, chars: $Class): number => {
  let known: number | undefined;
  for (const units = $units; (known = chars.known[units[pos] as number]) === 1;) pos++;
  return known === 2 ? pos : $spanOn(pos, chars) | 0;
};

/** Goes on past a character that `known` cannot tell about. */
export function $spanOn(pos: number, chars: $Class): number {
  for (let end = $tryClass(pos, chars); end >= 0; end = $in(pos, chars)) pos = end;
  return pos;
}

export const $many = (pos: number, chars: $Class): number => ($missed((pos = $span(pos, chars)), chars), pos);

/** The `end` of a run of characters, if it has any. */
export const $atLeastOne = (start: number, end: number): number => (end > start ? end : -1);

/** A table of the ASCII units that something may begin with. A 0 may stand for any unit. */
export function $starts(pattern: RegExp): Uint8Array {
  return new Uint8Array(128).map((_, c) => Number(c === 0 || pattern.test(String.fromCharCode(c))));
}

/** Whether what has these `starts` is worth trying. It is past ASCII, and wherever failures are recorded. */
export const $mayStart = (pos: number, starts: Uint8Array): boolean =>
  starts[$units[pos] as number] !== 0 || pos >= $from;
