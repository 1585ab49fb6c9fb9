// The map is worked out from the final text, so that no step before it has to keep track of positions. Functions are
// found by name, and the grammar's code inside them by lining up its tokens with theirs.
import type { Node } from "@babel/types";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { diffArrays } from "diff";
import path from "node:path";
import type { Code, Edit } from "../code/code.js";
import { findReferences } from "../code/references.js";
import { topLevelOf, type TopLevel } from "../code/statements.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { SourceFile } from "../diagnostics.js";
import type { EmittedModule } from "../emit/emitted.js";
import { looksGenerated } from "../link/choose-names.js";
import type { ModuleCode } from "../link/module-code.js";
import { folderOf, relativePath, urlOf } from "../paths/relative.js";
import { SOURCE_MAP_HEADER } from "./header.js";
import { tokenizeCode, tokenizeModule, type Token } from "./tokens.js";

interface Place {
  readonly file: SourceFile;
  readonly start: number;
}

type Range = ReturnType<typeof rangeOf>;

/** Module code, and the statements that it became. */
interface Pair {
  readonly written: (Token & Place)[];
  readonly generated: Node[];
}

/** By offset in the output, where the text from there on comes from, if from a grammar. */
type Marks = Map<number, Place | undefined>;

export function buildSourceMap(
  code: string,
  file: string,
  origins: EmittedModule["origins"],
  moduleCode: ModuleCode,
): string {
  const folder = folderOf(file);
  const { program, tokens } = tokenizeModule(code);
  const tokensIn = (node: Node): Token[] => within(tokens, rangeOf(node));
  const marks: Marks = new Map(program.body.map((statement) => [rangeOf(statement).start, undefined]));

  const statements = topLevelOf({ tree: program, references: findReferences(program, code, "module") });
  for (const { written, generated } of pairModuleCode(moduleCode.blocksFor(folder), statements)) {
    align(written, generated.flatMap(tokensIn), marks);
  }

  const originOf = (node: Node): ReturnType<typeof origins.get> =>
    node.type === "FunctionDeclaration" && node.id ? origins.get(node.id.name) : undefined;
  for (const node of descendants(program)) {
    const origin = originOf(node);
    if (!origin || node.type !== "FunctionDeclaration") continue;
    // Some tools look for a mapping only on the line itself.
    for (const inner of descendants(node)) {
      if (/(?:Statement|Declaration)$/.test(inner.type)) marks.set(rangeOf(inner).start, origin.span);
    }
    if (!origin.code) continue;
    const written = placedTokens(origin.code, moduleCode.renamesIn(origin.code, []));
    const { references } = origin.code;
    const prologue = node.body.body.findLastIndex((statement) => declaresHelper(statement, references));
    const own = node.body.body.slice(prologue + 1).filter((inner) => !originOf(inner));
    align(written, own.flatMap(tokensIn), marks);
  }
  return serialize(marks, code, file);
}

/** Lining up takes quadratic time, so it is done name by name. What cannot be paired by name shares one pair. */
function pairModuleCode(blocks: ReturnType<ModuleCode["blocksFor"]>, statements: readonly TopLevel[]): Pair[] {
  const own = statements.filter(({ declarations }) => !declarations.some(({ name }) => looksGenerated(name)));
  const present = new Set(own.map(({ declarations }) => declarations[0]?.name));
  const rest: Pair = { written: [], generated: [] };
  const pairs = new Map<string | undefined, Pair>([[undefined, rest]]);
  for (const { code, edits } of blocks) {
    const tokens = placedTokens(code, edits);
    const shift = ({ start, end }: Range): Range => ({ start: code.span.start + start, end: code.span.start + end });
    for (const {
      statement,
      declarations: [first],
    } of topLevelOf(code)) {
      const name = first && within(tokens, shift(first))[0]?.key;
      if (first?.isType && !present.has(name)) continue;
      if (present.has(name) && !pairs.has(name)) pairs.set(name, { written: [], generated: [] });
      for (const token of within(tokens, shift(rangeOf(statement)))) (pairs.get(name) ?? rest).written.push(token);
    }
  }
  for (const {
    statement,
    declarations: [first],
  } of own) {
    const pair = pairs.get(first?.name) ?? (first?.isType ? undefined : rest);
    pair?.generated.push(statement);
  }
  return [...pairs.values()];
}

function within<Item extends Token>(tokens: readonly Item[], { start, end }: Range): Item[] {
  const before = (offset: number): number => countWhile(tokens, (token) => token.start < offset);
  return tokens.slice(before(start), before(end));
}

/** Whether the statement gives a routine's code one of the names that it uses, such as `error`. */
function declaresHelper(statement: Node, references: Code["references"]): boolean {
  const id = statement.type === "VariableDeclaration" && statement.kind === "const" && statement.declarations[0]?.id;
  return references.some(({ name, isType }) => id && id.type === "Identifier" && id.name === name && !isType);
}

/** The code's tokens, with their places in the grammar and the names that they have in the output. */
function placedTokens(code: Code, edits: readonly Edit[]): (Token & Place)[] {
  const renames = new Map(
    edits.map(({ start, text }) => [start, /^(?:\S+: )?([\p{ID_Continue}$]+)$/u.exec(text)?.[1]]),
  );
  return tokenizeCode(code).map(({ key, start }) => ({
    key: renames.get(start) ?? key,
    file: code.span.file,
    start: code.span.start + start,
  }));
}

function align(written: readonly (Token & Place)[], generated: readonly Token[], marks: Marks): void {
  const keysOf = (tokens: readonly Token[]): string[] => tokens.map(({ key }) => key);
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays(keysOf(written), keysOf(generated))) {
    if (!added && !removed) {
      for (const [index, token] of generated.slice(to, to + count).entries())
        marks.set(token.start, written[from + index]);
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
}

function serialize(marks: Marks, code: string, file: string): string {
  const sources = new Map<string, { index: number; text: string; lines: number[] }>();
  const codeLines = lineStarts(code, /\r\n?|[\n\u2028\u2029]/g);
  const segments = codeLines.map((): SourceMapSegment[] => []);
  for (const [offset, place] of [...marks].sort(([a], [b]) => a - b)) {
    const [line, column] = locate(codeLines, offset);
    if (!place) {
      segments[line]?.push([column]);
      continue;
    }
    const { text, path: sourcePath } = place.file;
    const source = sources.get(sourcePath) ?? { index: sources.size, text, lines: lineStarts(text, /\n/g) };
    sources.set(sourcePath, source);
    segments[line]?.push([column, source.index, ...locate(source.lines, place.start)]);
  }
  const map = {
    ...SOURCE_MAP_HEADER,
    file: path.basename(file),
    sources: [...sources.keys()].map((source) => urlOf(relativePath(path.dirname(file), source))),
    sourcesContent: [...sources.values()].map(({ text }) => text),
    names: [],
    mappings: encode(segments),
  };
  return `${JSON.stringify(map)}\n`;
}

function lineStarts(text: string, lineEnd: RegExp): number[] {
  return [0, ...[...text.matchAll(lineEnd)].map((match) => match.index + match[0].length)];
}

/** The line and the column, both from 0. */
function locate(lines: readonly number[], offset: number): [number, number] {
  const line = countWhile(lines, (start) => start <= offset) - 1;
  return [line, offset - (lines[line] ?? 0)];
}

/** How many items pass the test, where those that do come first. */
function countWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = items[middle];
    if (item !== undefined && test(item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
