import { isWellFormed } from "../code/parse-code.js";
import type { Problem, Problems, SourceFile, Span } from "../diagnostics.js";
import { MAX_FILE_LENGTH, MAX_SYNTAX_DEPTH } from "../limits.js";
import { habitAt } from "./habits.js";
import { checkLookalikes } from "./lookalikes.js";
import { endOfDeclaration, mend, startOfToken } from "./mend.js";
import { type ParseError, safeParse } from "./parser.generated.js";
import { textAt } from "./ranges.js";
import type { Declaration, Range } from "./tree.js";
import { codeIn } from "./walk.js";

/** Each generated parser has a ParseError of its own. */
type Outcome<Tree> =
  { ok: true; value: Tree } | { ok: false; value?: Tree; errors: Pick<ParseError, "location" | "message">[] };

/** Explaining and mending take a moment, and a file that is no grammar at all may have an error on every line. */
export const MOST_EXPLAINED = 200;

/** All that could be made of a file. */
export interface Syntax {
  readonly file: SourceFile;
  readonly declarations: readonly Declaration[];
  /** Those that had a syntax error, each with all of its text. The tree of such a one is a guess. */
  readonly mended: ReadonlyMap<Declaration, Range>;
  /** The stretches of which nothing could be made. */
  readonly unread: readonly Range[];
}

export function hasMistakes({ mended, unread }: Syntax): boolean {
  return mended.size > 0 || unread.length > 0;
}

/** Gives nothing if the file has a syntax error. */
export function readSyntax(file: SourceFile, problems: Problems): readonly Declaration[] | undefined {
  const syntax = readTolerantly(file, problems);
  return hasMistakes(syntax) ? undefined : syntax.declarations;
}

export function readTolerantly(file: SourceFile, problems: Problems): Syntax {
  const read = readSyntaxWith(safeParse, file, problems, habitAt);
  const syntax =
    read && read.filter((one) => one === null).length <= MOST_EXPLAINED
      ? withMended(file, read, problems)
      : { file, declarations: [], mended: new Map(), unread: [{ start: 0, end: file.text.length }] };
  if (!hasMistakes(syntax)) checkLookalikes(file, syntax.declarations, problems);
  return syntax;
}

/** `read` has a null for each stretch that the parser passed over. */
function withMended(file: SourceFile, read: readonly (Declaration | null)[], problems: Problems): Syntax {
  const { text } = file;
  const declarations: Declaration[] = [];
  const mended = new Map<Declaration, Range>();
  const unread: Range[] = [];
  const mendGap = (gap: Range): void => {
    const start = startOfToken(text, gap);
    // In `a = b c == d`, the rule `a` only seems to end before `c`.
    const last = declarations.at(-1);
    if (last?.kind === "rule" && !/[\n;]/.test(text.slice(last.end, start))) mended.set(last, last);
    for (const { declaration, stretch, isIntact } of mend(text, { ...gap, start })) {
      if (declaration) declarations.push(declaration);
      else unread.push(stretch);
      if (declaration && !isIntact) mended.set(declaration, stretch);
    }
  };

  let done = 0;
  let hasGap = false;
  for (const declaration of read) {
    const brace = declaration ? runawayBrace(declaration, text) : undefined;
    if (brace) problems.error("syntax", spanIn(file, brace), "This `{` is not closed.");
    if (!declaration || brace) {
      hasGap = true;
      continue;
    }
    if (hasGap) mendGap({ start: done, end: declaration.start });
    [done, hasGap] = [declaration.end, false];
    declarations.push(declaration);
    const habit = pestSilentRule(declaration, read, file);
    if (habit) problems.add(habit);
    if (habit) mended.set(declaration, declaration);
  }
  if (hasGap) mendGap({ start: done, end: text.length });
  return { file, declarations, mended, unread };
}

/** A brace that is not closed may find a partner in a later rule, as in `[^}]`, and take all between for code. */
function runawayBrace(declaration: Declaration, text: string): Range | undefined {
  if (declaration.kind !== "rule" || !/\n[\w%]/.test(textAt(text, declaration))) return undefined;
  const end = endOfDeclaration(text, declaration.start);
  const piece = codeIn(declaration).find(({ code }) => code.start < end && end < code.end);
  if (!piece || isWellFormed(textAt(text, piece.code), piece.form)) return undefined;
  return { start: piece.code.start - 1, end: piece.code.start };
}

/** pest's `name = _{ … }` reads as a call of `_` with an action. Without a rule of that name, it cannot be one. */
function pestSilentRule(
  rule: Declaration,
  all: readonly (Declaration | null)[],
  file: SourceFile,
): Problem | undefined {
  if (rule.kind !== "rule" || !file.text.startsWith("_{", rule.body.start)) return undefined;
  const mayDefine = (one: Declaration | null): boolean =>
    !one || (one.kind === "rule" ? one.name.name === "_" : one.kind === "import" || one.kind === "extends");
  return rule.parameters.length > 0 || all.some(mayDefine) ? undefined : habitAt(spanIn(file, rule.body));
}

/** Reports the syntax errors. If there are any, only a parser that recovers from them gives a tree. */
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
  return result.value;
}

export function spanIn(file: SourceFile, { start, end }: Range): Span {
  return { file, start, end };
}
