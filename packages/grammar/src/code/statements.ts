// What the statements at the top of a module declare, import and export.
import type { Identifier, ImportDeclaration, Node, Statement, StringLiteral } from "@babel/types";
import type { Code, Edit, Reference } from "./code.js";
import { descendants, rangeOf } from "./walk.js";

export type ImportSpecifier = ImportDeclaration["specifiers"][number];

/** The characters that, first on a line, carry on a statement that has no semicolon. */
export const CONTINUES_STATEMENT = /[([`+\-/<]/;

export interface TopLevel {
  readonly statement: Statement;
  readonly references: readonly Reference[];
  /** Those of `references` that declare their name. */
  readonly declarations: readonly Reference[];
}

export function topLevelOf(code: Pick<Code, "tree" | "references">): TopLevel[] {
  const statements = code.tree.type === "Program" ? code.tree.body : [];
  let next = 0;
  return statements.map((statement) => {
    const first = next;
    while ((code.references[next]?.start ?? Infinity) < rangeOf(statement).end) next++;
    const references = code.references.slice(first, next);
    return { statement, references, declarations: references.filter((reference) => reference.declares) };
  });
}

export function nameOf(node: Identifier | StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

export function sourceOf(node: Node, text: string): string {
  const { start, end } = rangeOf(node);
  return text.slice(start, end);
}

/** The statement without its `export`. */
export function unexported(statement: Statement): Node {
  return ("declaration" in statement ? statement.declaration : undefined) ?? statement;
}

/** Keeps those of an import's specifiers to which `localOf` gives a name. Without any, the statement goes. */
export function editImport(
  statement: ImportDeclaration,
  text: string,
  localOf: (specifier: ImportSpecifier) => string | undefined,
): Edit[] {
  if (statement.specifiers.every((specifier) => localOf(specifier) === specifier.local.name)) return [];
  const clauses: string[] = [];
  const named: string[] = [];
  for (const specifier of statement.specifiers) {
    const local = localOf(specifier);
    if (local === undefined) continue;
    if (specifier.type === "ImportSpecifier") {
      const imported = sourceOf(specifier.imported, text);
      const kind = specifier.importKind === "type" ? "type " : "";
      named.push(kind + (imported === local ? local : `${imported} as ${local}`));
    } else {
      clauses.push(specifier.type === "ImportNamespaceSpecifier" ? `* as ${local}` : local);
    }
  }
  if (named.length > 0) clauses.push(`{ ${named.join(", ")} }`);
  if (clauses.length === 0) return [removeStatement(statement, text)];
  const opening = `import ${statement.importKind === "type" ? "type " : ""}${clauses.join(", ")} from `;
  return [{ start: rangeOf(statement).start, end: rangeOf(statement.source).start, text: opening }];
}

/** Leaves a `;` where the statements on either side could otherwise run together. */
export function removeStatement(statement: Node, text: string): Edit {
  const { start, end } = rangeOf(statement);
  const after = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*(.?)/y;
  after.lastIndex = end;
  const continues = CONTINUES_STATEMENT.test(after.exec(text)?.[1] ?? "");
  const sharesLine = /\S[ \t]*$/.test(text.slice(text.lastIndexOf("\n", start) + 1, start));
  if (continues || sharesLine) return { start, end, text: ";" };
  return { start, end: text[end] === "\n" ? end + 1 : end, text: "" };
}

const EFFECTS = /^(?:Export|(?:Optional)?Call|New|Tagged|Assignment(?!Pattern)|Update|Await|StaticBlock|Decorator)/;

/** Whether the statement exports nothing, and running it calls and changes nothing. */
export function isInert(statement: Node): boolean {
  return descendants(statement, (node) => !("params" in node)).every((node) => {
    if (node.type === "NewExpression" && node.callee.type === "Identifier") {
      return /^(?:Map|Set|WeakMap|WeakSet|RegExp)$/.test(node.callee.name);
    }
    return !EFFECTS.test(node.type) && !(node.type === "UnaryExpression" && node.operator === "delete");
  });
}
