import path from "node:path";
import type { Options } from "prettier";
import { OutputError } from "./output-error.js";
import { configFileFor, isIgnored, optionsFor } from "./prettier-config.js";

type Language = "javascript" | "typescript";

/** Formats as Prettier's command would format `file`, without changing what the code means. */
export async function formatCode(text: string, file: string, language: Language): Promise<string> {
  const prettier = await import("prettier");
  let configFile: string | undefined;
  try {
    if (await isIgnored(file)) return text;
    configFile = await configFileFor(file);
    const options = await optionsFor(file, configFile);
    return await prettier.format(text, {
      ...options,
      filepath: file,
      parser: parserFor(language, options),
      // Formatting the CSS or HTML in a template literal would change the parser's values.
      embeddedLanguageFormatting: "off",
      requirePragma: false,
      insertPragma: false,
      checkIgnorePragma: false,
    });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const using = configFile === undefined ? "" : ` with ${path.relative(process.cwd(), configFile)}`;
    // A quoted piece of the file may follow.
    const [reason] = error.message.replace(/:\n+/, ": ").split("\n");
    throw new OutputError(`Prettier could not format the output${using}: ${reason}`, {
      hint: "Correct the configuration, or skip formatting with --no-prettier.",
    });
  }
}

function parserFor(language: Language, { parser, plugins = [] }: Options): NonNullable<Options["parser"]> {
  const usual = language === "javascript" ? "babel" : "typescript";
  // A plugin does its work by replacing a parser.
  if (plugins.length > 0) return parser ?? usual;
  // This one gives the same text as `typescript`, and loads much sooner.
  return usual === "typescript" ? "babel-ts" : usual;
}
