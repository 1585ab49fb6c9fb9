// The outline of a file, and where it folds.
import { type Span, textOf } from "../diagnostics.js";
import { encloses } from "../syntax/ranges.js";
import type { Range } from "../syntax/tree.js";
import type { Fold, OutlineItem } from "./answers.js";
import type { Declared, Meaning, Mention } from "./name-index.js";
import { positionAt, rangeIn } from "./positions.js";
import type { Reading } from "./reading.js";

const LONGEST_DETAIL = 60;
const KINDS: Partial<Record<Meaning["kind"], OutlineItem["kind"]>> = {
  label: "label",
  parser: "parameter",
  value: "parameter",
  code: "code",
};

export function oneLine(text: string, longest: number = LONGEST_DETAIL): string {
  const characters = Array.from(
    text
      .slice(0, 8 * longest)
      .replace(/\s+/g, " ")
      .trim(),
  );
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : characters.join("");
}

export function outlineOf({ file, index }: Reading): OutlineItem[] {
  const defined = index.mentions.filter(({ span, isDefinition }) => isDefinition && span.file === file);
  const item = (name: string, kind: OutlineItem["kind"], detail: string, whole: Span, at: Range): OutlineItem => ({
    name,
    kind,
    detail: oneLine(detail),
    range: rangeIn(file, whole),
    nameRange: rangeIn(file, at),
    children: [],
  });
  const innerItem = ({ span, meaning }: Mention): OutlineItem[] => {
    const kind = KINDS[meaning.kind];
    return kind ? [item(meaning.name, kind, meaning.declaredType ? textOf(meaning.declaredType) : "", span, span)] : [];
  };

  function itemsOf({ span, kind, meaning }: Declared): OutlineItem[] {
    const inner = defined.filter((one) => encloses(span, one.span)).sort((a, b) => a.span.start - b.span.start);
    const children = inner.flatMap(innerItem);
    if (kind === "code") return children;
    if (meaning?.definition && meaning.head) {
      const rest = file.text.slice(meaning.definition.end, meaning.head.end);
      return [{ ...item(meaning.name, kind === "rule" ? "rule" : "state", rest, span, meaning.definition), children }];
    }
    if (kind === "rule" || kind === "import") return [];
    const name = `%${kind}`;
    const at = { start: span.start, end: Math.min(span.start + name.length, span.end) };
    return [{ ...item(name, "directive", textOf(span).slice(name.length), span, at), children }];
  }
  return index.declarations.filter(({ span }) => span.file === file).flatMap(itemsOf);
}

export function foldsOf({ file, index, tokens }: Reading): Fold[] {
  const lineAt = (offset: number): number => positionAt(file, offset).line;
  const startsLine = (offset: number): boolean =>
    file.text.slice(offset - positionAt(file, offset).character, offset).trim() === "";
  const foldOf = ({ start, end }: Range, kind?: Fold["kind"]): Fold => ({
    startLine: lineAt(start),
    endLine: lineAt(end),
    kind,
  });
  const declarations = index.declarations.filter(({ span }) => span.file === file);
  const comments = tokens.filter(({ kind, start }) => kind === "comment" && startsLine(start));
  const folds = [
    ...joined(declarations.filter(({ kind }) => kind === "import").map(({ span }) => foldOf(span, "imports"))),
    ...declarations.map(({ span }) => foldOf(span)),
    ...joined(comments.map((comment) => foldOf(comment, "comment"))),
    // A closing brace on a line of its own stays in sight.
    ...tokens
      .filter(({ kind }) => kind === "code")
      .map((code) => ({ ...foldOf(code), endLine: lineAt(code.end) - Number(startsLine(code.end - 1)) })),
  ].filter(({ startLine, endLine }) => startLine < endLine);
  // Editors have one fold for a line, so the widest stays.
  const byLine = new Map(folds.reverse().map((fold) => [fold.startLine, fold]));
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}

/** Makes one of those that follow each other without a line between. */
function joined(folds: readonly Fold[]): Fold[] {
  const runs: Fold[] = [];
  for (const fold of folds) {
    const last = runs.at(-1);
    if (last && fold.startLine <= last.endLine + 1) runs[runs.length - 1] = { ...last, endLine: fold.endLine };
    else runs.push(fold);
  }
  return runs;
}
