import type { $Source } from "../sources/source.js";

/** What has arrived of a stream and is still needed. */
export interface $Buffer<Input> {
  /** The offset at which what has arrived ends. */
  readonly length: number;
  /** Why nothing can follow `length`, though the stream goes on. */
  readonly fault: string | undefined;
  add(chunk: unknown): void;
  end(): void;
  /** Lets go of what lies before `offset`, but for the little that `sof`, line starts and excerpts look back at. */
  snapshot(offset: number, ended: boolean): $Snapshot<Input>;
}

/** Never changes, as values and errors keep referring to it. */
export interface $Snapshot<Input> {
  /** The offset at which its input begins. */
  readonly base: number;
  /** The input up to this offset, or just past it if that is inside a character. */
  upTo(offset: number): Input;
  /** With `shown`, an excerpt stops at that offset, or at the error's end if that is further. */
  source(shown?: number): $StreamSource;
}

export interface $StreamSource extends $Source {
  /** Whether it has given an answer that what is yet to arrive could change. */
  starved: boolean;
}
