import type { $ItemParser } from "./batch.js";
import type { $Buffer } from "./buffer.js";
import { $Items, type $StreamOptions } from "./items.js";

/** Not every browser can iterate over a web stream. */
export interface $WebStream<Chunk> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type $Chunks<Chunk> = Iterable<Chunk> | AsyncIterable<Chunk> | $WebStream<Chunk>;

export function $parseStream<Input extends { readonly length: number }>(
  parser: $ItemParser<Input>,
  buffer: $Buffer<Input>,
  chunks: $Chunks<unknown>,
  options: $StreamOptions = {},
): AsyncGenerator<unknown> {
  const items = new $Items(parser, buffer, options);
  const source = $iterableOf(chunks);
  async function* batches(): AsyncGenerator<unknown[], void> {
    for await (const chunk of source) {
      buffer.add(chunk);
      for (const values of items.settled(false)) yield values;
    }
    buffer.end();
    for (const values of items.settled(true)) yield values;
  }
  return $oneByOne(batches(), () => $closeUnread(chunks));
}

export function $iterableOf(chunks: $Chunks<unknown>): Iterable<unknown> | AsyncIterable<unknown> {
  const members = Object(chunks) as object;
  if (Symbol.asyncIterator in members || Symbol.iterator in members) return chunks as AsyncIterable<unknown>;
  if ("getReader" in members) return $readAll(chunks as $WebStream<unknown>);
  throw new TypeError("The chunks must be an iterable, an async iterable or a ReadableStream.");
}

export async function* $readAll(stream: $WebStream<unknown>): AsyncGenerator<unknown, void> {
  const reader = stream.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    const cancelled = reader.cancel();
    reader.releaseLock();
    await cancelled;
  }
}

/** Closes a source that no loop has opened, and so none will close. */
export async function $closeUnread(chunks: $Chunks<unknown>): Promise<void> {
  const source = chunks as { destroy?(): unknown; cancel?(): unknown; return?(): unknown };
  await (source.destroy ?? source.cancel ?? source.return)?.call(source);
}

/**
 * An async generator of the values in the batches. Resuming one costs about as much as parsing a short item, so while
 * it rests at a `yield` with no call waiting, `next` hands out the batch's other values itself.
 */
export function $oneByOne(
  batches: AsyncIterable<unknown[]>,
  closeUnread: () => Promise<void>,
): AsyncGenerator<unknown> {
  let ready: unknown[] = [];
  let taken = 0;
  let waiting = 0;
  let isUnread = true;
  async function* values(): AsyncGenerator<unknown> {
    try {
      for await (ready of batches) for (taken = 0; taken < ready.length;) yield ready[taken++];
    } finally {
      ready = [];
    }
  }

  const generator = values();
  for (const method of ["next", "return", "throw"] as const) {
    const resume = generator[method].bind(generator) as (value?: unknown) => Promise<IteratorResult<unknown>>;
    generator[method] = (value?: unknown) => {
      const closing = isUnread && method !== "next" ? closeUnread() : undefined;
      isUnread = false;
      waiting++;
      return resume(value).finally(() => (waiting--, closing));
    };
  }
  const { next } = generator;
  generator.next = () => {
    if (waiting > 0 || taken >= ready.length) return next();
    const value = ready[taken];
    // `yield` awaits a promise.
    if (typeof (value as { then?: unknown } | null | undefined)?.then === "function") return next();
    taken++;
    return Promise.resolve({ value, done: false });
  };
  return generator;
}
