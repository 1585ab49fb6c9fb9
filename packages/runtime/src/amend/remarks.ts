import type { $Remark } from "../errors/failure.js";
import type { $Run } from "../run/run.js";
import { $origin } from "../sources/mapping.js";

/** Files the remark under both of its places. A comment bears on all that follows it, so those are filed under -1 too. */
export function $remark(run: $Run, kind: $Remark["kind"], text: string, start: number, at: number): void {
  if (kind === "bracket" && at < run.from) return;
  const remark = { kind, text, start: $origin(run, start), at: $origin(run, at) };
  const filed = (run.remarks ??= new Map<number, $Remark[]>());
  const places = kind === "bracket" ? [remark.at] : [remark.start, remark.at];
  for (const place of kind === "comment" || kind === "opening" ? [-1] : places) {
    if (!filed.get(place)?.push(remark)) filed.set(place, [remark]);
  }
}

/** The outermost first. The order does not hang on that in which they were made, which optimizations change. */
export function $remarksAt(run: $Run, place: number): $Remark[] {
  const order = (a: $Remark, b: $Remark): number =>
    a.start - b.start || b.at - a.at || (a.kind + a.text < b.kind + b.text ? -1 : 1);
  return run.remarks?.get(place)?.sort(order) ?? [];
}
