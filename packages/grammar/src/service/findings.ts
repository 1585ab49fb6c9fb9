// A grammar's problems, as they are shown in its own file.
import type { Note, Problem, SourceFile, Span } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { isSameFile } from "../paths/relative.js";
import { thePrelude } from "../resolve/prelude.js";
import type { Finding } from "./answers.js";
import { changeOf, locationOf, rangeIn } from "./positions.js";
import type { Reading } from "./reading.js";

/** A file that is written to be imported or extended may have these when it is built alone. */
const CURED_BY_USERS: readonly Problem["code"][] = [
  "bad-start-rule",
  "unknown-rule",
  "unknown-state",
  "unknown-value",
  "unreached-rule",
  "wrong-input",
];

/** `findUsers` gives the grammars that import or extend this one. */
export function findingsOf(problems: readonly Problem[], reading: Reading, findUsers: () => Reading[]): Finding[] {
  const mayBeCured = ({ code, span }: Problem): boolean => span.file === reading.file && CURED_BY_USERS.includes(code);
  const users = problems.some(mayBeCured) ? findUsers() : [];
  const lacks = (user: Reading, { code, span }: Problem): boolean =>
    !user.problems.some(
      (one) => one.code === code && one.span.start === span.start && isSameFile(one.span.file.path, span.file.path),
    );
  return problems
    .filter((problem) => !(mayBeCured(problem) && users.some((user) => lacks(user, problem))))
    .flatMap((problem) => movedInto(reading, problem) ?? [])
    .sort((a, b) => a.span.start - b.span.start)
    .map(({ severity, code, span, message, hints = [], notes = [], fixes = [] }) => ({
      range: rangeIn(span.file, span),
      severity,
      code,
      message,
      hints,
      notes: notes.filter(isInGrammar).map((note) => ({ ...locationOf(note.span), message: note.message })),
      fixes: fixes.map(({ title, edits }) => ({ title, changes: edits.map((edit) => changeOf(edit.span, edit.text)) })),
    }));
}

function isInGrammar({ span }: Note): boolean {
  return span.file !== thePrelude().file;
}

/** A problem in another file is shown at the call that causes it. Failing that, an error is shown at the import. */
function movedInto(reading: Reading, problem: Problem): Problem | undefined {
  const { span, message, severity, notes = [] } = problem;
  if (span.file === reading.file) return problem;
  const cause = notes.find((note) => note.span.file === reading.file);
  if (!cause && severity === "warning") return undefined;
  return {
    ...problem,
    span: cause?.span ?? linkTo(span.file, reading),
    message: `In ${path.basename(span.file.path)}: ${message}`,
    notes: [{ span, message }, ...notes.filter((note) => note !== cause)],
  };
}

/** The path in the grammar's own file by which it comes to read the other. */
function linkTo(other: SourceFile, { file, index }: Reading): Span {
  const leadThere = new Set([other]);
  for (const reached of leadThere) {
    for (const { span } of index.links.filter(({ target }) => target === reached)) {
      if (span.file === file) return span;
      leadThere.add(span.file);
    }
  }
  return { file, start: 0, end: 0 };
}
