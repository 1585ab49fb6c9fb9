// The TypeScript in a grammar, as Prettier prints it. Each piece is turned into Prettier's document once, and can then
// be printed at any column. Indenting printed text instead would change the template literals in it.
import type { Doc, Options, Plugin } from "prettier";
import { builders, printer } from "prettier/doc";
import { formatScript } from "../output/plain-prettier.js";
import { codeTokensIn } from "../syntax/tokens.js";
import type { Code } from "./outline.js";
import type { Style } from "./style.js";

/** Where a piece of code is printed. */
export interface Room {
  /** The indentation of its further lines. */
  readonly margin: string;
  readonly column: number;
  /** The width of what follows it on its last line. */
  readonly tail: number;
}

/** Prettier has no parser for a type on its own. */
const ALIAS = "type T = ";

export function insideOf({ form, word }: Code): string {
  const braces = form === "type" ? 0 : form === "module" ? 2 : 1;
  return word.text.slice(braces, word.text.length - braces);
}

const isType = ({ form }: Code): boolean => form === "type" || form === "braced type";
const keyOf = (code: Code): string => `${code.form} ${code.word.text}`;

export function hasLineComment(code: Code): boolean {
  const text = insideOf(code);
  if (!text.includes("//")) return false;
  return codeTokensIn(text, { start: 0, end: text.length }).some(({ start }) => text.startsWith("//", start));
}

export class CodePrinter {
  readonly #style: Style;
  readonly #docs = new Map<string, Doc>();

  constructor(style: Style) {
    this.#style = style;
  }

  /** Prettier gives its documents only to a plugin that embeds one language in another, so this poses as one. */
  async read(codes: readonly Code[]): Promise<void> {
    const embedding: Plugin = {
      parsers: { pieces: { astFormat: "pieces", parse: () => ({}), locStart: () => 0, locEnd: () => 0 } },
      printers: {
        pieces: {
          print: () => "",
          embed: () => async (textToDoc) => {
            for (const code of codes) {
              if (this.#docs.has(keyOf(code))) continue;
              const parser = code.form === "expression" ? "__ts_expression" : "babel-ts";
              // Formatting the CSS or HTML in a template literal would change the parser's values.
              const options: Options = { parser, embeddedLanguageFormatting: "off" };
              const doc = await textToDoc(isType(code) ? ALIAS + insideOf(code) : insideOf(code), options).catch(
                () => null,
              );
              if (doc !== null) this.#docs.set(keyOf(code), doc);
            }
            return "";
          },
        },
      },
    };
    await formatScript("pieces", { ...this.#style, parser: "pieces", filepath: "code.ts", plugins: [embedding] });
  }

  /** Without the braces; without a `room`, on as few lines as it can. Gives nothing if the code must stay as it is. */
  print(code: Code, room?: Room): string | undefined {
    const doc = this.#docs.get(keyOf(code));
    if (doc === undefined) return undefined;
    const { margin, column, tail } = room ?? { margin: "", column: 0, tail: 0 };
    const { printWidth, tabWidth, useTabs } = this.#style;
    const lead = Math.max(0, column - (isType(code) ? ALIAS.length : 0));
    const placed = ["x".repeat(lead), doc, "x".repeat(tail)];
    const { formatted } = printer.printDocToString(
      useTabs
        ? [...margin].reduce<Doc>((inner) => builders.indent(inner), placed)
        : builders.align(margin.length, placed),
      { printWidth: room ? printWidth : Infinity, tabWidth, useTabs },
    );
    const text = formatted.slice(lead, formatted.length - tail);
    if (!isType(code)) return text;
    return text.startsWith(ALIAS) && !/\/[/*]/.test(text.slice(text.lastIndexOf("}") + 1))
      ? text.slice(ALIAS.length).replace(/;$/, "")
      : undefined;
  }
}
