declare let $value: unknown;
declare const $units: Uint16Array;

/** Ends a rule's match. */
export const $give = (end: number, value: unknown): number => (($value = value), end);

/** The value of a short number without an exponent. Its digits and its power of ten are exact, so this rounds right. */
export function $number(start: number, end: number): number | undefined {
  const first = $units[start] === 0x2d ? start + 1 : start;
  let digits = 0;
  let scale = 0;
  if (end <= first || end - first > 15) return undefined;
  for (let pos = first; pos < end; pos++) {
    const digit = ($units[pos] as number) - 48;
    scale *= 10;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && scale === 0 && pos > first) scale = 1;
    else return undefined;
  }
  return (first > start ? -digits : digits) / (scale || 1);
}
