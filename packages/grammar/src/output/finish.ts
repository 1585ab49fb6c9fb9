import path from "node:path";
import type { Grammar } from "../core/grammar.js";
import type { Problems } from "../diagnostics.js";
import type { EmittedModule } from "../emit/emitted.js";
import { dialectOf } from "../front-end.js";
import type { ModuleCode } from "../link/module-code.js";
import { pruneModule } from "../link/prune.js";
import type { CompileOptions } from "../options.js";
import { folderOf, relativePath } from "../paths/relative.js";
import { checkCommonJs } from "./check-commonjs.js";
import { formatCode } from "./format.js";
import { headerLines } from "./header.js";
import { OutputError } from "./output-error.js";
import { targetOf } from "./target.js";

export interface Output {
  readonly code: string;
  readonly declarations?: string;
  /** The code expects it beside itself, with `.map` added to its name. */
  readonly sourceMap?: string;
}

export interface OutputContext {
  readonly grammar: Grammar;
  readonly moduleCode: ModuleCode;
  readonly options: CompileOptions;
  readonly checked: boolean;
}

/** Turns the emitted module into the text of the files to write. If it reports an error, they are not to be used. */
export async function finishOutput(
  emitted: EmittedModule,
  context: OutputContext,
  problems: Problems,
): Promise<Output> {
  try {
    return await finish(emitted, context);
  } catch (error) {
    if (!(error instanceof OutputError)) throw error;
    const span = error.span ?? { file: context.grammar.file, start: 0, end: 0 };
    problems.error("unwritable-output", span, error.message, { hints: error.hint === undefined ? [] : [error.hint] });
    return { code: "" };
  }
}

async function finish(
  emitted: EmittedModule,
  { grammar, moduleCode, options, checked }: OutputContext,
): Promise<Output> {
  const { format, file, declarationFile } = targetOf(options);
  const grammarPath = relativePath(folderOf(file), options.path);

  async function present(text: string, destination: string, unchecked = false): Promise<string> {
    const language = format === "ts" || destination === declarationFile ? "typescript" : "javascript";
    const plain = `${text.trim()}\n`;
    const body = options.prettier === false ? plain : await formatCode(plain, destination, language);
    return [...headerLines(grammarPath, unchecked), "", body].join(lineEndOf(body));
  }

  const prunes = moduleCode.expendable.size > 0 && (checked || grammar.scopes.length > 1);
  const text = prunes ? pruneModule(emitted.text, moduleCode.expendable) : emitted.text;
  let output: Output;
  if (format === "ts") {
    output = { code: await present(text, file, !checked) };
  } else {
    if (format === "cjs") checkCommonJs(emitted, grammar);
    const { toJavaScript } = await import("./to-javascript.js");
    const { code, declarations } = toJavaScript(text, file, format === "cjs" ? "commonjs" : "esm", options.path);
    // Peggy's CommonJS has no such mark, so a compiled `import parser from` gets the whole module.
    const isUnmarked = dialectOf(options) === "peggy" && !moduleCode.exported.has("default");
    const script = isUnmarked ? code.replace(/^Object\.defineProperty\(exports, "__esModule".*\n/m, "") : code;
    output = { code: await present(script, file), declarations: await present(declarations, declarationFile) };
  }
  if (!options.sourceMap) return output;

  const { buildSourceMap } = await import("./source-map.js");
  const link = `//# sourceMappingURL=${encodeURIComponent(path.basename(file))}.map${lineEndOf(output.code)}`;
  const sourceMap = buildSourceMap(output.code, file, emitted.origins, moduleCode);
  return { ...output, code: output.code + link, sourceMap };
}

function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
