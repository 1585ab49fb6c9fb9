// Inside a window, indexes count from the window's start. Offsets always count in the original input.

/**
 * How a text that is joined from stretches of the original input leads back to it. `starts` and `origins` say where
 * each stretch begins, here and there. `index` gives the first index that stands for an offset or a later one.
 */
export type $Mapping = {
  starts: readonly number[];
  origins: readonly number[];
  origin(pos: number): number;
  index(offset: number): number;
};

export function $origin(run: { window?: $Mapping | undefined }, pos: number): number {
  return run.window ? run.window.origin(pos) : pos;
}

export function $range(
  run: { window?: $Mapping | undefined },
  start: number,
  end: number,
): { start: number; end: number } {
  return { start: $origin(run, start < end ? start : end), end: $origin(run, end) };
}
