import type { Options } from "prettier";
import { host } from "../paths/host.js";
import { path } from "../paths/path.js";
import { OutputError } from "./output-error.js";
import { formatScript } from "./plain-prettier.js";
import { configFileFor, isIgnored, optionsFor } from "./prettier-config.js";
import type { Paragraph } from "./write-file.js";

type Language = "javascript" | "typescript";

export interface FileText {
  readonly text: string;
  readonly lineEnd: string;
}

const LINE_ENDS = { lf: "\n", crlf: "\r\n", cr: "\r", auto: "\n" } as const;

/** By file, what each stretch of its last build became, so that a watcher formats only what has changed. */
const lastBuilds = new Map<string, { readonly settings: string; readonly stretches: ReadonlyMap<string, string> }>();
const MOST_FILES = 64;

export function unformatted(paragraphs: readonly Paragraph[]): FileText {
  return { text: `${paragraphs.map(({ text }) => text).join("\n\n")}\n`, lineEnd: "\n" };
}

/** Formats as Prettier's command would format `file`, without changing what the code means. */
export async function formatCode(
  paragraphs: readonly Paragraph[],
  file: string,
  language: Language,
): Promise<FileText> {
  let configFile: string | undefined;
  try {
    if (await isIgnored(file)) return unformatted(paragraphs);
    configFile = await configFileFor(file);
    const options = await optionsFor(file, configFile);
    const settings: Options = {
      ...options,
      parser: parserFor(language, options),
      // Formatting the CSS or HTML in a template literal would change the parser's values.
      embeddedLanguageFormatting: "off",
      requirePragma: false,
      insertPragma: false,
      checkIgnorePragma: false,
    };
    return await formatWith(
      paragraphs,
      file,
      settings,
      Object.keys(options).every((key) => key === "plugins"),
    );
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const using = configFile === undefined ? "" : ` with ${path.relative(".", configFile)}`;
    // A quoted piece of the file may follow.
    const [reason] = error.message.replace(/:\n+/, ": ").split("\n");
    throw new OutputError(`Prettier could not format the output${using}: ${reason}`, {
      hint: "Correct the configuration, or skip formatting with --no-prettier.",
    });
  }
}

async function formatWith(
  paragraphs: readonly Paragraph[],
  file: string,
  options: Options,
  isUsual: boolean,
): Promise<FileText> {
  const formatFile = host.require ? (await import("prettier")).format : formatScript;
  const format = (text: string): Promise<string> => formatFile(text, { ...options, filepath: file });
  const lineEnd = LINE_ENDS[options.endOfLine ?? "lf"];
  // A plugin may look at the file as a whole, as one that sorts imports does.
  if (options.plugins?.length) return { text: await format(unformatted(paragraphs).text), lineEnd };

  const settings = JSON.stringify(options);
  const last = lastBuilds.get(file);
  const known = last?.settings === settings ? last.stretches : undefined;
  const stretches = new Map<string, string>();
  const texts: string[] = [];
  for (const stretch of stretchesOf(paragraphs)) {
    const { text } = unformatted(stretch);
    const formatted = known?.get(text) ?? (isUsual ? laidOut(stretch) : undefined) ?? (await format(text));
    stretches.set(text, formatted);
    texts.push(formatted);
  }
  if (lastBuilds.size >= MOST_FILES && !last) lastBuilds.clear();
  lastBuilds.set(file, { settings, stretches });
  return { text: texts.filter(Boolean).join(lineEnd), lineEnd };
}

/** The runtime comes in Prettier's default layout too, which spares about half of the work on a small parser. */
function laidOut(paragraphs: readonly Paragraph[]): string | undefined {
  const [only, second] = paragraphs;
  const texts = only?.pieces.map(({ formatted }) => formatted) ?? [];
  return second || texts.length === 0 || texts.includes(undefined) ? undefined : `${texts.join("")}\n`;
}

/**
 * Each call of Prettier has a cost of its own, so it is given several paragraphs. Where a stretch begins depends only
 * on the name there, so that an edit leaves the other stretches as they were.
 */
function stretchesOf(paragraphs: readonly Paragraph[]): Paragraph[][] {
  const stretches: Paragraph[][] = [];
  for (const paragraph of paragraphs) {
    const sum = [...(paragraph.name ?? "")].reduce((total, char) => total + char.charCodeAt(0), 0);
    const last = stretches.at(-1);
    const standsAlone = laidOut([paragraph]) !== undefined || laidOut(last ?? []) !== undefined;
    if (last && !standsAlone && (sum === 0 || sum % 6 !== 0)) last.push(paragraph);
    else stretches.push([paragraph]);
  }
  return stretches;
}

function parserFor(language: Language, { parser, plugins = [] }: Options): NonNullable<Options["parser"]> {
  const usual = language === "javascript" ? "babel" : "typescript";
  // A plugin does its work by replacing a parser.
  if (plugins.length > 0) return parser ?? usual;
  // This one gives the same text as `typescript`, and loads much sooner.
  return usual === "typescript" ? "babel-ts" : usual;
}
