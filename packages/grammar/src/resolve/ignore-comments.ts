// `// pcgen-ignore code, code -- reason` silences warnings in the rule or on the line that follows it.
import { ERROR_CODES, WARNING_CODES } from "../diagnostic-codes.js";
import type { Problems, SourceFile, Span } from "../diagnostics.js";
import { commentsIn, type Dialect } from "../syntax/tokens.js";
import type { Range } from "../syntax/tree.js";
import { suggestionFor } from "./suggest.js";

const IGNORE = /^(\/\/+[ \t]*pcgen-ignore)(?![\w-])(.*?)(?:\s--.*)?$/;

/** `declarations` are those of the file, which has been read without a syntax error. */
export function readIgnoreComments(
  file: SourceFile,
  dialect: Dialect,
  declarations: readonly Range[],
  problems: Problems,
): void {
  if (!file.text.includes("pcgen-ignore")) return;
  for (const comment of commentsIn(file.text, dialect)) {
    const [, opening, list] = IGNORE.exec(file.text.slice(comment.start, comment.end)) ?? [];
    if (opening === undefined || list === undefined) continue;
    const words = [...list.matchAll(/[^\s,:[\]]+/g)];
    if (words.length === 0) {
      problems.warning("bad-ignore", { file, ...comment }, "This comment silences nothing: it names no code.", {
        hints: ["Add the code that ends the warning's message, as in `// pcgen-ignore dead-alternative`."],
      });
    }
    for (const { 0: word, index } of words) {
      const code = WARNING_CODES.find((known) => known === word);
      const start = comment.start + opening.length + index;
      if (code) problems.silence(code, { file, ...reachOf(comment, file.text, declarations) });
      else reportUnknown(word, { file, start, end: start + word.length }, problems);
    }
  }
}

/** A comment that ends a line of the grammar is about that line. */
function reachOf(comment: Range, text: string, declarations: readonly Range[]): Range {
  const lineStart = text.lastIndexOf("\n", comment.start) + 1;
  if (text.slice(lineStart, comment.start).trim() !== "") return { start: lineStart, end: comment.end };
  const nextLine = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*(.*)/y;
  nextLine.lastIndex = comment.end;
  const line = nextLine.exec(text)?.[1] ?? "";
  const end = nextLine.lastIndex;
  const declaration = declarations.find(({ start }) => start === end - line.length);
  return { start: lineStart, end: Math.max(end, declaration?.end ?? 0) };
}

function reportUnknown(word: string, span: Span, problems: Problems): void {
  if (ERROR_CODES.some((code) => code === word)) {
    problems.warning("bad-ignore", span, `\`${word}\` is an error, which cannot be silenced.`);
    return;
  }
  const hints = ["Codes are listed in the manual. A reason goes after ` -- `."];
  problems.warning("bad-ignore", span, `No warning has the code \`${word}\`.`, {
    hints,
    ...suggestionFor(span, WARNING_CODES),
  });
}
