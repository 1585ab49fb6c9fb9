import type { $Position } from "../errors/parse-error.js";
import type { $Found, $Source } from "./source.js";

export class $ByteSource implements $Source {
  readonly bytes: Uint8Array;
  readonly length: number;
  /** The offset of the first byte. */
  readonly base: number;

  constructor(bytes: Uint8Array, base: number = 0) {
    if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
      throw new TypeError("The input must be a Uint8Array.");
    }
    this.bytes = bytes;
    this.base = base;
    this.length = base + bytes.length;
  }

  position(offset: number): $Position {
    return { offset, line: 1, column: offset + 1 };
  }

  found(start: number, end: number): $Found | undefined {
    if (start >= this.length) return undefined;
    const last = Math.max(end, start + 1);
    const text = this.hex(start, Math.min(last, start + 8))
      .map((byte) => `0x${byte}`)
      .join(" ");
    return { text, description: last > start + 8 ? `${text} …` : text, end: last };
  }

  excerpt(start: number, end: number): string {
    const first = Math.max(this.base, start - 8);
    const address = first.toString(16).padStart(8, "0");
    const marked = Math.max(1, Math.min(end - start, 8));
    const carets = `${"   ".repeat(start - first)}${"^^ ".repeat(marked).trimEnd()}`;
    return `  ${address} | ${this.hex(first, start + 8).join(" ")}\n  ${" ".repeat(address.length)} | ${carets}`;
  }

  private hex(start: number, end: number): string[] {
    const bytes = this.bytes.subarray(start - this.base, end - this.base);
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"));
  }
}

/** Every host has these, but ECMAScript's own type declarations do not. */
export interface $Codecs {
  TextDecoder: new (
    label: string,
    options: { ignoreBOM?: boolean; fatal?: boolean },
  ) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };
  TextEncoder: new () => { encode(text: string): Uint8Array };
}

export const $codecs: $Codecs = globalThis as unknown as $Codecs;

export const $utf8: InstanceType<$Codecs["TextDecoder"]> = new $codecs.TextDecoder("utf-8", { ignoreBOM: true });

export function $decode(bytes: Uint8Array, start: number, end: number): string {
  return $utf8.decode(bytes.subarray(start, end));
}

export function $encode(text: string): Uint8Array {
  return new $codecs.TextEncoder().encode(text);
}

/** How many of `wanted` stand at `pos`. Only ASCII letters have cases. */
export function $matchingBytes(bytes: Uint8Array, pos: number, wanted: Uint8Array, ignoreCase: boolean): number {
  const fold = (byte = -1): number => (ignoreCase && byte >= 65 && byte <= 90 ? byte + 32 : byte);
  let count = 0;
  while (count < wanted.length && fold(bytes[pos + count]) === fold(wanted[count])) count++;
  return count;
}

/** The unsigned integer in the `size` bytes that end at `end`. */
export function $unsignedBefore(bytes: Uint8Array, end: number, size: number, littleEndian: boolean): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + (bytes[littleEndian ? end - 1 - i : end - size + i] ?? 0);
  return value;
}

export function $signedBefore(bytes: Uint8Array, end: number, size: number, littleEndian: boolean): number {
  const spare = 32 - 8 * size;
  return ($unsignedBefore(bytes, end, size, littleEndian) << spare) >> spare;
}

export function $viewBefore(bytes: Uint8Array, end: number, size: number): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + end - size, size);
}
