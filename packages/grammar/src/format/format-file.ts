import { parseCode } from "../code/parse-code.js";
import { Problems, type SourceFile } from "../diagnostics.js";
import { MAX_SYNTAX_DEPTH } from "../limits.js";
import { safeParse } from "../syntax/parser.generated.js";
import { encloses } from "../syntax/ranges.js";
import { readSyntax, spanIn } from "../syntax/read-syntax.js";
import type { Declaration, Range } from "../syntax/tree.js";
import { codeIn } from "../syntax/walk.js";
import { CodePrinter } from "./code-printer.js";
import { keptRanges } from "./kept.js";
import { Layout } from "./layout.js";
import { type Outline, Outliner, typesIn } from "./outline.js";
import type { Style } from "./style.js";
import { wordsIn } from "./words.js";

/** Both the layout and Prettier keep some of the line breaks that they find, so their own may change a second pass. */
const MOST_PASSES = 5;

/** Gives text with LF line ends, or nothing if the grammar or its code has a syntax error. */
export async function formatFile(file: SourceFile, style: Style, problems: Problems): Promise<string | undefined> {
  const pieces = readSyntax(file, problems)?.flatMap(codeIn);
  for (const { code, form } of pieces ?? []) parseCode(spanIn(file, code), form, problems);
  if (problems.hasErrors) return undefined;

  const codes = new CodePrinter(style);
  let { text } = file;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const last = text;
    text = await formatOnce({ path: file.path, text }, style, codes);
    if (text === last) break;
  }
  return text;
}

async function formatOnce(file: SourceFile, style: Style, codes: CodePrinter): Promise<string> {
  const problems = new Problems();
  const declarations = readSyntax(file, problems);
  if (!declarations) return file.text;
  const suspects: Range[] = problems.all.map(({ span }) => span);
  // Where code ends is found without parsing it, which a new layout might mislead. Such a declaration is left alone.
  for (;;) {
    const text = await layOut(file.text, declarations, keptRanges(file.text, declarations, suspects), style, codes);
    const reread = safeParse(text, { maxDepth: MAX_SYNTAX_DEPTH }).value ?? [];
    const changed = declarations.find((one, index) => meaningOf(one) !== meaningOf(reread[index]));
    if (!changed && reread.length === declarations.length) return text;
    if (!changed || suspects.includes(changed)) return file.text;
    suspects.push(changed);
  }
}

function meaningOf(declaration: Declaration | null | undefined): string {
  return JSON.stringify(declaration, (key, value: unknown) => (key === "start" || key === "end" ? undefined : value));
}

async function layOut(
  text: string,
  declarations: readonly Declaration[],
  kept: readonly Range[],
  style: Style,
  codes: CodePrinter,
): Promise<string> {
  const free = new Set(declarations.filter((one) => !kept.some((range) => encloses(range, one))));
  const imports = [...free].filter(({ kind }) => kind === "import");
  const outliner = new Outliner(wordsIn(text, [...kept, ...[...free].flatMap(typesIn)], imports));
  const outlines = declarations.flatMap((one): Outline[] => {
    if (free.has(one)) return [outliner.declaration(one)];
    return kept.some(({ start }) => start === one.start) ? [{ kind: "line", items: [[outliner.take()]] }] : [];
  });
  await codes.read(outliner.codes);
  return new Layout(style, codes).file(outlines, outliner.take());
}
