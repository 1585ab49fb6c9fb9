// A file as tokens, which keep what the syntax tree drops. Any text has them, however many mistakes it has.
import { MAX_FILE_LENGTH, MAX_SYNTAX_DEPTH } from "../limits.js";
import { safeParse } from "./parser.generated.js";
import type { CodeToken, Range, Token } from "./tree.js";

export type Dialect = "pcgen" | "peggy";

/** There are none in a text that is too long or too deeply nested to be a grammar. */
export function tokensIn(text: string, dialect: Dialect, { start, end }: Range = whole(text)): Token[] {
  if (text.length > MAX_FILE_LENGTH) return [];
  const startRule = dialect === "peggy" ? "peggy_tokens" : "tokens";
  const result = safeParse(text.slice(0, end), { startRule, offset: start, maxDepth: MAX_SYNTAX_DEPTH });
  return result.ok ? result.value : [];
}

export function codeTokensIn(text: string, { start, end }: Range): CodeToken[] {
  const result = safeParse(text.slice(0, end), { startRule: "code_tokens", offset: start, maxDepth: MAX_SYNTAX_DEPTH });
  return result.ok ? result.value : [];
}

/** The comments of the grammar and of the code in it. */
export function commentsIn(text: string, dialect: Dialect): Range[] {
  return tokensIn(text, dialect)
    .flatMap((token): (Token | CodeToken)[] => (token.kind === "code" ? codeTokensIn(text, token) : [token]))
    .filter((token) => token.kind === "comment");
}

function whole(text: string): Range {
  return { start: 0, end: text.length };
}
