import { type $Mapping, $origin } from "../sources/mapping.js";
import { $lastAtMost } from "../sources/text.js";
import { type $Run, $stop } from "./run.js";

export class $Window implements $Mapping {
  readonly starts: number[] = [];
  readonly origins: number[] = [];

  origin(pos: number): number {
    const stretch = $lastAtMost(this.starts, pos);
    return (this.origins[stretch] ?? 0) + pos - (this.starts[stretch] ?? 0);
  }

  index(offset: number): number {
    const stretch = $lastAtMost(this.origins, offset - 1);
    const pos = (this.starts[stretch] ?? 0) + Math.max(0, offset - (this.origins[stretch] ?? 0));
    return Math.min(pos, this.starts[stretch + 1] ?? pos);
  }

  /** Lets `at` and what follows stand for the indexes from `start` to `end` of the window around this one. */
  add(at: number, outer: $Mapping | undefined, start: number, end: number): this {
    this.starts.push(at);
    this.origins.push(outer ? outer.origin(start) : start);
    if (!outer) return this;
    for (let next = $lastAtMost(outer.starts, start) + 1; (outer.starts[next] ?? Infinity) <= end; next++) {
      this.starts.push(at + (outer.starts[next] ?? 0) - start);
      this.origins.push(outer.origins[next] ?? 0);
    }
    return this;
  }
}

/** Makes the stretch from `start` to `end` the run's window. */
export function $narrow(run: $Run, start: number, end: number): void {
  run.window = new $Window().add(0, run.window, start, end);
}

/** Makes the pieces, each followed by LF, the run's window, and gives its text. They lie from `start` to `end`. */
export function $joinLines(
  run: $Run,
  input: string,
  pieces: readonly { start: number; end: number }[],
  start: number,
  end: number,
): string {
  const outer = run.window;
  const window = new $Window();
  const lines: string[] = [];
  const last = $origin(run, end);
  let reached = $origin(run, start);
  let length = 0;
  for (const piece of pieces) {
    const isWhole = Number.isInteger(piece.start) && Number.isInteger(piece.end);
    if (!(isWhole && reached <= piece.start && piece.start <= piece.end && piece.end <= last)) {
      $stop(run, "The pieces for map_lines must ascend, and lie inside what was matched.", start, end);
    }
    const from = outer ? outer.index(piece.start) : piece.start;
    const to = outer ? outer.index(piece.end) : piece.end;
    window.add(length, outer, from, to);
    lines.push(input.slice(from, to), "\n");
    length += to - from + 1;
    reached = piece.end;
  }
  run.window = window.add(length, outer, end, end);
  return lines.join("");
}
