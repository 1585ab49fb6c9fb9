import type { Problem, Problems, SourceFile, Span } from "../diagnostics.js";
import { MAX_FILE_LENGTH, MAX_SYNTAX_DEPTH } from "../limits.js";
import { habitAt } from "./habits.js";
import { checkLookalikes } from "./lookalikes.js";
import { type ParseError, safeParse } from "./parser.generated.js";
import type { Declaration, Range } from "./tree.js";

/** Each generated parser has a ParseError of its own. */
type Outcome<Tree> = { ok: true; value: Tree } | { ok: false; errors: Pick<ParseError, "location" | "message">[] };

/** Looking for a habit takes a moment, and a file that is no grammar at all may have an error on every line. */
const MOST_EXPLAINED = 200;

/** Gives nothing if the file has a syntax error. */
export function readSyntax(file: SourceFile, problems: Problems): Declaration[] | undefined {
  const declarations = readSyntaxWith(safeParse, file, problems, habitAt)?.filter((one) => one !== null);
  const silent = declarations?.flatMap((one) => pestSilentRule(one, declarations, file) ?? []) ?? [];
  for (const habit of silent) problems.add(habit);
  if (!declarations || silent.length > 0) return undefined;
  checkLookalikes(file, declarations, problems);
  return declarations;
}

/** pest's `name = _{ … }` reads as a call of `_` with an action. Without a rule of that name, it cannot be one. */
function pestSilentRule(rule: Declaration, all: readonly Declaration[], file: SourceFile): Problem | undefined {
  if (rule.kind !== "rule" || !file.text.startsWith("_{", rule.body.start)) return undefined;
  const mayDefine = (one: Declaration): boolean =>
    one.kind === "rule" ? one.name.name === "_" : one.kind === "import" || one.kind === "extends";
  return rule.parameters.length > 0 || all.some(mayDefine) ? undefined : habitAt(spanIn(file, rule.body));
}

export function readSyntaxWith<Tree>(
  parser: (text: string, options: { maxDepth: number }) => Outcome<Tree>,
  file: SourceFile,
  problems: Problems,
  explain?: (error: Span) => Problem | undefined,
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
  for (const [index, { location, message }] of result.errors.entries()) {
    const span = { file, start: location.start.offset, end: location.end.offset };
    const habit = index < MOST_EXPLAINED ? explain?.(span) : undefined;
    if (message.startsWith("The input is nested"))
      problems.error("too-large", span, "The grammar is nested too deeply here.");
    else if (habit) problems.add(habit);
    else problems.error("syntax", span, message);
  }
  return undefined;
}

export function spanIn(file: SourceFile, { start, end }: Range): Span {
  return { file, start, end };
}
