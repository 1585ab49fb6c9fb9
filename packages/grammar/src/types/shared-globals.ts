// The globals that Node and browsers both have, cut out of TypeScript's library for web workers. Code that passes with
// these alone needs no global that only one of them has.
const NAMES = `
AbortController AbortSignal Blob BroadcastChannel ByteLengthQueuingStrategy CompressionStream CountQueuingStrategy
Crypto CryptoKey CustomEvent DOMException DecompressionStream Event EventTarget File FormData Headers MessageChannel
MessageEvent MessagePort Performance ReadableStream Request Response SubtleCrypto TextDecoder TextDecoderStream
TextEncoder TextEncoderStream TransformStream URL URLSearchParams WebAssembly WritableStream atob btoa clearInterval
clearTimeout console crypto fetch performance queueMicrotask setInterval setTimeout structuredClone`
  .trim()
  .split(/\s/);

const MENTION = new RegExp(String.raw`\b(?:${NAMES.join("|")})\b`);
let declarations: string | undefined;

export function mentionsSharedGlobal(text: string): boolean {
  return MENTION.test(text);
}

/** The workers' other values, such as `name` and `self`, are renamed so that using one is an error. */
export function sharedGlobalsFrom(readWorkerLibrary: () => string): string {
  declarations ??= readWorkerLibrary().replace(
    /\b(declare (?:var|function) )(\w+)/g,
    (whole, start: string, name: string) => (NAMES.includes(name) ? whole : `${start}$$worker_${name}`),
  );
  return declarations;
}
