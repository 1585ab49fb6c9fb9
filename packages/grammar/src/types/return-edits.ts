// The output gives each piece of code a return type. These edits keep that from causing errors which the code, as
// written, would not have.
import type { Node } from "@babel/types";
import type { Code, Edit } from "../code/code.js";
import { descendants, rangeOf } from "../code/walk.js";

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function isFunction(node: Node): boolean {
  return /^(?:ArrowFunctionExpression|Function(?:Expression|Declaration)|(?:Object|Class|ClassPrivate)Method)$/.test(
    node.type,
  );
}

/** The `return` statements of a function's body, without those of functions inside it. */
export function returnsIn(body: Node): Extract<Node, { type: "ReturnStatement" }>[] {
  return descendants(body, (node) => !isFunction(node)).filter((node) => node.type === "ReturnStatement");
}

/** With `noImplicitReturns`, a bare `return` must say `undefined`. */
export function bareReturnEdits(code: Code): Edit[] {
  if (code.form !== "body") return [];
  const bare = returnsIn(code.tree).filter((statement) => !statement.argument);
  return bare.map((statement) => insertion(rangeOf(statement).start + "return".length, " undefined"));
}

/** With `noImplicitReturns`, a body that can run to its end must return `undefined` there. */
export function finalReturnEdit({ text }: Code): Edit {
  return insertion(text.length, "\nreturn undefined;");
}

/** With `noUncheckedIndexedAccess`, `items[0]` is not of the type that `strict` alone infers for it. */
export function castEdits(code: Code, type: string): Edit[] {
  const results = code.form === "body" ? returnsIn(code.tree).flatMap(({ argument }) => argument ?? []) : [code.tree];
  return results.map(rangeOf).flatMap(({ start, end }) => [insertion(start, "("), insertion(end, `) as ${type}`)]);
}

/** Whether the code has anything that `noUncheckedIndexedAccess` could give another type. */
export function takesByIndex({ tree }: Code): boolean {
  return descendants(tree).some((node) => node.type === "ArrayPattern" || ("computed" in node && node.computed));
}
