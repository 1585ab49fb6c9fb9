// The functions that code writes out or names, and what they return.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { Code } from "./code.js";
import { unexported } from "./statements.js";
import { descendants } from "./walk.js";

/** The functions that module code declares at its top level, by name. */
export type Functions = ReadonlyMap<string, FunctionNode>;

export function functionsIn(blocks: readonly Code[]): Functions {
  const statements = blocks.flatMap(({ tree }) => (tree.type === "Program" ? tree.body.map(unexported) : []));
  return new Map(
    statements.flatMap((node): [string, FunctionNode][] => {
      if (node.type === "FunctionDeclaration") return node.id ? [[node.id.name, node]] : [];
      if (node.type !== "VariableDeclaration" || node.kind !== "const") return [];
      return node.declarations.flatMap(({ id, init }) =>
        id.type === "Identifier" && init && isFunction(init) ? [[id.name, init]] : [],
      );
    }),
  );
}

export function isFunction(node: Node): node is FunctionNode {
  return "params" in node && "body" in node;
}

/** The nodes of a function's body that are not inside a further function. */
export function ownNodesOf(body: Node): Node[] {
  return descendants(body, (node) => !isFunction(node));
}

/** The expressions that a function's body may return. */
export function resultsOf(body: Node): Node[] {
  if (body.type !== "Program" && body.type !== "BlockStatement") return [body];
  return ownNodesOf(body).flatMap((node) => (node.type === "ReturnStatement" && node.argument ? [node.argument] : []));
}

/** The expression without what only TypeScript reads. */
export function withoutTypes(node: Node): Node {
  const isWrapper = ["TSNonNullExpression", "TSAsExpression", "TSSatisfiesExpression"].includes(node.type);
  return isWrapper && "expression" in node && typeof node.expression === "object"
    ? withoutTypes(node.expression)
    : node;
}

/** A call, as the name of what it calls and, for a method, the object. */
export interface NamedCall {
  readonly name: string;
  readonly receiver: Node | undefined;
  readonly args: readonly Node[];
}

export function asNamedCall(node: Node): NamedCall | undefined {
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const callee = withoutTypes(node.callee);
  if (callee.type === "Identifier") return { name: callee.name, receiver: undefined, args: node.arguments };
  if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return undefined;
  const { object, property, computed } = callee;
  return !computed && property.type === "Identifier"
    ? { name: property.name, receiver: object, args: node.arguments }
    : undefined;
}

export function isNamed(node: Node | undefined, ...names: readonly string[]): boolean {
  return node?.type === "Identifier" && names.includes(node.name);
}
