// A host with no disk. Its paths are those of POSIX, and the working folder is the root.
import type { Host, Paths } from "./host-interface.js";

const isAbsolute = (file: string): boolean => file.startsWith("/");

/** The names in a path, without `.`, and with `..` only where it leads out of a relative one. */
function namesIn(file: string): string[] {
  const names: string[] = [];
  for (const name of file.split("/")) {
    if (name === "" || name === ".") continue;
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== ".." || !isAbsolute(file)) names.push(name);
  }
  return names;
}

function join(...parts: string[]): string {
  const whole = parts.filter(Boolean).join("/");
  const joined = (isAbsolute(whole) ? "/" : "") + namesIn(whole).join("/") || ".";
  return whole.endsWith("/") && joined !== "/" ? `${joined}/` : joined;
}

function resolve(...parts: string[]): string {
  const counted = parts.slice(Math.max(0, parts.findLastIndex(isAbsolute)));
  return `/${namesIn(`/${counted.join("/")}`).join("/")}`;
}

function relative(from: string, to: string): string {
  const [start, goal] = [namesIn(resolve(from)), namesIn(resolve(to))];
  let shared = 0;
  while (shared < start.length && start[shared] === goal[shared]) shared++;
  return [...start.slice(shared).fill(".."), ...goal.slice(shared)].join("/");
}

const dirname = (file: string): string => file.replace(/\/?[^/]*\/*$/, "") || (isAbsolute(file) ? "/" : ".");
const basename = (file: string): string => file.split("/").findLast(Boolean) ?? "";
const extname = (file: string): string => /(?!^\.\.$)^.+(\.[^.]*)$/s.exec(basename(file))?.[1] ?? "";

const path: Paths = {
  sep: "/",
  get posix() {
    return path;
  },
  isAbsolute,
  join,
  resolve,
  relative,
  dirname,
  basename,
  extname,
  parse: (file) => ({ name: basename(file).slice(0, -extname(file).length || undefined) }),
};

export const browserHost: Host = {
  path,
  exists: () => false,
  readBytes: () => undefined,
  realPath: (file) => file,
  resolveRequire: () => undefined,
  isNodeModule: (specifier) => specifier.startsWith("node:"),
};
