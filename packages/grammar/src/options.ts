export interface CompileOptions {
  /** The grammar's file. */
  readonly path: string;
  /** The grammar's text. Without it, `path` is read. */
  readonly source?: string | undefined;
  /**
   * Gives the text of a grammar, or `undefined` if there is no such file. What it throws is reported at the import.
   * Default: reads the disk.
   */
  readonly readFile?: ((path: string) => string | undefined) | undefined;
  /** Where the parser will be kept, which decides its relative imports and formatting. Default: beside the grammar. */
  readonly outputPath?: string | undefined;
  readonly format?: "ts" | "js" | "mjs" | "cjs" | undefined;
  readonly dialect?: "pcgen" | "peggy" | undefined;
  readonly memo?: "auto" | "all" | "none" | undefined;
  /** Rules to memoize as well. */
  readonly savepoints?: readonly string[] | undefined;
  /** Whether to ignore the savepoints written in the grammar. */
  readonly ignoreSavepoints?: boolean | undefined;
  /** Replaces `%start`. `"*"` stands for every rule without parameters. */
  readonly start?: readonly string[] | undefined;
  /** For a Peggy grammar: the module that each of these variables stands for in its code. */
  readonly dependencies?: Readonly<Record<string, string>> | undefined;
  /** Replaces `%budget`. */
  readonly budget?: number | undefined;
  /** Adds these to the module, as `%export` does. */
  readonly exports?: readonly ("repair" | "complete")[] | undefined;
  /** A module to import the runtime from, instead of copying it in. */
  readonly runtime?: string | undefined;
  readonly trace?: boolean | undefined;
  readonly sourceMap?: boolean | undefined;
  /** Default: true. */
  readonly optimize?: boolean | undefined;
  /** Default: true. */
  readonly prettier?: boolean | undefined;
  /** Default: true. */
  readonly checkTypes?: boolean | undefined;
}
