import { type $Codecs, $codecs, $decode, $encode } from "../sources/bytes.js";

/** Decodes UTF-8 chunk by chunk, up to the first byte that is wrong. */
export class $Utf8Reader {
  /** Says which byte that is. */
  fault: string | undefined = undefined;
  private readonly strict: InstanceType<$Codecs["TextDecoder"]>;
  /** The start of a character that the last chunk cut, and its offset in bytes. */
  private held = new Uint8Array(0);
  private offset = 0;

  constructor() {
    this.strict = new $codecs.TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  }

  read(chunk: Uint8Array): string {
    let bytes = chunk;
    if (this.held.length > 0) {
      bytes = new Uint8Array(this.held.length + chunk.length);
      bytes.set(this.held);
      bytes.set(chunk, this.held.length);
    }
    // Decoders are fastest when they are not asked to stream.
    const whole = bytes.subarray(0, $wholeCharacters(bytes));
    let text: string;
    try {
      text = this.strict.decode(whole);
    } catch (error) {
      if (!(error instanceof Error && error.name === "TypeError")) throw error;
      const valid = $validUtf8(whole);
      this.refuse(whole[valid], this.offset + valid);
      return $decode(whole, 0, valid);
    }
    this.held = new Uint8Array(bytes.subarray(whole.length));
    this.offset += whole.length;
    return text;
  }

  end(): void {
    if (this.held.length > 0) this.refuse(this.held[0], this.offset);
  }

  private refuse(byte: number | undefined, offset: number): void {
    this.fault ??= `The input is not valid UTF-8: 0x${byte?.toString(16)} at byte offset ${offset} begins no character.`;
  }
}

/** The length without a last character that lacks some of its bytes. */
export function $wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** How many bytes come before the first that decodes to U+FFFD without spelling it. */
export function $validUtf8(bytes: Uint8Array): number {
  let length = 0;
  for (const piece of $decode(bytes, 0, bytes.length).split("\ufffd")) {
    length += $encode(piece).length;
    if (bytes[length] !== 0xef || bytes[length + 1] !== 0xbf || bytes[length + 2] !== 0xbd) break;
    length += 3;
  }
  return length;
}
