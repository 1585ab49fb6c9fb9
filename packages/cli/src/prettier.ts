// The Prettier plugin for .peg files. It hands the whole file to the formatter that `pcgen fmt` uses.
import { loadFormat } from "@pcgen/grammar/internal";
import type { Parser, Printer, SupportLanguage } from "prettier";

interface Formatted {
  readonly text: string;
  readonly sourceLength: number;
}

export const languages: SupportLanguage[] = [
  { name: "pcgen", parsers: ["pcgen"], extensions: [".peg"], vscodeLanguageIds: ["pcgen"] },
];

const parser: Parser<Formatted> = {
  astFormat: "pcgen",
  locStart: () => 0,
  locEnd: ({ sourceLength }) => sourceLength,
  async parse(source, options) {
    const { formatGrammar } = await loadFormat();
    const request = { path: options.filepath ?? "", source, options: { ...options, endOfLine: "lf" as const } };
    const { formatted, diagnostics } = await formatGrammar(request);
    if (formatted !== undefined) return { text: formatted, sourceLength: source.length };
    const { message, line, column } = diagnostics[0] ?? { message: "Syntax error.", line: 1, column: 1 };
    // With `loc`, Prettier shows the place.
    throw Object.assign(new SyntaxError(`${message} (${line}:${column})`), { loc: { start: { line, column } } });
  },
};

export const parsers: Record<string, Parser> = { pcgen: parser };

// Prettier turns each LF of a string into the line end that is configured.
export const printers: Record<string, Printer> = { pcgen: { print: ({ node }) => (node as Formatted).text } };
