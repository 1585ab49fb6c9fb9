// Bytes to text. A byte-order mark decides; without one the text is UTF-8, unless the user names another encoding.
// Nothing is guessed, and no bad byte is replaced.
import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { Exit, Failure } from "../failure.js";

export interface Decoding {
  readonly path: string;
  /** Used for a file without a byte-order mark. */
  readonly encoding?: string | undefined;
  /** The same, but only where the file is not UTF-8. */
  readonly fallback?: string | undefined;
}

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const LONGEST_MARK = 4;
const HINT = "Save the file as UTF-8, or name its encoding, as in --encoding windows-1252.";

export function isEncoding(name: string): boolean {
  try {
    return new TextDecoder(name).encoding !== "";
  } catch {
    return false;
  }
}

/** Mostly Latin text in UTF-16 is valid UTF-8 too, with a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length >> 1, 64);
  const zeros = (side: number): number => bytes.subarray(0, pairs * 2).filter((b, i) => i % 2 === side && !b).length;
  if (pairs < 2) return undefined;
  if (zeros(0) === 0 && zeros(1) > pairs / 2) return "utf-16le";
  return zeros(1) === 0 && zeros(0) > pairs / 2 ? "utf-16be" : undefined;
}

function markedEncoding(start: Uint8Array): string | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, index) => start[index] === byte))?.[0];
}

function encodingOf(start: Uint8Array, { path, encoding, fallback }: Decoding): string {
  const refuse = (message: string, hint: string): never => {
    throw new Failure(message, { exit: Exit.problem, hint, at: { path, line: 1, column: 1 } });
  };
  const marked = markedEncoding(start);
  if (marked === "utf-32") refuse("This is UTF-32, which not even --encoding reads.", "Save the file as UTF-8.");
  const named = marked ?? encoding;
  if (named) return named;
  const wide = unmarkedUtf16(start);
  if (fallback && (wide || !isUtf8(start))) return fallback;
  if (wide) {
    refuse("This looks like UTF-16 without a byte-order mark.", `Save the file as UTF-8, or pass --encoding ${wide}.`);
  }
  return "utf-8";
}

/** Decodes a file piece by piece, and knows the line and column that it has reached. */
class Decoder {
  readonly #path: string;
  readonly #ahead: TextDecoder;
  /** Runs one piece behind, so that a piece that was refused can be read again up to its bad byte. */
  readonly #behind: TextDecoder;
  #line = 1;
  #column = 1;
  #afterReturn = false;

  constructor(start: Uint8Array, decoding: Decoding) {
    const encoding = encodingOf(start, decoding);
    this.#path = decoding.path;
    this.#ahead = new TextDecoder(encoding, { fatal: true });
    this.#behind = new TextDecoder(encoding, { fatal: true });
  }

  /** Gives the text up to the first bad byte, and the failure that is due after it. */
  read(bytes: Uint8Array, isLast: boolean): { text: string; failure?: Failure } {
    let text: string;
    try {
      // Only as a stream do all versions of Node tell windows-1252 from Latin-1.
      text = this.#ahead.decode(bytes, { stream: true }) + (isLast ? this.#ahead.decode() : "");
    } catch {
      text = this.#upToBadByte(bytes);
      this.#pass(text);
      const at = { path: this.#path, line: this.#line, column: this.#column };
      const message = `The bytes here are not valid ${this.#ahead.encoding.toUpperCase()}.`;
      return { text, failure: new Failure(message, { exit: Exit.problem, hint: HINT, at }) };
    }
    if (!isLast) this.#pass(this.#behind.decode(bytes, { stream: true }));
    return { text };
  }

  #upToBadByte(bytes: Uint8Array): string {
    let text = "";
    try {
      for (const byte of bytes) text += this.#behind.decode(Uint8Array.of(byte), { stream: true });
    } catch {
      // This is the byte.
    }
    return text;
  }

  #pass(text: string): void {
    if (text === "") return;
    let lineStart = 1 - this.#column;
    for (const { 0: lineEnd, index } of text.matchAll(/\r\n?|\n/g)) {
      if (!(index === 0 && lineEnd === "\n" && this.#afterReturn)) this.#line++;
      lineStart = index + lineEnd.length;
    }
    this.#column = text.length - lineStart + 1;
    this.#afterReturn = text.endsWith("\r");
  }
}

export function decode(bytes: Uint8Array, decoding: Decoding): string {
  const { text, failure } = new Decoder(bytes, decoding).read(bytes, true);
  if (failure) throw failure;
  return text;
}

/** The text as bytes in the encoding of `old`, and with its byte-order mark if it has one. */
export function encodeLike(old: Uint8Array, text: string): Uint8Array {
  const encoding = markedEncoding(old);
  if (encoding === undefined) return Buffer.from(text);
  const bytes = Buffer.from(`\uFEFF${text}`, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

function mayBeginMark(bytes: Uint8Array): boolean {
  return bytes.length < LONGEST_MARK && MARKS.some(([, mark]) => bytes.every((byte, index) => mark[index] === byte));
}

export async function* decodeChunks(chunks: AsyncIterable<Uint8Array>, decoding: Decoding): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let held: Uint8Array = new Uint8Array();
  function* read(bytes: Uint8Array, isLast: boolean): Generator<string> {
    decoder ??= new Decoder(bytes, decoding);
    const { text, failure } = decoder.read(bytes, isLast);
    yield text;
    if (failure) throw failure;
  }
  for await (const chunk of chunks) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    if (!decoder && mayBeginMark(held)) continue;
    yield* read(held, false);
    held = new Uint8Array();
  }
  yield* read(held, true);
}
