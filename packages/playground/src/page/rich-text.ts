// Code in colour and comments in paragraphs, made of text nodes.
import { highlightCode } from "@lezer/highlight";
import { element, styled } from "./dom.js";
import { highlighter, LANGUAGES } from "./editors/languages.js";

export function coloured(text: string, language: keyof typeof LANGUAGES): (Node | string)[] {
  const pieces: (Node | string)[] = [];
  const put = (piece: string, classes: string): unknown => pieces.push(classes ? styled(classes, piece) : piece);
  highlightCode(text, LANGUAGES[language].parser.parse(text), highlighter, put, () => pieces.push("\n"));
  return pieces;
}

/** Text with `code` in backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
}

/** Of Markdown, only paragraphs and code are shown as such. */
export function prose(text: string): HTMLElement[] {
  return text.split(/^```.*$/m).flatMap((part, index): HTMLElement[] => {
    if (index % 2) return [element("pre", {}, part.trim())];
    return part
      .split(/\n\s*\n/)
      .filter((paragraph) => paragraph.trim())
      .map((paragraph) => element("p", {}, ...withCode(paragraph)));
  });
}
