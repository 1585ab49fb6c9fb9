import { $ByteSource } from "../sources/bytes.js";
import type { $Buffer, $Snapshot, $StreamSource } from "./buffer.js";

export function $isBytes(chunk: unknown): chunk is Uint8Array {
  return ArrayBuffer.isView(chunk) && (chunk as Uint8Array).BYTES_PER_ELEMENT === 1;
}

/** Chunks are copied, as a source may fill one array again. No byte is ever overwritten, as values are views. */
export class $ByteBuffer implements $Buffer<Uint8Array> {
  length: number = 0;
  readonly fault: undefined = undefined;
  private store = new Uint8Array(0);
  /** The offsets of the store's first byte, and of the first that is still needed. */
  private base = 0;
  private needed = 0;

  add(chunk: unknown): void {
    if (!$isBytes(chunk)) throw new TypeError("A chunk must be a Uint8Array.");
    if (this.length + chunk.length > this.base + this.store.length) {
      const kept = this.store.subarray(this.needed - this.base, this.length - this.base);
      this.store = new Uint8Array(Math.max(4096, 2 * kept.length + chunk.length));
      this.store.set(kept);
      this.base = this.needed;
    }
    this.store.set(chunk, this.length - this.base);
    this.length += chunk.length;
  }

  end(): void {}

  snapshot(offset: number, ended: boolean): $Snapshot<Uint8Array> {
    const base = (this.needed = Math.max(0, offset - 8));
    const bytes = this.store.subarray(base - this.base, this.length - this.base);
    return {
      base,
      upTo: (end) => bytes.subarray(0, end - base),
      source: (shown = 0) => $byteStreamSource(new $ByteSource(bytes, base), ended, shown),
    };
  }
}

/** A peer may wait for an answer after any byte, so an excerpt shows none that the error could be found without. */
export function $byteStreamSource(known: $ByteSource, ended: boolean, shown: number): $StreamSource {
  const { bytes, base, length } = known;
  return {
    length,
    starved: false,
    position: (offset) => known.position(offset),
    found(start, end) {
      if (start >= length && !ended) this.starved = true;
      return known.found(start, end);
    },
    excerpt: (start, end) => new $ByteSource(bytes.subarray(0, Math.max(end, shown) - base), base).excerpt(start, end),
  };
}
