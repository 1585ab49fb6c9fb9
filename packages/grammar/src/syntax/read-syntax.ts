import type { Problems, SourceFile, Span } from "../diagnostics.js";
import { MAX_FILE_LENGTH, MAX_SYNTAX_DEPTH } from "../limits.js";
import { type ParseError, safeParse } from "./parser.generated.js";
import type { Declaration, Range } from "./tree.js";

/** Each generated parser has a ParseError of its own. */
type Outcome<Tree> = { ok: true; value: Tree } | { ok: false; errors: Pick<ParseError, "location" | "message">[] };

/** Gives nothing if the file has a syntax error. */
export function readSyntax(file: SourceFile, problems: Problems): Declaration[] | undefined {
  return readSyntaxWith(safeParse, file, problems)?.filter((declaration) => declaration !== null);
}

export function readSyntaxWith<Tree>(
  parser: (text: string, options: { maxDepth: number }) => Outcome<Tree>,
  file: SourceFile,
  problems: Problems,
): Tree | undefined {
  if (file.text.length > MAX_FILE_LENGTH) {
    problems.error(
      "too-large",
      { file, start: 0, end: 0 },
      `A grammar may have at most ${MAX_FILE_LENGTH} characters.`,
    );
    return undefined;
  }
  const result = parser(file.text, { maxDepth: MAX_SYNTAX_DEPTH });
  if (result.ok) return result.value;
  for (const { location, message } of result.errors) {
    const span = { file, start: location.start.offset, end: location.end.offset };
    problems.error(
      "syntax",
      span,
      message.startsWith("The input is nested") ? "The grammar is nested too deeply here." : message,
    );
  }
  return undefined;
}

export function spanIn(file: SourceFile, { start, end }: Range): Span {
  return { file, start, end };
}
