import { ts } from "ts-morph";
import type { CompileOptions } from "../options.js";

export type System = Pick<ts.System, "readFile" | "fileExists" | "directoryExists" | "getDirectories" | "realpath">;

/** TypeScript's own way to the disk. It has none in a browser, whatever it declares. */
export const disk: ts.System | undefined = ts.sys;

/** The files that TypeScript sees: those on the disk, or where there is none, those that `readFile` gives. */
export function systemFor(readFile: CompileOptions["readFile"]): System {
  if (disk) return disk;
  const read = (file: string): string | undefined => {
    try {
      return readFile?.(file);
    } catch {
      // TypeScript asks for many files that it can do without, and reports an import for which it finds none.
      return undefined;
    }
  };
  return {
    readFile: read,
    fileExists: (file) => read(file) !== undefined,
    directoryExists: () => true,
    getDirectories: () => [],
  };
}
