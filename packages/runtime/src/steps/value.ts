declare let $value: unknown;
declare const $units: Uint16Array;

/** Ends a rule's match. */
export const $give = (end: number, value: unknown): number => (($value = value), end);

/** More than 9 for what is no digit. */
export const $digitAt = (pos: number): number => (($units[pos] as number) - 48) >>> 0;

/** The value of a short number without an exponent, unless `Number` might round it otherwise. */
export const $number = (start: number, end: number): number | undefined => {
  const sign = $units[start] === 0x2d ? -1 : 1;
  let pos = sign < 0 ? start + 1 : start;
  if (end <= pos || end - pos > 18 || $digitAt(pos) > 9) return undefined;
  let whole = 0;
  let part = 0;
  let scale = 1;
  for (; pos < end && $digitAt(pos) < 10; pos++) whole = whole * 10 + $digitAt(pos);
  if ($units[pos] === 0x2e) for (; ++pos < end && $digitAt(pos) < 10; scale *= 10) part = part * 10 + $digitAt(pos);
  if (pos < end || whole >= 2 ** 53) return undefined;
  // One division of exact numbers rounds right.
  if (whole * scale + part < 2 ** 53) return (sign * (whole * scale + part)) / scale;
  // The true fraction lies between these two, so where they give one sum, it does too.
  const value = whole + (part / scale) * (1 + 2 ** -51);
  return value === whole + (part / scale) * (1 - 2 ** -51) ? sign * value : undefined;
};
