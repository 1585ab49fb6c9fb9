import type { Code, Edit } from "../code/code.js";
import type { DeclaredType } from "../core/terms.js";

/** The module code of all the grammar's files, made fit to share one TypeScript module. */
export interface ModuleCode {
  /** The blocks in order, with what each needs to stand in a file in `folder`: renames and import paths. */
  blocksFor(folder: string): readonly { readonly code: Code; readonly edits: readonly Edit[] }[];
  /**
   * What a routine's code needs where module code that it uses was renamed. `hidden` are its parameters. With
   * `folder`, the paths in its `import()` and `require()` are rewritten too.
   */
  renamesIn(code: Code, hidden: readonly string[], folder?: string): readonly Edit[];
  /** A declared type with the same changes. */
  typeText(type: DeclaredType, folder?: string): string;
  /** Every value and type declared or imported at the top level, after renaming. */
  readonly declared: ReadonlySet<string>;
  /** The names that the module code exports. */
  readonly exported: ReadonlySet<string>;
  /** Those of `declared` that are to be left out of the output if the code that needs them is. */
  readonly expendable: ReadonlySet<string>;
}
