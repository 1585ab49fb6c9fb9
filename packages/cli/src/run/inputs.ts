// Where `pcgen run` gets its inputs, and in what form each kind of grammar takes them.
import { constants } from "node:buffer";
import fs from "node:fs";
import type { Input, Runnable } from "@pcgen/grammar/internal";
import { Exit, Failure, messageOf } from "../failure.js";
import { decodeChunks } from "../files/decode.js";
import { shown, STANDARD_INPUT } from "../files/paths.js";
import { fileFailure } from "../files/read.js";

export interface Source {
  /** As messages give it. */
  readonly name: string;
  readonly text?: string;
  readonly open: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

type Kind = Runnable["input"];

export function sourcesOf(files: readonly string[], text: string | undefined): Source[] {
  if (text !== undefined) {
    if (files.length > 0) throw new Failure("Give either --text or files, not both.");
    return [{ name: "<text>", text, open: () => [Buffer.from(text)] }];
  }
  return (files.length > 0 ? files : ["-"]).map((file) =>
    file === "-"
      ? { name: STANDARD_INPUT, open: () => process.stdin }
      : { name: shown(file), open: () => fs.createReadStream(file) },
  );
}

async function* bytesOf({ name, open }: Source): AsyncGenerator<Uint8Array> {
  try {
    // A plain view, so that values hold no Node buffers.
    for await (const chunk of open()) yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
  } catch (error) {
    throw fileFailure("read", name, error);
  }
}

function textOf(source: Source, encoding: string | undefined): AsyncIterable<string> | string[] {
  return source.text === undefined ? decodeChunks(bytesOf(source), { path: source.name, encoding }) : [source.text];
}

export function chunksOf(source: Source, kind: Kind, encoding: string | undefined): AsyncIterable<Input> | Input[] {
  return kind === "bytes" ? bytesOf(source) : textOf(source, encoding);
}

async function gather<T extends { length: number }>(
  chunks: AsyncIterable<T> | T[],
  name: string,
  limit: number,
): Promise<T[]> {
  const all: T[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > limit) {
      const hint = "A grammar with %stream reads an input of any size, one item at a time.";
      throw new Failure(`Cannot read ${name}: it is too large to hold at once.`, { hint });
    }
    all.push(chunk);
  }
  return all;
}

/** Tokens are written as a JSON array, which is what `pcgen run` prints for a lexer's grammar. */
export function tokensFrom(text: string, name: string): unknown[] {
  const refusal = (why: string): Failure =>
    new Failure(`The grammar reads tokens, so ${name} must be a JSON array of them.`, {
      exit: Exit.problem,
      hint: why,
    });
  let tokens: unknown;
  try {
    tokens = JSON.parse(text);
  } catch (error) {
    throw refusal(messageOf(error));
  }
  if (!Array.isArray(tokens)) throw refusal("It is JSON, but not an array.");
  return tokens;
}

export async function wholeOf(source: Source, kind: Kind, encoding: string | undefined): Promise<Input> {
  if (kind === "bytes") {
    const joined = Buffer.concat(await gather(bytesOf(source), source.name, 2 ** 31 - 1));
    return new Uint8Array(joined.buffer, joined.byteOffset, joined.length);
  }
  const text = (await gather(textOf(source, encoding), source.name, constants.MAX_STRING_LENGTH)).join("");
  return kind === "tokens" ? tokensFrom(text, source.name) : text;
}
