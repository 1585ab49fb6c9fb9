import type { $Errors, $Failure } from "../errors/failure.js";
import { $enterFrame, $errorsOutside, $failureOutside } from "../errors/frames.js";
import type { $Run } from "../run/run.js";

/** What a match left behind besides its end and value. Most entries have none of it. */
export interface $Aftermath {
  readonly state: readonly unknown[] | undefined;
  readonly errors: $Errors | undefined;
  readonly fatalAt: number;
  readonly failure: $Failure | undefined;
  readonly fatal: $Failure | undefined;
}

/**
 * One rule's outcomes in one run: a hash table by offset and key, which grows with its entries and not with the input.
 * Objects have no hash, and one that is built anew for each try never comes again. So of the entries that differ only
 * in objects, the latest eight are kept.
 */
export class $Memo {
  /** By entry. Entries are numbered from 1, so that 0 can mean none. */
  readonly values: unknown[] = [undefined];
  private readonly keys: (readonly unknown[] | undefined)[] = [];
  private readonly aftermaths: ($Aftermath | undefined)[] = [];
  /** Four numbers for each entry: its place, its end and the next in its bucket; and the first in bucket n. */
  private cells = new Int32Array(16);
  private mask = 3;
  private readonly run: $Run;
  private readonly recovers: boolean;

  constructor(run: $Run, recovers: boolean) {
    this.run = run;
    this.recovers = recovers;
  }

  /** The entry for this offset and key. If there is none, gives 0, and `store` must follow. */
  find(pos: number, key?: readonly unknown[]): number {
    const { cells } = this;
    const place = this.place(pos, key);
    for (let entry = cells[(place & this.mask) * 4 + 3] ?? 0; entry > 0; entry = cells[entry * 4 + 2] ?? 0) {
      if (cells[entry * 4] === place && (!key || $sameKey(key, this.keys[entry]))) return entry;
    }
    this.run.log?.open();
    if (this.recovers) $enterFrame(this.run);
    return 0;
  }

  /** Gives `end`. */
  store(pos: number, end: number, value: unknown, key?: readonly unknown[], state?: readonly unknown[]): number {
    const place = this.place(pos, key);
    const entry = (key && this.evict(place)) || this.values.length;
    this.values[entry] = end < 0 ? undefined : value;
    if (entry > this.mask) this.grow();
    this.cells[entry * 4] = place;
    this.cells[entry * 4 + 1] = end;
    this.link(entry);
    if (key) this.keys[entry] = key;

    const { run } = this;
    const { log, fatalAt, errors } = run;
    if (this.recovers) {
      run.errors = run.frame?.earlier;
      run.frame = run.frame?.outer;
    }
    const recovered = this.recovers ? errors : undefined;
    const failure = log?.take();
    if (!state && !failure && !recovered && fatalAt < 0) return end;
    this.aftermaths[entry] = { state, errors: recovered, fatalAt, failure, fatal: log?.fatal };
    return this.replay(entry);
  }

  /** Does again what the entry's match did to the run, and gives its end. */
  replay(entry: number): number {
    const aftermath = entry < this.aftermaths.length ? this.aftermaths[entry] : undefined;
    if (aftermath) {
      const { run } = this;
      const frame = { earlier: run.errors };
      run.errors = $errorsOutside(frame, aftermath.errors);
      run.fatalAt = aftermath.fatalAt;
      if (run.log) {
        run.log.add($failureOutside(frame, aftermath.failure));
        run.log.fatal = $failureOutside(frame, aftermath.fatal);
      }
    }
    return this.cells[entry * 4 + 1] ?? -1;
  }

  /** The value that the entry's match left in the nth of the state variables given to `store`. */
  state(entry: number, index: number): unknown {
    return this.aftermaths[entry]?.state?.[index];
  }

  /** Every window counts from 0. Without this shift their entries would share a few buckets, in ever longer chains. */
  private place(pos: number, key: readonly unknown[] | undefined): number {
    const { window } = this.run;
    return ((window ? pos + window.origin(0) : pos) + (key ? $hashOf(key) : 0)) | 0;
  }

  /** If the place has its fill of entries, takes the oldest out of its bucket and gives it. Gives 0 if not. */
  private evict(place: number): number {
    const { cells } = this;
    let count = 0;
    for (let link = (place & this.mask) * 4 + 3, entry; (entry = cells[link] ?? 0) > 0; link = entry * 4 + 2) {
      if (cells[entry * 4] !== place || ++count < 8) continue;
      cells[link] = cells[entry * 4 + 2] ?? 0;
      if (entry < this.aftermaths.length) this.aftermaths[entry] = undefined;
      return entry;
    }
    return 0;
  }

  private link(entry: number): void {
    const { cells } = this;
    const bucket = ((cells[entry * 4] ?? 0) & this.mask) * 4 + 3;
    cells[entry * 4 + 2] = cells[bucket] ?? 0;
    cells[bucket] = entry;
  }

  private grow(): void {
    const old = this.cells;
    const count = this.mask + 1;
    this.cells = new Int32Array(old.length * 4);
    this.mask = count * 4 - 1;
    for (let entry = 1; entry < count; entry++) {
      this.cells[entry * 4] = old[entry * 4] ?? 0;
      this.cells[entry * 4 + 1] = old[entry * 4 + 1] ?? 0;
      this.link(entry);
    }
  }
}

/** Of a long string, only the length and the end count. */
export function $hashOf(key: readonly unknown[]): number {
  let hash = 0;
  for (const part of key) {
    if (typeof part === "string") {
      for (let i = Math.max(0, part.length - 16); i < part.length; i++) hash = (hash * 31 + part.charCodeAt(i)) | 0;
    }
    const own = typeof part === "string" ? part.length : typeof part === "number" ? part : +(part === true);
    hash = Math.imul(hash ^ own ^ (hash >>> 15), 0x2c1b3c6d);
  }
  return hash;
}

export function $sameKey(a: readonly unknown[], b: readonly unknown[] | undefined): boolean {
  return a.every((part, index) => Object.is(part, b?.[index]));
}
