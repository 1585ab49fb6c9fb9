// The host's files, as the compiler reads them. TypeScript and Prettier read their own.
import { host } from "./host.js";
import { path } from "./path.js";

export const { exists, isNodeModule, resolveRequire } = host;

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. Gives `undefined` if there is no such file. */
export function readText(file: string): string | undefined {
  const bytes = host.readBytes(file);
  if (!bytes) return undefined;
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  try {
    const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Error("it is neither UTF-8 nor UTF-16 with a byte-order mark.", { cause: error });
  }
}

/** For a file that another tool owns, and will complain of if it is damaged. */
export function readTextIfAble(file: string): string | undefined {
  try {
    return readText(file);
  } catch {
    return undefined;
  }
}

/** The absolute path with its symbolic links followed, as far as it exists. One file has one such path. */
export function realPathOf(file: string): string {
  const absolute = path.resolve(file);
  const real = host.realPath(absolute);
  if (real !== undefined) return real;
  const folder = path.dirname(absolute);
  // What is left in the end is a root, such as `c:\`.
  return folder === absolute ? absolute.toUpperCase() : path.join(realPathOf(folder), path.basename(absolute));
}
