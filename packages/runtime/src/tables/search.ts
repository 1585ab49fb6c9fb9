import { $sameKey } from "./memo.js";

/** The last long stretch that a loop passed over while it looked for a closer. `key` is all else that it hung on. */
export interface $Search {
  readonly from: number;
  readonly to: number;
  readonly key?: readonly unknown[];
}

/** Where a search from `pos` can go on. Right after `escape` or half a character, it may be out of step with the last. */
export function $resumeSearch(
  last: $Search,
  pos: number,
  before: number,
  escape: number,
  key?: readonly unknown[],
): number {
  const isInStep = pos === last.from || (pos > last.from && before !== escape && (before & 0xfc00) !== 0xd800);
  return isInStep && pos < last.to && (!key || $sameKey(key, last.key)) ? last.to : pos;
}
