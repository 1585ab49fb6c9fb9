// A grammar as words, each with the comments and the line breaks before it. The separators `=`, `/`, `,` and `;` are
// no words: the layout writes them anew, so they may have stood on either side of a break.
import { textAt } from "../syntax/ranges.js";
import { tokensIn } from "../syntax/tokens.js";
import type { Range, Token } from "../syntax/tree.js";

/** How the author parted something from what is before it. */
export interface Spacing {
  /** 2 stands for any number of blank lines. */
  readonly breaks: 0 | 1 | 2;
  /** Its column, which tells whether it was lined up with its neighbours. */
  readonly column: number;
  /** Whether there were several spaces. */
  readonly isPadded: boolean;
}

export interface Comment extends Spacing {
  readonly text: string;
}

export interface Word extends Range, Spacing {
  readonly kind: "word";
  readonly text: string;
  /** Those that ended a line, or had one of their own. */
  readonly comments: readonly Comment[];
  /** Block comments in the middle of a line go wherever the word next to them goes. */
  readonly before: string;
  after: string;
}

const SEPARATORS = ["=", "/", ",", ";"];
/** A comment just before one of these is about what precedes it. */
const CLOSERS = [...SEPARATORS, ")", "}", "|", "*", "+", "?", ":"];

/** Each range of `wholes` is one word. The last word is empty, and has the comments that end the file. */
export function wordsIn(text: string, wholes: readonly Range[], opened: readonly Range[]): Word[] {
  const tokens = tokensOf(text, wholes, opened);
  const words: Word[] = [];
  let comments: Comment[] = [];
  let before = "";
  let breaks = 0;
  let done = 0;
  let lineStart = 0;
  for (const [index, token] of tokens.entries()) {
    const [space, written] = [text.slice(done, token.start), textAt(text, token)];
    if (space.includes("\n")) lineStart = done + space.lastIndexOf("\n") + 1;
    breaks = Math.max(breaks, space.split("\n").length - 1);
    const spacing: Spacing = {
      breaks: breaks === 0 ? 0 : breaks === 1 ? 1 : 2,
      column: token.start - lineStart,
      isPadded: space.length > 1,
    };
    if (written.includes("\n")) lineStart = token.start + written.lastIndexOf("\n") + 1;
    done = token.end;

    if (token.kind === "comment") {
      const next = nextOnLine(text, tokens, index);
      const last = words.at(-1);
      if (next !== undefined && !CLOSERS.includes(next)) before += `${written} `;
      else if (next !== undefined && last && breaks === 0 && comments.length === 0) last.after += ` ${written}`;
      else {
        comments.push({ text: written.trimEnd(), ...spacing });
        breaks = 0;
      }
    } else if (!SEPARATORS.includes(written)) {
      const { start, end } = token;
      words.push({ kind: "word", text: written, start, end, ...spacing, comments, before, after: "" });
      [comments, before, breaks] = [[], "", 0];
    }
  }
  return words;
}

/** The token after the comments from `index` on, if all are on one line. */
function nextOnLine(text: string, tokens: readonly Token[], index: number): string | undefined {
  let at = index;
  while (tokens[at]?.kind === "comment") at++;
  const [first, next] = [tokens[index], tokens[at]];
  if (!first || !next || next.start === text.length) return undefined;
  return text.slice(first.start, next.start).includes("\n") ? undefined : textAt(text, next);
}

/** The braces of an import look like code. They are `opened`, and what is between them is read too. */
function tokensOf(text: string, wholes: readonly Range[], opened: readonly Range[]): Token[] {
  const open = (token: Token): Token[] => {
    const { start, end } = token;
    if (token.kind !== "code" || !opened.some((range) => range.start < start && end < range.end)) return [token];
    const inner = tokensIn(text, "pcgen", { start: start + 1, end: end - 1 });
    return [{ kind: "sign", start, end: start + 1 }, ...inner, { kind: "sign", start: end - 1, end }];
  };
  let done = 0;
  return [...wholes.toSorted((a, b) => a.start - b.start), { start: text.length, end: text.length }].flatMap(
    ({ start, end }): Token[] => {
      const tokens = tokensIn(text, "pcgen", { start: done, end: start }).flatMap(open);
      done = end;
      return [...tokens, { kind: "name", start, end }];
    },
  );
}
