// Which comments belong to which declaration.
import type { Range } from "../syntax/tree.js";

export interface Comments {
  /** Those above it that a blank line parts from it. */
  readonly preamble: readonly string[];
  /** The one right above it, and the one that ends its last line. */
  readonly comment: string;
}

const COMMENT = /\/\/.*(?:\n[ \t]*\/\/.*)*|\/\*[^]*?\*\//g;
const TRAILING = /^[ \t;)]*(\/\/.*|\/\*.*?\*\/(?=[ \t]*(?:\n|$)))/;

function wordsOf(comment: string): string {
  const text = comment.startsWith("//")
    ? comment.replace(/^[ \t]*\/\/+[ \t]*pcgen-ignore.*\n?/gm, "").replace(/^[ \t]*\/\/+ ?/gm, "")
    : comment.replace(/^\/\*+|\*+\/$/g, "").replace(/^[ \t]*\*+ ?/gm, "");
  // Lines and ends that are only decoration, as in `---- Tokens ----`.
  return text.replace(/^[ \t]*[-=*#]{3,}|[-=*#]{3,}[ \t]*$/gm, "").trim();
}

/** `declarations` are all that the file has, in order, so that only space and comments lie between them. */
export function readComments(
  text: string,
  declarations: readonly Range[],
): { introduction: string; at: (declaration: Range) => Comments } {
  const found = new Map<number, Comments>();
  let introduction = "";
  for (const [index, { start, end }] of declarations.entries()) {
    const before = text.slice(declarations[index - 1]?.end ?? 0, start);
    const gap = index > 0 ? before.replace(TRAILING, "") : before;
    const comments = [...gap.matchAll(COMMENT)];
    const last = comments.at(-1);
    const touches = last !== undefined && !/\n\s*\n/.test(gap.slice(last.index + last[0].length));
    const preamble = comments.map(([comment]) => wordsOf(comment));
    const above = touches ? preamble.pop() : undefined;
    const [, trailing = ""] = TRAILING.exec(text.slice(end, declarations[index + 1]?.start)) ?? [];
    if (index === 0) introduction = preamble.shift() ?? "";
    const comment = [above, wordsOf(trailing)].filter(Boolean).join("\n\n");
    found.set(start, { preamble: preamble.filter(Boolean), comment });
  }
  return { introduction, at: ({ start }) => found.get(start) ?? { preamble: [], comment: "" } };
}
