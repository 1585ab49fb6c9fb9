// An attempt that looks at the end of an unfinished buffer counts for nothing, so it is given up on the spot.
import { $anyCase, $matchEnd } from "../matching/matching.js";
import type { $Run } from "../run/run.js";
import { $matchingBytes } from "../sources/bytes.js";
import type { $Mapping } from "../sources/mapping.js";

/** The outermost window of a stream: the part of it that a pass can see. */
export class $StreamWindow implements $Mapping {
  readonly starts: readonly number[] = [0];
  readonly origins: readonly number[];
  /** Whether more follows its end. */
  readonly isOpen: boolean;
  starved: boolean = false;
  private readonly base: number;

  constructor(base: number, isOpen: boolean) {
    this.origins = [base];
    this.base = base;
    this.isOpen = isOpen;
  }

  origin(pos: number): number {
    return this.base + pos;
  }

  index(offset: number): number {
    return Math.max(0, offset - this.base);
  }
}

/** Returns only if the input, or the window that stands for it, truly ends here. */
export function $reachEnd(run: $Run): void {
  const { window } = run;
  if (!(window instanceof $StreamWindow && window.isOpen)) return;
  window.starved = true;
  throw run;
}

/** Reaches the end if the input stops partway through `text`, in any case. Folding keeps a character's length. */
export function $reachEndInText(run: $Run, input: string, pos: number, text: string): void {
  const rest = input.length - pos;
  if (rest < text.length && $matchEnd($anyCase(text.slice(0, rest)), input, pos) >= 0) $reachEnd(run);
}

export function $reachEndInBytes(run: $Run, input: Uint8Array, pos: number, bytes: Uint8Array, anyCase: boolean): void {
  const rest = input.length - pos;
  if (rest < bytes.length && $matchingBytes(input, pos, bytes, anyCase) === rest) $reachEnd(run);
}
