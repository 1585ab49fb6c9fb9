// Engines read a typed array much faster than a string, so a text is copied into one, which serves the next parse too.
// A long text is copied a stretch at a time as it is read, and the array is 0 wherever nothing has been copied.

declare const $input: string;
declare const $end: number;
declare const $copy: $Copy;

export type $Bytes = { write(text: string, offset: number, encoding: "utf16le"): number };

/** `bytes` is the same memory as a Node `Buffer`, which copies fastest. All from `low` to `high` may need wiping. */
export type $Copy = { units: Uint16Array; bytes: $Bytes | undefined; low: number; high: number; isFree: boolean };

let $short: $Copy | undefined;
/** Kept only until the collector wants it. */
let $long: WeakRef<$Copy> | undefined;

/** Whoever is done with the copy sets its `isFree`. */
export function $borrow(text: string): $Copy {
  const { length } = text;
  let copy = length < 1024 ? $short : $long?.deref();
  if (!copy?.isFree || copy.units.length <= length) {
    const units = new Uint16Array(Math.max(length + 1, 1024));
    const bytes = (globalThis as { Buffer?: { from(memory: unknown): $Bytes } }).Buffer?.from(units.buffer);
    copy = { units, bytes, low: 0, high: 0, isFree: true };
    if (length < 1024) $short = copy;
    else $long = new WeakRef(copy);
  }
  if (length < 1024) $write(copy, text, 0, length)[length] = 0;
  else copy.units.fill(0, copy.low, copy.high);
  copy.low = length;
  copy.high = 0;
  copy.isFree = false;
  return copy;
}

export function $write({ units, bytes }: $Copy, text: string, from: number, to: number): Uint16Array {
  if (bytes && to - from > 64) bytes.write(text.slice(from, to), from * 2, "utf16le");
  else for (let at = from; at < to; at++) units[at] = "".charCodeAt.call(text, at);
  return units;
}

/** The unit at an index where the copy has 0, or -1 at the end. */
export function $load(pos: number): number {
  if (pos >= $end || "".charCodeAt.call($input, pos) === 0) return pos < $end ? 0 : -1;
  const from = pos & -128;
  const to = Math.min($end, from + 512 + Math.min(Math.max($copy.high - $copy.low, 0), 32768));
  [$copy.low, $copy.high] = [Math.min($copy.low, from), Math.max($copy.high, to)];
  return $write($copy, $input, from, to)[pos] as number;
}
