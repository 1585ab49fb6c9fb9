// From the text in the editor to what each kind of grammar reads.
import type { Input } from "@pcgen/grammar/src/testing/parser-module.js";
import type { Runnable } from "@pcgen/grammar/src/testing/runnable.js";
import type { Span } from "./protocol.js";

export interface Decoded {
  readonly input: Input;
  /** Where a stretch of the input is written in the text. */
  readonly spanOf: (start: number, end: number) => Span;
}

export class BadInput extends Error {}

export function decode(text: string, kind: Runnable["input"]): Decoded {
  if (kind === "text") return { input: text, spanOf: (start, end) => ({ start, end }) };
  const { input, starts, ends } = kind === "bytes" ? bytesIn(text) : tokensIn(text);
  const spanOf = (first: number, next: number): Span => {
    const start = starts[first] ?? ends.at(-1) ?? 0;
    return { start, end: next > first ? (ends[next - 1] ?? start) : start };
  };
  return { input, spanOf };
}

interface Items {
  readonly input: Input;
  readonly starts: number[];
  readonly ends: number[];
}

/** UTF-8, in which `\xNN` stands for any byte. */
function bytesIn(text: string): Items {
  const encoder = new TextEncoder();
  const [bytes, starts, ends]: [number[], number[], number[]] = [[], [], []];
  for (const { 0: written, 1: hex, index } of text.matchAll(/\\x([0-9a-fA-F]{2})|[^]/gu)) {
    const code = hex ? parseInt(hex, 16) : written.charCodeAt(0);
    for (const byte of hex || code < 0x80 ? [code] : encoder.encode(written)) {
      bytes.push(byte);
      starts.push(index);
      ends.push(index + written.length);
    }
  }
  return { input: Uint8Array.from(bytes), starts, ends };
}

function tokensIn(text: string): Items {
  const refusal = "The grammar reads tokens, so the input must be a JSON array of them.";
  let input: unknown;
  try {
    input = JSON.parse(text);
  } catch (error) {
    throw new BadInput(`${refusal} ${error instanceof Error ? error.message : ""}`);
  }
  if (!Array.isArray(input)) throw new BadInput(refusal);
  const [starts, ends]: [number[], number[]] = [[], []];
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s,:"[\]{}]+/g)) {
    const closes = piece === "]" || piece === "}";
    if (depth === 1 && !closes) starts.push(index);
    depth += closes ? -1 : piece === "[" || piece === "{" ? 1 : 0;
    if (depth === 1 && ends.length < starts.length) ends.push(index + piece.length);
  }
  return { input, starts, ends };
}
