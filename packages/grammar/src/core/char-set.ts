/** Inclusive ranges of character codes, ascending, that neither overlap nor touch. */
export type CharSet = readonly CharRange[];
export type CharRange = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;
export const ANY_CHAR: CharSet = [[0, LAST_CODE_POINT]];
export const UNITS: CharSet = [[0, 0xffff]];
export const ASCII: CharSet = [[0, 0x7f]];
export const BEYOND_ASCII: CharSet = [[0x80, LAST_CODE_POINT]];
/** Where reading code points differs from reading UTF-16 units. */
export const SURROGATES_AND_PAIRS: CharSet = [
  [0xd800, 0xdfff],
  [0x10000, LAST_CODE_POINT],
];

export function union(...sets: readonly (readonly CharRange[])[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function setOf(codes: readonly number[]): CharSet {
  return union(codes.map((code) => [code, code]));
}

export function complement(set: CharSet): CharSet {
  const gaps: CharRange[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function subtract(set: CharSet, removed: CharSet): CharSet {
  return complement(union(complement(set), removed));
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  return subtract(a, complement(b));
}

export function overlaps(a: CharSet, b: CharSet): boolean {
  return intersect(a, b).length > 0;
}

export function covers(outer: CharSet, inner: CharSet): boolean {
  return subtract(inner, outer).length === 0;
}

export function contains(set: CharSet, code: number): boolean {
  return set.some(([first, last]) => first <= code && code <= last);
}

export function sizeOf(set: CharSet): number {
  return set.reduce((size, [first, last]) => size + last - first + 1, 0);
}
