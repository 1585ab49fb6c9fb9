// The declarations that stay as they are written, because something depends on their lines or their spacing.
import { textAt } from "../syntax/ranges.js";
import { commentsIn } from "../syntax/tokens.js";
import type { Range } from "../syntax/tree.js";

/** These are about one line, so to break or join lines would change what they silence. */
const ABOUT_A_LINE = /pcgen-ignore|@ts-(?:ignore|expect-error)|eslint-disable-(?:next-)?line/;
const KEEPS_THE_NEXT = /^\/[/*]\s*prettier-ignore\b/;

/**
 * Declarations that share a line are kept together. `suspects` are other places to keep, such as `'a'..'z'`, whose
 * warning would be lost with its spacing.
 */
export function keptRanges(text: string, declarations: readonly Range[], suspects: readonly Range[]): Range[] {
  const hasMarks = ABOUT_A_LINE.test(text) || text.includes("prettier-ignore");
  const comments = hasMarks ? commentsIn(text, "pcgen") : [];
  const aboutLines = comments.filter((comment) => ABOUT_A_LINE.test(textAt(text, comment)));
  const keepers = comments.filter((comment) => KEEPS_THE_NEXT.test(textAt(text, comment)));

  const rows: { start: number; end: number; isShared: boolean }[] = [];
  for (const { start, end } of declarations) {
    const last = rows.at(-1);
    if (last && !text.slice(last.end, start).includes("\n")) Object.assign(last, { end, isShared: true });
    else rows.push({ start, end, isShared: false });
  }
  const endOfLine = (offset: number): number => (text.indexOf("\n", offset) + 1 || text.length + 1) - 1;
  return rows.filter(({ start, end, isShared }, index) => {
    const previous = rows[index - 1];
    const isAbove = (one: Range): boolean => one.start >= (previous ? endOfLine(previous.end) : 0) && one.end <= start;
    const isInside = (one: Range): boolean => one.start >= start && one.start < endOfLine(end);
    return [...aboutLines, ...suspects].some(isInside) || [...keepers, ...(isShared ? aboutLines : [])].some(isAbove);
  });
}
