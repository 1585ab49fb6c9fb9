/** The part of `node:path` that the compiler uses. */
export interface Paths {
  readonly sep: string;
  readonly posix: Paths;
  isAbsolute(file: string): boolean;
  join(...parts: string[]): string;
  resolve(...parts: string[]): string;
  relative(from: string, to: string): string;
  dirname(file: string): string;
  basename(file: string): string;
  extname(file: string): string;
  parse(file: string): { readonly name: string };
}

export interface Host {
  readonly path: Paths;
  exists(file: string): boolean;
  /** Gives `undefined` if there is no such file, and throws if it cannot be read. */
  readBytes(file: string): Uint8Array | undefined;
  /** Follows the symbolic links in an absolute path. Gives `undefined` if it leads nowhere. */
  realPath(file: string): string | undefined;
  /** The file that `require` would load from a module in `folder`. */
  resolveRequire(specifier: string, folder: string): string | undefined;
  isNodeModule(specifier: string): boolean;
  /** Loads a module of Node or a package of ours. Without it, TypeScript and Prettier cannot reach a disk either. */
  readonly require?: NodeJS.Require;
}
