// The formatter of `.peg` files, for the command, the Prettier plugin and editors.
import type { Options } from "prettier";
import { Problems, sourceFile } from "../diagnostics.js";
import { type Diagnostic, diagnosticOf } from "../locate.js";
import { formatScript } from "../output/plain-prettier.js";
import { configFileFor, optionsFor } from "../output/prettier-config.js";
import { path } from "../paths/path.js";
import { formatFile } from "./format-file.js";
import { styleOf } from "./style.js";

export { isIgnored } from "../output/prettier-config.js";

export interface FormatRequest {
  readonly path: string;
  readonly source: string;
  /** Prettier's options, in place of those that the project has for `path`. */
  readonly options?: Options;
}

export interface FormatResult {
  /** It keeps a byte-order mark, and the line ends unless `endOfLine` is set. Missing if there is a diagnostic. */
  readonly formatted: string | undefined;
  /** Syntax errors, or a configuration that cannot be read. */
  readonly diagnostics: readonly Diagnostic[];
}

const LINE_ENDS = { lf: "\n", crlf: "\r\n", cr: "\r", auto: undefined } as const;

export async function formatGrammar(request: FormatRequest): Promise<FormatResult> {
  const { source } = request;
  const file = sourceFile(request.path, source);
  const problems = new Problems();
  const options =
    request.options ??
    (await projectOptions(request.path, (message) => {
      problems.error("unwritable-output", { file, start: 0, end: 0 }, message);
    }));
  const text = await formatFile(file, styleOf(options), problems);
  const lineEnd = LINE_ENDS[options.endOfLine ?? "auto"] ?? /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  const mark = source.startsWith("\uFEFF") ? "\uFEFF" : "";
  return {
    formatted: text === undefined ? undefined : mark + text.replaceAll("\n", lineEnd),
    diagnostics: problems.all.filter(({ severity }) => severity === "error").map(diagnosticOf),
  };
}

async function projectOptions(file: string, report: (message: string) => void): Promise<Options> {
  let configFile: string | undefined;
  try {
    configFile = await configFileFor(file);
    const options = await optionsFor(file, configFile);
    // Prettier checks the values only when it formats.
    await formatScript("0", styleOf(options));
    return options;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const which = configFile === undefined ? "its configuration" : path.relative(".", configFile);
    report(`Prettier could not use ${which}: ${error.message.replace(/:\n+/, ": ").split("\n")[0]}`);
    return {};
  }
}
