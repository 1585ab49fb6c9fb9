// Where the grammar's module code can stand.
import type { Reference } from "../code/code.js";
import { isInert, topLevelOf, type TopLevel, unexported } from "../code/statements.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { CodeBlock } from "../js/module.js";
import { UserCode } from "../js/user-code.js";
import type { EmitSettings } from "./emission.js";

/** The imports that open a block go to the top of the file, unless other code stands before them. */
export function moduleCodeOf({ moduleCode, folder }: EmitSettings): { imports: CodeBlock[]; rest: CodeBlock[] } {
  const [imports, rest]: [CodeBlock[], CodeBlock[]] = [[], []];
  for (const block of moduleCode.blocksFor(folder)) {
    const code = new UserCode(block.code).edited(block.edits);
    const cut = rest.length === 0 ? endOfImports(code) : 0;
    const without = (start: number, end: number): CodeBlock => ({
      kind: "module code",
      code: code.edited(start < end ? [{ start, end, text: "" }] : []),
    });
    if (cut > 0) imports.push(without(cut, code.text.length));
    if (code.text.slice(cut).trim() !== "") rest.push(without(0, cut));
  }
  return { imports, rest };
}

function endOfImports(code: UserCode): number {
  const statements = topLevelOf(code).map(({ statement }) => statement);
  const other = statements.findIndex(({ type }) => type !== "ImportDeclaration");
  const last = statements[(other < 0 ? statements.length : other) - 1];
  if (!last) return 0;
  const { end } = rangeOf(last);
  return end + (/^[ \t]*\/\/.*/.exec(code.text.slice(end))?.[0].length ?? 0);
}

/** Whether running the blocks may use one of the parser's `own` names. It errs towards yes. */
export function needsAtLoad(blocks: readonly CodeBlock[], own: readonly string[]): boolean {
  const statements = blocks.flatMap(({ code }) => topLevelOf(code));
  // A file of the same project may import the parser in turn.
  const neighbours = statements
    .filter(({ statement }) => statement.type === "ImportDeclaration" && /^[.#]/.test(statement.source.value))
    .flatMap(({ declarations }) => declarations.map(({ name }) => name));
  const names = new Set([...own, ...neighbours, "eval"]);
  const valuesIn = (references: readonly Reference[]): string[] =>
    references.filter(({ isType, declares }) => !isType && !declares).map(({ name }) => name);
  if (!statements.some(({ references }) => valuesIn(references).some((name) => names.has(name)))) return false;
  const reached = new Set(statements.flatMap((entry) => valuesIn(readAtOnce(entry))));
  for (const name of reached) {
    if (names.has(name)) return true;
    const declaring = statements.filter(({ declarations }) => declarations.some((one) => one.name === name));
    for (const other of declaring.flatMap(({ references }) => valuesIn(references))) reached.add(other);
  }
  return false;
}

/** A statement that calls anything may be calling the functions that it holds. */
function readAtOnce({ statement, references }: TopLevel): readonly Reference[] {
  if (statement.type === "ExportNamedDeclaration" && !statement.declaration) return [];
  if (!isInert(unexported(statement))) return references;
  const bodies = descendants(statement, (node) => !("params" in node)).flatMap((node) =>
    "params" in node && "body" in node ? rangeOf(node.body) : [],
  );
  return references.filter(({ start }) => !bodies.some((body) => body.start <= start && start < body.end));
}
