// Engines read a typed array much faster than a string, so a text is copied into one, a stretch at a time as it is
// read. The array is 0 wherever nothing has been copied. It is wiped after each parse, and serves the next.
import { $NOWHERE } from "../run/run.js";

declare const $input: string;
declare const $end: number;
declare const $copy: $Copy;

export type $Bytes = { write(text: string, offset: number, encoding: "utf16le"): number };

/** `bytes` is the same memory as a Node `Buffer`, which copies fastest. All from `low` to `high` may need wiping. */
export type $Copy = { units: Uint16Array; bytes: $Bytes | undefined; low: number; high: number; stretch: number };

let $small: $Copy | undefined;
/** Kept only until the collector wants it. */
let $large: WeakRef<$Copy> | undefined;

export function $borrow(length: number): $Copy {
  const spare = length < 4096 ? $small : $large?.deref();
  if (length < 4096) $small = undefined;
  else $large = undefined;
  if (spare && spare.units.length > length) return spare;
  const units = new Uint16Array(Math.max(length + 1, 4096));
  const bytes = (globalThis as { Buffer?: { from(memory: unknown): $Bytes } }).Buffer?.from(units.buffer);
  return { units, bytes, low: $NOWHERE, high: 0, stretch: 256 };
}

export function $giveBack(copy: $Copy): void {
  copy.units.fill(0, copy.low, copy.high);
  copy.low = $NOWHERE;
  copy.high = 0;
  copy.stretch = 256;
  if (copy.units.length > 4096) $large = new WeakRef(copy);
  else $small = copy;
}

/** The unit at an index where the copy has 0, or -1 at the end. */
export function $load(pos: number): number {
  const c = pos < $end ? "".charCodeAt.call($input, pos) : -1;
  if (c <= 0) return c;
  const copy = $copy;
  const from = pos & -128;
  const to = Math.min($end, from + (copy.stretch = Math.min(copy.stretch * 2, 32768)));
  copy.low = Math.min(copy.low, from);
  copy.high = Math.max(copy.high, to);
  if (to - from > 48) copy.bytes?.write($input.slice(from, to), from * 2, "utf16le");
  if (copy.units[pos] !== c) for (let at = from; at < to; at++) copy.units[at] = "".charCodeAt.call($input, at);
  return c;
}
