// Text to a syntax tree. After a mistake the rest is read rule by rule, and a rule with one is mended.
import type { Problems, SourceFile } from "../diagnostics.js";
import { MAX_FILE_LENGTH, MAX_SYNTAX_DEPTH } from "../limits.js";
import { endOfDeclaration, mendOne, startOfToken } from "../syntax/mend.js";
import { MOST_EXPLAINED, readSyntaxWith } from "../syntax/read-syntax.js";
import { safeParse } from "./parser.generated.js";
import type * as Tree from "./tree.js";

export interface ReadTree {
  readonly tree: Tree.File;
  /** The stretches with a syntax error. What the tree has of them is a guess. */
  readonly mistakes: readonly Tree.Range[];
}

const PARTIAL = { partial: true, maxDepth: MAX_SYNTAX_DEPTH } as const;
const NO_OPENING = { imports: [], moduleCode: null, initializer: null };

export function readTree(file: SourceFile, problems: Problems): ReadTree {
  const { text } = file;
  const whole = readSyntaxWith(safeParse, file, problems);
  if (whole) return { tree: whole, mistakes: [] };

  const rules: Tree.Rule[] = [];
  const mistakes: Tree.Range[] = [];
  const next = (start: number): number => startOfToken(text, { start, end: text.length });
  const opening = safeParse(text, { ...PARTIAL, startRule: "opening" });
  let start = opening.ok ? opening.end : endOfDeclaration(text, opening.errors[0]?.location.start.offset ?? 0);
  if (!opening.ok) mistakes.push({ start: 0, end: start });

  const isWorthReading = (): boolean => mistakes.length < MOST_EXPLAINED && text.length <= MAX_FILE_LENGTH;
  for (start = next(start); start < text.length && isWorthReading();) {
    const result = safeParse(text, { ...PARTIAL, startRule: "whole_rule", offset: start });
    const stretch = { start, end: result.ok ? result.value.end : endOfDeclaration(text, start) };
    const rule = result.ok ? result.value : mendOne(text, stretch, "peggy", readRule);
    if (rule) rules.push(rule);
    // The first was reported above.
    if (!result.ok && mistakes.length > 0) readSyntaxWith(() => result, file, problems);
    if (!result.ok) mistakes.push(stretch);
    start = next(stretch.end);
  }
  if (start < text.length || mistakes.length === 0) mistakes.push({ start, end: text.length });
  return { tree: { ...(opening.ok ? opening.value : NO_OPENING), rules }, mistakes };
}

function readRule(text: string, offset: number): Tree.Rule | number {
  const result = safeParse(text, { ...PARTIAL, startRule: "whole_rule", offset });
  return result.ok ? result.value : (result.errors[0]?.location.start.offset ?? offset);
}
