import { withTranslation } from "../code/translate.js";
import type { Grammar } from "../core/grammar.js";
import type { Problems } from "../diagnostics.js";
import { dialectOf } from "../front-end.js";
import type { Item } from "../js/module.js";
import type { ModuleCode } from "../link/module-code.js";
import type { CompileOptions } from "../options.js";
import { path } from "../paths/path.js";
import { folderOf, relativePath } from "../paths/relative.js";
import { formatCode, unformatted } from "./format.js";
import { headerLines } from "./header.js";
import { OutputError } from "./output-error.js";
import { targetOf } from "./target.js";
import { type Paragraph, writeCommonJs, writeDeclarations, writeModule } from "./write-file.js";

export interface Output {
  readonly code: string;
  readonly declarations?: string;
  /** The code expects it beside itself, with `.map` added to its name. */
  readonly sourceMap?: string;
}

export interface OutputOptions extends CompileOptions {
  /** JavaScript that is only to be run needs none, and they may take TypeScript to make. */
  readonly declarations?: false;
}

export interface OutputContext {
  readonly grammar: Grammar;
  readonly moduleCode: ModuleCode;
  readonly options: OutputOptions;
  readonly checked: boolean;
}

/** Turns the module's items into the text of the files to write. If it reports an error, they are not to be used. */
export async function finishOutput(
  items: readonly Item[],
  context: OutputContext,
  problems: Problems,
): Promise<Output> {
  try {
    return await finish(items, context);
  } catch (error) {
    if (!(error instanceof OutputError)) throw error;
    const span = error.span ?? { file: context.grammar.file, start: 0, end: 0 };
    problems.error("unwritable-output", span, error.message, { hints: error.hint === undefined ? [] : [error.hint] });
    return { code: "" };
  }
}

async function finish(
  items: readonly Item[],
  { grammar, moduleCode, options, checked }: OutputContext,
): Promise<Output> {
  const { format, file, declarationFile } = targetOf(options);
  const grammarPath = relativePath(folderOf(file), options.path);
  const prunes = checked || grammar.scopes.length > 1;
  const settings = { moduleCode, expendable: prunes ? moduleCode.expendable : new Set<string>() };

  async function present(paragraphs: readonly Paragraph[], destination: string, unchecked = false): Promise<string> {
    const language = format === "ts" || destination === declarationFile ? "typescript" : "javascript";
    const { text, lineEnd } =
      options.prettier === false ? unformatted(paragraphs) : await formatCode(paragraphs, destination, language);
    return [...headerLines(grammarPath, unchecked), "", text].join(lineEnd);
  }

  async function declare(): Promise<readonly Paragraph[]> {
    const own = writeDeclarations(items, settings);
    if (own) return own;
    const { inferDeclarations } = await import("./infer-declarations.js");
    const source = unformatted(writeModule(items, "typescript", settings)).text;
    return [{ text: inferDeclarations(source, file, options).trimEnd(), pieces: [] }];
  }

  // Peggy's CommonJS has no `__esModule`, so a compiled `import parser from` gets the whole module.
  const isMarked = dialectOf(options) !== "peggy" || moduleCode.exported.has("default");
  const paragraphs = await withTranslation(() =>
    format === "cjs"
      ? writeCommonJs(items, isMarked, settings)
      : writeModule(items, format === "ts" ? "typescript" : "javascript", settings),
  );
  const code = await present(paragraphs, file, format === "ts" && !checked);
  const output =
    format === "ts" || options.declarations === false
      ? { code }
      : { code, declarations: await present(await declare(), declarationFile) };
  if (!options.sourceMap) return output;

  const { buildSourceMap } = await import("./source-map.js");
  const lineEnd = code.endsWith("\r\n") ? "\r\n" : code.slice(-1);
  const link = `//# sourceMappingURL=${encodeURIComponent(path.basename(file))}.map${lineEnd}`;
  return { ...output, code: code + link, sourceMap: buildSourceMap(code, file, paragraphs) };
}
