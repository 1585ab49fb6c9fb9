// Work in a link's fragment, which a browser sends to no server: its JSON, deflated, in base64url.

const PREFIX = "#v1=";
/** A short link can inflate to gigabytes. */
const MOST_BYTES = 16_000_000;

export const isLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function fragmentOf(content: unknown): Promise<string> {
  const packed = new Blob([JSON.stringify(content)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives nothing if the link is damaged or too large. */
export async function contentOf(fragment: string): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      if ((size += chunk.length) > MOST_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (char) => char.charCodeAt(0))]).stream();
    return await new Response(packed.pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(limit)).json();
  } catch {
    return undefined;
  }
}
