import type { $Remark } from "../errors/failure.js";
import type { $Run } from "../run/run.js";
import { $origin } from "../sources/mapping.js";

/** Files the remark under its places. A comment bears on all that follows it, so the first is filed under -1. */
export function $remark(run: $Run, kind: $Remark["kind"], text: string, start: number, at: number): void {
  if (kind === "bracket" && at < run.from) return;
  const remark = { kind, text, start: $origin(run, start), at: $origin(run, at) };
  const filed = (run.remarks ??= new Map<number, $Remark[]>());
  if (kind === "opening") {
    const rest = $remarksAt(run, remark.at).find((inner) => inner.start === remark.at && $ranOut(inner, run));
    if (rest) $remark(run, "comment", rest.text, start, at);
  } else if (kind === "comment") filed.set(-1, [remark, ...$remarksAt(run, -1)].sort($outermostFirst).slice(0, 1));
  else {
    for (const place of kind === "bracket" ? [remark.at] : [remark.start, remark.at])
      if (!filed.get(place)?.push(remark)) filed.set(place, [remark]);
  }
}

export function $remarksAt(run: $Run, place: number): $Remark[] {
  return run.remarks?.get(place)?.sort($outermostFirst) ?? [];
}

/** Nothing may hang on the order in which remarks were made, which optimizations change. */
export const $outermostFirst = (a: $Remark, b: $Remark): number =>
  a.start - b.start || b.at - a.at || (a.kind + a.text < b.kind + b.text ? -1 : 1);

/** Whether the closer is nowhere to be found, rather than something being wrong before it. */
export function $ranOut({ kind, at }: $Remark, { source }: $Run): boolean {
  if (kind !== "string" && kind !== "text") return kind === "search";
  const next = source.found(at, 0)?.text ?? "\n";
  return next === "\n" || next === "\r" || (next === "\\" && !source.found(at + 1, 0));
}
