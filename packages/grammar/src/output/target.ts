import type { CompileOptions } from "../options.js";
import { path } from "../paths/path.js";

export interface Target {
  readonly format: NonNullable<CompileOptions["format"]>;
  /** Absolute. */
  readonly file: string;
  /** Where the declarations of JavaScript belong. */
  readonly declarationFile: string;
}

const DECLARATION_EXTENSIONS = { ts: ".d.ts", js: ".d.ts", mjs: ".d.mts", cjs: ".d.cts" } as const;

/** What is to be written, with the defaults filled in. */
export function targetOf(options: CompileOptions): Target {
  const implied = (["js", "mjs", "cjs"] as const).find((format) => options.outputPath?.endsWith(`.${format}`));
  const format = options.format ?? implied ?? "ts";
  const file = path.resolve(options.outputPath ?? withExtension(options.path, `.${format}`));
  return { format, file, declarationFile: withExtension(file, DECLARATION_EXTENSIONS[format]) };
}

function withExtension(file: string, extension: string): string {
  return file.slice(0, file.length - path.extname(file).length) + extension;
}
