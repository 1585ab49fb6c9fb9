// Makes what it can of a declaration with a syntax error, so that the rule being typed keeps its name and labels.
//
// It blanks out tokens and adds closing brackets until the text can be read. No character moves, so positions in the
// tree are those of the file. It reports nothing: the first reading has done that.
import { MAX_SYNTAX_DEPTH } from "../limits.js";
import { safeParse } from "./parser.generated.js";
import { textAt } from "./ranges.js";
import { type Dialect, tokensIn } from "./tokens.js";
import type { Declaration, Range, Token } from "./tree.js";

const MOST_EDITS = 12;
/** Signs that need something after them. */
const OPENING = /^[:/@$&!,(]$/;

export interface Mended {
  /** Missing if nothing could be made of the stretch. */
  readonly declaration: Declaration | undefined;
  readonly stretch: Range;
  /** Whether it could be read as it stands, and was only passed over along with a mistake before it. */
  readonly isIntact: boolean;
}

/** Splits a stretch that could not be read into its declarations, and mends each. */
export function mend(text: string, unread: Range): Mended[] {
  const mended: Mended[] = [];
  for (let { start } = unread; start < unread.end;) {
    const stretch = { start, end: Math.min(endOfDeclaration(text, start), unread.end) };
    const intact = readAlone(text.slice(0, stretch.end), start);
    if (typeof intact === "number")
      mended.push({ declaration: mendOne(text, stretch, "pcgen", readAlone), stretch, isIntact: false });
    else mended.push({ declaration: intact, stretch, isIntact: true });
    const end = typeof intact === "number" ? stretch.end : intact.end;
    start = startOfToken(text, { start: end, end: unread.end });
  }
  return mended;
}

/** Where the first token that is no comment or `;` starts. The end of the range if there is none. */
export function startOfToken(text: string, { start, end }: Range): number {
  const blank = /(?:[\s;]|\/\/.*|\/\*[^]*?\*\/)*/y;
  blank.lastIndex = start;
  blank.test(text);
  return Math.min(blank.lastIndex, end);
}

/** Where the declaration at `start` ends, going only by the lines that look like the start of another. */
export function endOfDeclaration(text: string, start: number): number {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const offset = text.slice(lineStart, start).trim() === "" ? lineStart : start;
  const result = safeParse(text, { startRule: "next_declaration", offset, partial: true, maxDepth: MAX_SYNTAX_DEPTH });
  return result.ok && result.value > start ? result.value : text.length;
}

function readAlone(text: string, offset: number): Declaration | number {
  const result = safeParse(text, { startRule: "declaration", offset, partial: true, maxDepth: MAX_SYNTAX_DEPTH });
  return result.ok ? result.value : (result.errors[0]?.location.start.offset ?? offset);
}

/** `read` gives the declaration at an offset, or else the offset of the first error. */
export function mendOne<Tree extends Range>(
  whole: string,
  stretch: Range,
  dialect: Dialect,
  read: (text: string, offset: number) => Tree | number,
): Tree | undefined {
  let text = whole.slice(0, stretch.end);
  let tokens = tokensIn(text, dialect, stretch).filter(({ kind }) => kind !== "comment");
  const is = (token: Token | undefined, sign: string): boolean => token !== undefined && textAt(whole, token) === sign;
  const blank = (range: Range): void => {
    text = text.slice(0, range.start) + " ".repeat(range.end - range.start) + text.slice(range.end);
    tokens = tokens.filter(({ start }) => start < range.start || start >= range.end);
  };

  // Code that is not closed takes all the rest.
  const open = tokens.find((token) => is(token, "{"));
  const braces = !open ? "" : open.start === stretch.start && text.startsWith("{{", open.start) ? "}}" : "}";
  if (open) blank({ start: open.start + braces.length, end: stretch.end });
  const equals = tokens.find((token) => is(token, "="));

  for (let edits = 0; edits <= MOST_EDITS; edits++) {
    if (edits === MOST_EDITS && equals) blank({ start: equals.end, end: stretch.end });
    const last = tokens.at(-1);
    const depth = tokens.filter((token) => is(token, "(")).length - tokens.filter((token) => is(token, ")")).length;
    const lacksOperand = last !== undefined && (is(last, "=") || OPENING.test(textAt(whole, last)));
    const ending = open && tokens.includes(open) ? braces : lacksOperand ? "\n." : "\n";
    const outcome = read(text + ending + ")".repeat(Math.max(0, depth)), stretch.start);
    if (typeof outcome !== "number") return cutTo(outcome, stretch.end);
    if (!equals || outcome < equals.end) return undefined;

    const before = tokens.findLast(({ end }) => end <= outcome);
    const at = tokens.find(({ end }) => end > outcome);
    const culprit = before && (!at || (at.kind !== "string" && OPENING.test(textAt(whole, before)))) ? before : at;
    if (!culprit || culprit === equals) return undefined;
    blank(culprit);
  }
  return undefined;
}

/** Takes back the positions that lie in what was added. The tree is new, so it is changed in place. */
function cutTo<Tree extends Range>(declaration: Tree, limit: number): Tree {
  const nodes: object[] = [declaration];
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node) as [string, unknown][]) {
      if (typeof value === "object" && value !== null) nodes.push(value);
      else if ((key === "start" || key === "end") && Number(value) > limit) Object.assign(node, { [key]: limit });
    }
  }
  return declaration;
}
