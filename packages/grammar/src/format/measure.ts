// How wide each node is on one line. It is Infinity if the node has to take several.
import { type CodePrinter, hasLineComment, insideOf } from "./code-printer.js";
import { type Code, firstWordOf, type Item, type Node, type Part } from "./outline.js";
import { widthOf } from "./page.js";
import type { Word } from "./words.js";

/** The author's line breaks are kept before alternatives, items, arguments and closing brackets. */
export function beginsLine(node: Node): boolean {
  const word = firstWordOf(node);
  return word.breaks > 0 || word.comments.length > 0;
}

/** Code that begins on a line of its own stays a block. */
export function isBlock(code: Code): boolean {
  if (code.form === "type") return false;
  return code.form === "module" || /^[^\S\n]*\n\s*\S/.test(insideOf(code)) || hasLineComment(code);
}

/** An object's braces touch those around it, as in `{{ a: 1 }}`. */
export function inBraces({ form }: Code, text: string): string {
  if (form === "type") return text;
  return text === "" || (form !== "body" && /^\{[^]*\}$/.test(text)) ? `{${text}}` : `{ ${text} }`;
}

const sum = (widths: readonly number[], between = 0): number =>
  widths.reduce((total, width, index) => total + width + (index > 0 ? between : 0), 0);

export class Measure {
  readonly #codes: CodePrinter;
  readonly #importPadding: number;
  readonly #widths = new Map<Node, number>();

  constructor(codes: CodePrinter, importPadding: number) {
    this.#codes = codes;
    this.#importPadding = importPadding;
  }

  /** What precedes the node's first word does not count. */
  width(node: Node | string): number {
    if (typeof node === "string") return node.length;
    const width = this.#widths.get(node) ?? this.#measure(node);
    this.#widths.set(node, width);
    return width;
  }

  /** The width up to the first place where a line may end, with `tail` if there is none. */
  head(parts: Item, tail = 0): number {
    let width = 0;
    for (const part of parts) {
      if (typeof part !== "string" && part.kind !== "word") {
        const isShort = part.kind === "brackets" && part.role === "count" && this.width(part) < Infinity;
        if (!isShort) return width + 1;
      }
      const own = this.width(part);
      if (own === Infinity) return width;
      width += own;
    }
    return width + tail;
  }

  #measure(node: Node): number {
    const unbroken = (inner: Node, index = 1): number =>
      index > 0 && beginsLine(inner) ? Infinity : this.width(inner);
    const uncommented = (part: Part, index = 1): number =>
      index > 0 && typeof part !== "string" && firstWordOf(part).comments.length > 0 ? Infinity : this.width(part);
    const worded = ({ before, after }: Word, text: string): number => widthOf(before + text + after);

    if (!("kind" in node)) return sum(node.map(uncommented));
    switch (node.kind) {
      case "word":
        return worded(node, node.text);
      case "code": {
        if (isBlock(node)) return Infinity;
        const text = this.#codes.print(node);
        return worded(node.word, text === undefined ? node.word.text : inBraces(node, text));
      }
      case "sequence":
        return sum([...node.items.map(unbroken), ...(node.action ? [uncommented(node.action)] : [])], 1);
      case "choice":
        return sum(node.alternatives.map(unbroken), " / ".length);
      case "brackets": {
        const { open, entries, close, role } = node;
        const inside = sum(
          entries.map((entry) => unbroken(entry)),
          ", ".length,
        );
        const padding = role === "import" && entries.length > 0 ? 2 * this.#importPadding : 0;
        // A closing bracket has a line of its own only below other line breaks.
        return this.width(open) + inside + padding + uncommented(close);
      }
    }
  }
}
