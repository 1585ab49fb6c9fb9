// Relative paths, which Node follows from where a file really is: past any symbolic links on the way to it. A path
// through a link is kept where it leads to the same file, as `node_modules/name` outlasts the folder behind it.
import { realPathOf } from "./disk.js";
import { path } from "./path.js";

export function isSameFile(a: string, b: string): boolean {
  return realPathOf(a) === realPathOf(b);
}

/** The folder that the file is really in, which is another if the file is a link. */
export function folderOf(file: string): string {
  const real = path.dirname(realPathOf(file));
  return isSameFile(path.dirname(file), real) ? path.dirname(file) : real;
}

/** Where a path that is written in `file` leads: as Node has it, and then as it reads, if that is another place. */
export function placesOf(relative: string, file: string): [string, ...string[]] {
  const written = path.join(path.dirname(file), relative);
  const real = path.join(path.dirname(realPathOf(file)), relative);
  return isSameFile(written, real) ? [written] : [real, written];
}

/** The way from a folder to a file, with `/` on every system. There is none to another drive, so that is absolute. */
export function relativePath(folder: string, file: string): string {
  const start = realPathOf(folder);
  const climb = (way: string): number => way.split(path.sep).lastIndexOf("..");
  const [way = ""] = [path.relative(folder, file), path.relative(start, file), path.relative(start, realPathOf(file))]
    .filter((one) => isSameFile(path.resolve(start, one), file))
    .sort((a, b) => climb(a) - climb(b));
  return way.split(path.sep).join("/");
}

/** A result of `relativePath` as a URL. */
export function urlOf(way: string): string {
  if (!path.isAbsolute(way)) return way.replace(/[%#?\\\p{Cc}]|^[^/]*:/gu, encodeURIComponent);
  return `file:${way.startsWith("//") ? "" : "///"}${way.replace(/[%#?\p{Cc}]/gu, encodeURIComponent)}`;
}
