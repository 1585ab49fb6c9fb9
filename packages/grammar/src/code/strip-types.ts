// TypeScript as JavaScript, by cutting the types out of the text, so that its comments and layout stay as written.
import type { Node } from "@babel/types";
import type { Code, Edit } from "./code.js";
import { removeStatement, sourceOf, unexported } from "./statements.js";
import { translate } from "./translate.js";
import { childNodes, descendants, rangeOf } from "./walk.js";

const TYPE_KEYS = ["typeAnnotation", "returnType", "typeParameters", "typeArguments", "superTypeParameters"];
const MODIFIERS = /\b(?:public|private|protected|readonly|override|abstract)\s+/g;
const SPACE = String.raw`(?:\s|//.*|/\*[^]*?\*/)*`;

/** The edits that leave JavaScript. Imports and lists of exports are left as they are. */
export function stripTypes({ text, tree }: Pick<Code, "text" | "tree">): Edit[] {
  if (tree.type !== "Program") {
    if (!needsTranslation(tree)) return cutTypes(tree, text);
    return [{ start: 0, end: text.length, text: `(() => {\n${translate(`return (${text}\n);`)}\n})()` }];
  }
  // A namespace may add to a class or function of its name, so they are translated together.
  const hasNamespace = tree.body.some((one) => unexported(one).type === "TSModuleDeclaration" && !isOnlyType(one));
  if (hasNamespace) return [{ start: 0, end: text.length, text: translate(text) }];
  return tree.body.flatMap((statement) => {
    if (isOnlyType(statement)) return [removeWithComments(statement, text)];
    if (!needsTranslation(statement)) return cutTypes(statement, text);
    return [{ ...rangeOf(statement), text: translate(sourceOf(statement, text)) }];
  });
}

/** Whether JavaScript has nothing of this statement or member. */
export function isOnlyType(node: Node): boolean {
  if (/^Export\w+Declaration$/.test(node.type) && "declaration" in node && node.declaration) {
    return isOnlyType(node.declaration);
  }
  if ("declare" in node && node.declare) return true;
  if ("abstract" in node && node.abstract && node.type !== "ClassDeclaration") return true;
  if (node.type === "TSModuleDeclaration") return !node.body || isOnlyType(node.body);
  if (node.type === "TSModuleBlock") return node.body.every(isOnlyType);
  if (node.type === "ExportAllDeclaration") return node.exportKind === "type";
  return /^TS(?:(?:Interface|TypeAlias)Declaration|Declare(?:Function|Method)|IndexSignature)$/.test(node.type);
}

/** Whether it holds syntax that JavaScript says in another way. */
function needsTranslation(root: Node): boolean {
  const kinds = /^(?:TS(?:Enum|ImportEquals)Declaration|TSParameterProperty|Decorator|ClassAccessorProperty)$/;
  return descendants(root).some((node) => kinds.test(node.type));
}

/** Removes a statement or member, with the lines of comment that stand directly above it. */
export function removeWithComments(node: Node, text: string): Edit {
  const removal = removeStatement(node, text);
  const before = text.slice(0, removal.start);
  const above = /(?<=(?<=^|\n)((?:[ \t]*(?:\/\/[^\n`]*|\/\*(?:(?!\*\/)[^`])*\*\/\r?)\n)*[ \t]*))$/y;
  above.lastIndex = before.length;
  return { ...removal, start: removal.start - (above.exec(before)?.[1]?.length ?? 0) };
}

function cutTypes(root: Node, text: string): Edit[] {
  const edits: Edit[] = [];
  const statementEnds = new Set<number>();
  const replace = (start: number, end: number, replacement = ""): void => {
    // Where a type was all that kept a statement from running on into the next line, a semicolon takes over.
    edits.push({ start, end, text: replacement + (statementEnds.has(end) ? ";" : "") });
  };
  /** Where `pattern` ends, if it follows `start` but for space, comments and closing parentheses. */
  const find = (start: number, pattern: string): { start: number; end: number } => {
    const search = new RegExp(`((?:${SPACE}\\))*)${SPACE}(?:${pattern})`, "y");
    search.lastIndex = start;
    const found = search.exec(text);
    return { start: start + (found?.[1]?.length ?? 0), end: start + (found?.[0].length ?? 0) };
  };

  function visit(node: Node, parent: Node | undefined): void {
    const { start, end } = rangeOf(node);
    if (isOnlyType(node)) return void edits.push(removeWithComments(node, text));
    if (/^(?:(?:Expression|Return|Throw)Statement|\w+Declaration|Class\w*Property)$/.test(node.type)) {
      if (!parent?.type.startsWith("For")) statementEnds.add(end);
    }
    if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression") {
      const needsBrackets = parent?.type === "BinaryExpression" && /Binary|Logical/.test(node.expression.type);
      if (needsBrackets) edits.push({ start, end: start, text: "(" });
      visit(node.expression, node);
      return replace(find(rangeOf(node.expression).end, "as|satisfies").start, end, needsBrackets ? ")" : "");
    }
    if (node.type === "TSTypeAssertion") {
      edits.push({ start, end: find(rangeOf(node.typeAnnotation).end, `>${SPACE}`).end, text: "(" });
      visit(node.expression, node);
      return void edits.push({ start: end, end, text: ")" });
    }
    cutMarks(node);
    const [first, second] = "params" in node ? node.params : [];
    const self = first?.type === "Identifier" && first.name === "this" ? first : undefined;
    if (self) replace(rangeOf(self).start, second ? rangeOf(second).start : rangeOf(self).end);
    const inner = childNodes(node, [...TYPE_KEYS, "implements"]);
    for (const child of childNodes(node, ["implements"])) {
      if (inner.includes(child)) {
        if (child !== self) visit(child, node);
      } else replace(text.slice(0, rangeOf(child).start).trimEnd().length, rangeOf(child).end, spaceAfter(child));
    }
    if (node.type === "TSNonNullExpression") replace(end - 1, end);
  }

  /** `return <T>(x) => x` must keep a space after its keyword. */
  function spaceAfter(type: Node): string {
    return type.type === "TSTypeParameterDeclaration" && /\s/.test(text.charAt(rangeOf(type).start - 1)) ? " " : "";
  }

  /** Modifiers, `implements`, and the `?` or `!` after a name. */
  function cutMarks(node: Node): void {
    const { start } = rangeOf(node);
    const cutMark = (from: number): void => {
      const { end } = find(from, `\\]?${SPACE}[?!]`);
      if (end > from) replace(end - 1, end);
    };
    if (node.type === "Identifier" && node.optional) cutMark(start + node.name.length);
    if (node.type === "VariableDeclarator" && node.definite && node.id.type === "Identifier") {
      cutMark(start + node.id.name.length);
    }
    if (node.type.startsWith("Class") && "key" in node) {
      for (const word of text.slice(start, rangeOf(node.key).start).matchAll(MODIFIERS)) {
        replace(start + word.index, start + word.index + word[0].length);
      }
      cutMark(rangeOf(node.key).end);
    }
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return;
    if ("abstract" in node && node.abstract) replace(start, find(start, "abstract\\s+").end);
    const [first] = node.implements ?? [];
    if (first) replace(text.lastIndexOf("implements", rangeOf(first).start - 1), rangeOf(node.body).start);
  }

  visit(root, undefined);
  return edits;
}
