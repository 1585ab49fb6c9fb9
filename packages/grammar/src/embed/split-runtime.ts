// Run by `scripts/build.js`, and no part of the compiler: splits the runtime into what a parser can copy one by one.
import type { Node } from "@babel/types";
import { applyEdits } from "../code/code.js";
import { parseTree } from "../code/parse-code.js";
import { findReferences } from "../code/references.js";
import { topLevelOf, unexported } from "../code/statements.js";
import { stripTypes } from "../code/strip-types.js";
import { descendants, rangeOf } from "../code/walk.js";
import { parseModule, passagesOf } from "./passages.js";
import type { PartText, RuntimePart } from "./runtime-part.js";

export interface Tools {
  /** The declaration file of a script. */
  declare(script: string): string;
  format(text: string, printWidth: number): Promise<string>;
}

/** Users meet these and the types that they mention, so only those keep their doc comments. */
const DOCUMENTED = ["ParseError", "$Options", "$Result", "$StreamOptions", "$Chunks"];

/** `files` are by their paths from the runtime's `src`. Each part comes after those that it needs as it loads. */
export async function splitRuntime(files: ReadonlyMap<string, string>, tools: Tools): Promise<RuntimePart[]> {
  const sources = new Map<string, string>();
  const steps = new Set<string>();
  for (const [file, source] of files) {
    for (const [name, text] of declarationsIn(source, (node) => !("declare" in node && node.declare))) {
      if (sources.has(name)) throw new Error(`The runtime declares ${name} twice, the second time in ${file}.`);
      if (!name.startsWith("$") && name !== "ParseError") throw new Error(`${name} in ${file} must start with $.`);
      sources.set(name, text);
      if (file.startsWith("steps/")) steps.add(name);
    }
  }
  const declarations = declarationsIn(tools.declare([...sources.values()].join("\n")));
  const documented = closure(DOCUMENTED, (name) => {
    const text = declarations.get(name) ?? "";
    return namesIn(passagesOf(name, text, text));
  });
  const finish = async (name: string, written: string): Promise<PartText> => {
    const text = withoutBlankLines(await tools.format(withoutComments(written, documented.has(name)), 120));
    return passagesOf(name, text, (await tools.format(text, 80)).trimEnd());
  };

  const parts = new Map<string, RuntimePart>();
  for (const [name, text] of sources) {
    const script = applyEdits(text, stripTypes({ text, tree: parseTree(text, "module") }));
    parts.set(name, {
      name,
      isStep: steps.has(name),
      typescript: await finish(name, text),
      javascript: declarationsIn(script).size > 0 ? await finish(name, script) : undefined,
      declaration: await finish(name, declarations.get(name) ?? ""),
    });
  }
  return inLoadOrder(parts);
}

/** By name, with the doc comment and without `export`. Overloads are joined. */
function declarationsIn(text: string, isWanted: (node: Node) => boolean = () => true): Map<string, string> {
  const { program: tree, comments } = parseModule(text);
  const found = new Map<string, string>();
  for (const { statement, declarations } of topLevelOf({ tree, references: findReferences(tree, text, "module") })) {
    const [first, second] = declarations;
    const node = unexported(statement);
    if (!first || statement.type === "ImportDeclaration" || !isWanted(node)) continue;
    if (second) throw new Error(`${first.name} and ${second.name} need a statement each, to be copied one by one.`);
    const doc = comments?.find((comment) => comment.value[0] === "*" && rangeOf(comment).end + 1 === statement.start);
    const own = (doc ? `/*${doc.value}*/\n` : "") + text.slice(rangeOf(node).start, rangeOf(node).end);
    found.set(first.name, found.has(first.name) ? `${found.get(first.name)}\n${own}` : own);
  }
  return found;
}

function withoutComments(text: string, keepsDocs: boolean): string {
  const comments = (parseModule(text).comments ?? [])
    .filter(({ value }) => !keepsDocs || value[0] !== "*")
    .map(rangeOf);
  return applyEdits(
    text,
    comments.map((range) => ({ ...range, text: "" })),
  );
}

function withoutBlankLines(text: string): string {
  return text.trimEnd().replace(/\n{2,}/g, "\n");
}

function namesIn(passages: PartText = []): string[] {
  return passages.flatMap(({ names }) => names);
}

function closure(roots: readonly string[], next: (name: string) => readonly string[]): Set<string> {
  const found = new Set(roots);
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}

function inLoadOrder(parts: ReadonlyMap<string, RuntimePart>): RuntimePart[] {
  const ordered: RuntimePart[] = [];
  const seen = new Set<string>();
  const place = (name: string): void => {
    const part = parts.get(name);
    if (!part || seen.has(name)) return;
    seen.add(name);
    const { bases, others } = readAtLoad(part.javascript?.map(({ text }) => text).join("") ?? "");
    // What is read may be called, and then needs all that it mentions.
    const reached = closure(others, (other) => namesIn(parts.get(other)?.javascript));
    for (const needed of [...bases, ...reached]) place(needed);
    ordered.push(part);
  };
  for (const name of parts.keys()) place(name);
  return ordered;
}

/** The names outside functions and the fields of instances. */
function readAtLoad(script: string): { bases: string[]; others: string[] } {
  const runsLater = (node: Node): boolean => "params" in node || ("static" in node && !node.static);
  const nodes = descendants(parseModule(script).program, (node) => !runsLater(node));
  const heads = new Set(nodes.flatMap((node) => ("id" in node ? [node.id] : [])) as (Node | null | undefined)[]);
  const bases = new Set<Node | null | undefined>(nodes.map((node) => ("superClass" in node ? node.superClass : null)));
  const names = nodes.filter((node) => node.type === "Identifier").filter((node) => !heads.has(node));
  return {
    bases: names.filter((node) => bases.has(node)).map(({ name }) => name),
    others: names.filter((node) => !bases.has(node)).map(({ name }) => name),
  };
}
