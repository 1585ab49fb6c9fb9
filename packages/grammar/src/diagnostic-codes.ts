// Every kind of problem that pcgen reports. Users write these in `pcgen-ignore` comments, so none may be renamed.
// Each has an entry in docs/diagnostics.md.

export const ERROR_CODES = [
  "argument-count",
  "argument-kind",
  "bad-class",
  "bad-count",
  "bad-option",
  "bad-regex",
  "bad-start-rule",
  "behind-length",
  "circular-state",
  "code-syntax",
  "committed-left-call",
  "defined-twice",
  "endless-loop",
  "growing-arguments",
  "import-cycle",
  "misplaced-level",
  "misplaced-pick",
  "no-base-case",
  "recursive-skip",
  "reserved-name",
  "syntax",
  "too-large",
  "type-error",
  "uninferable-type",
  "unknown-rule",
  "unknown-state",
  "unknown-value",
  "unreadable-file",
  "unstreamable",
  "unsupported-code",
  "unwritable-output",
  "unwritable-type",
  "wrong-input",
] as const;

export const WARNING_CODES = [
  "bad-tsconfig",
  "changed-memoized-value",
  "count-in-braces",
  "dead-alternative",
  "exponential-time",
  "recursive-both-ends",
  "skipped-away",
  "spaced-characters",
  "unknown-token",
  "unreached-rule",
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];
export type WarningCode = (typeof WARNING_CODES)[number];
