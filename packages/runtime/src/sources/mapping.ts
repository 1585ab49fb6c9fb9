// Inside a window, indexes count from the window's start. Offsets always count in the original input.

/** How a text leads back to the original input. `index` gives the first index that stands for an offset or a later one. */
export type $Mapping = $Stretches & { origin(pos: number): number; index(offset: number): number };

/** Where each stretch of a joined text begins, in that text and in the original. */
export type $Stretches = { starts: readonly number[]; origins: readonly number[] };

export type $Mapped = { window?: $Mapping | undefined };

export type $Range = { start: number; end: number };

export const $origin = (run: $Mapped, pos: number): number => (run.window ? run.window.origin(pos) : pos);

export function $range(run: $Mapped, start: number, end: number): $Range {
  return { start: $origin(run, start < end ? start : end), end: $origin(run, end) };
}
