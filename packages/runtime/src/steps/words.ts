// A step that matches one of a long list of words, which are printable ASCII.
import { $lowerCase, $text, $textAnyCase } from "./text.js";

declare const $from: number;
declare function $at(pos: number): number;

/** A trie. A state's row of `next` has the state after each character, and in its first place whether a word ends. */
export type $Words = { list: readonly string[]; anyCase: boolean; next: Uint16Array };

export function $words(list: readonly string[], anyCase = false): $Words {
  const next = new Uint16Array((list.join("").length + 1) * 128);
  let states = 0;
  for (const word of list) {
    let state = 0;
    for (const char of anyCase ? word.toLowerCase() : word) state = next[state * 128 + char.charCodeAt(0)] ||= ++states;
    next[state * 128] = 1;
  }
  return { list, anyCase, next };
}

/** The longest of the words. Records nothing. */
export const $among = (pos: number, { anyCase, next }: $Words): number => {
  for (let end = -1, state = 0; ;) {
    const c = anyCase ? $lowerCase($at(pos++)) : $at(pos++);
    state = c > 0 && c < 128 ? (next[state * 128 + c] as number) : 0;
    if (state === 0) return end;
    if (next[state * 128] === 1) end = pos;
  }
};

/** For a list in which no word comes before a longer one that begins with it. */
export const $oneOf = (pos: number, words: $Words): number => {
  if (pos >= $from) words.list.some((word) => (words.anyCase ? $textAnyCase : $text)(pos, word) >= 0);
  return $among(pos, words);
};
