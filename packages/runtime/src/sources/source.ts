import type { $Position } from "../errors/parse-error.js";

/** The input as errors and locations see it. */
export interface $Source {
  readonly length: number;
  position(offset: number): $Position;
  /** What stands from `start` to `end`, or just at `start` if they are equal. Undefined at the end of input. */
  found(start: number, end: number): $Found | undefined;
  excerpt(start: number, end: number): string;
}

export type $Found = { text: string; description: string; end: number };
