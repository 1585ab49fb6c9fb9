// All that the compiler itself asks of the file system and of Node. TypeScript and Prettier read their own files.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";

export const isNodeModule: (specifier: string) => boolean = isBuiltin;

export function exists(file: string): boolean {
  return fs.existsSync(file);
}

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. Gives `undefined` if there is no such file. */
export function readText(file: string): string | undefined {
  if (!exists(file)) return undefined;
  if (!fs.statSync(file).isFile()) throw new Error("it is not a file.");
  const bytes = fs.readFileSync(file);
  const mark = bytes.toString("hex", 0, 2);
  try {
    const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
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
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    const folder = path.dirname(absolute);
    // What is left in the end is a root, such as `c:\`.
    return folder === absolute ? absolute.toUpperCase() : path.join(realPathOf(folder), path.basename(absolute));
  }
}

/** The file that `require` would load from a module in `folder`. */
export function resolveRequire(specifier: string, folder: string): string | undefined {
  try {
    return createRequire(path.join(folder, "index.js")).resolve(specifier);
  } catch {
    return undefined;
  }
}
