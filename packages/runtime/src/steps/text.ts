// Steps that match fixed text.
import { type $Class, $in } from "./classes.js";
import { $missed, $remarked } from "./record.js";

declare const $input: string;
declare const $end: number;
declare const $units: Uint16Array;
declare function $at(pos: number): number;

export const $char = (pos: number, code: number): number => ($at(pos) === code ? pos + 1 : $missed(pos, code));

/** Looks at no more of the input than it must, which a stream needs. */
export const $is = (pos: number, text: string): boolean => {
  for (let i = 0; i < text.length; i++) if ($at(pos + i) !== text.charCodeAt(i)) return false;
  return true;
};

/** The same for a text that the grammar computes, which is mostly one character. */
export const $isTag = (pos: number, text: string): boolean =>
  text.length === 1 ? $at(pos) === text.charCodeAt(0) : $is(pos, text);

/** Any number of characters, up to where the text stands. Records nothing. */
export const $spanBefore = (pos: number, chars: $Class, text: string): number => {
  if (text.length === 0) return pos;
  for (const first = text.charCodeAt(0), units = $units, { known } = chars; ;) {
    let c: number;
    while ((c = units[pos] as number) !== first && known[c] === 1) pos++;
    const isAtText = c === first && c > 0 && text.length === 1;
    const end = isAtText || $is(pos, text) ? -1 : $in(pos, chars);
    if (end < 0) return pos;
    pos = end;
  }
};

export const $text = (pos: number, text: string): number => ($is(pos, text) ? pos + text.length : $missed(pos, text));

/** Where the text next stands, or the end. Never fails. */
export const $upTo = (pos: number, text: string): number => {
  const found = $input.indexOf(text, pos);
  return found < 0 ? $end : found;
};

/** The Kelvin sign and the long s are the only other cases of an ASCII letter. */
export const $lowerCase = (c: number): number =>
  c < 65 ? c : c <= 90 ? c + 32 : c === 0x212a ? 107 : c === 0x17f ? 115 : c;

/** For an ASCII text. */
export const $isAnyCase = (pos: number, text: string): boolean => {
  for (let i = 0; i < text.length; i++) {
    const c = $at(pos + i);
    if (c !== text.charCodeAt(i) && $lowerCase(c) !== $lowerCase(text.charCodeAt(i))) return false;
  }
  return true;
};

export const $textAnyCase = (pos: number, text: string): number =>
  $isAnyCase(pos, text) ? pos + text.length : $missed(pos, text);

/** The text, where none of `wordChars` follows. */
export const $keyword = (pos: number, text: string, wordChars: $Class): number => {
  const end = pos + text.length;
  return $is(pos, text) && $in(end, wordChars) < 0 ? end : $missed(pos, text);
};

export const $keywordAnyCase = (pos: number, text: string, wordChars: $Class): number => {
  const end = pos + text.length;
  return $isAnyCase(pos, text) && $in(end, wordChars) < 0 ? end : $missed(pos, text);
};

/** A closing bracket, and a keyword that closes a block. Where one is missing, its opener is remarked on. */
export const $closer = (pos: number, code: number, opened: number): number =>
  $at(pos) === code ? pos + 1 : $remarked(pos, $missed(pos, code), "bracket", opened, String.fromCharCode(code));

export const $closingKeyword = (pos: number, text: string, wordChars: $Class, opened: number): number =>
  $remarked(pos, $keyword(pos, text, wordChars), "bracket", opened, text);
