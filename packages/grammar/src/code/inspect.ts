import type { Node } from "@babel/types";
import type { Code } from "./code.js";

/** The expression, or that of a body which is one `return` statement. */
export function returnedExpression(code: Pick<Code, "tree">): Node | undefined {
  if (code.tree.type !== "Program") return code.tree;
  const [first, ...rest] = code.tree.body.filter((statement) => statement.type !== "EmptyStatement");
  return first?.type === "ReturnStatement" && rest.length === 0 ? (first.argument ?? undefined) : undefined;
}

/** Whether it writes out or names a function, so that evaluating it can be put off or repeated unnoticed. */
export function isFunctionLiteral(code: Code): boolean {
  const node = returnedExpression(code);
  if (!node) return false;
  return node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression" || isDottedName(node);
}

function isDottedName(node: Node): boolean {
  return (
    node.type === "Identifier" || (node.type === "MemberExpression" && !node.computed && isDottedName(node.object))
  );
}

/** The value of code that gives a literal and does nothing else. Numbers are finite, and never -0. */
export function constantOf(code: Code): { value: string | number | boolean | null | undefined } | undefined {
  return constantIn(returnedExpression(code));
}

export function constantIn(node: Node | undefined): ReturnType<typeof constantOf> {
  switch (node?.type) {
    case "StringLiteral":
    case "BooleanLiteral":
      return { value: node.value };
    case "NumericLiteral":
      return Number.isFinite(node.value) ? { value: node.value } : undefined;
    case "NullLiteral":
      return { value: null };
    case "Identifier":
      return node.name === "undefined" ? { value: undefined } : undefined;
    case "TemplateLiteral":
      return node.expressions.length === 0 ? { value: node.quasis[0]?.value.cooked } : undefined;
    case "UnaryExpression": {
      if (node.operator !== "-" || node.argument.type !== "NumericLiteral") return undefined;
      const { value } = node.argument;
      return value !== 0 && Number.isFinite(value) ? { value: -value } : undefined;
    }
    default:
      return undefined;
  }
}
