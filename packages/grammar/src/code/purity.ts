import type { Node } from "@babel/types";
import type { Code } from "./code.js";
import { returnedExpression } from "./inspect.js";

/** Whether the code only builds a value from names, literals and functions, so that nobody can tell when or whether it ran. */
export function isPure(code: Code): boolean {
  const node = returnedExpression(code);
  return node !== undefined && isPureNode(node);
}

function isPureNode(node: Node | null): boolean {
  switch (node?.type) {
    case "Identifier":
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "ArrowFunctionExpression":
      return true;
    case "TemplateLiteral":
      return node.expressions.every(isPureNode);
    case "ArrayExpression":
      return node.elements.every(isPureNode);
    case "ObjectExpression":
      return node.properties.every(
        (part) => part.type === "ObjectProperty" && !part.computed && isPureNode(part.value),
      );
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return isPureNode(node.expression);
    case "UnaryExpression":
      return (node.operator === "!" || node.operator === "-") && isPureNode(node.argument);
    case "BinaryExpression":
      // Dividing bigints can throw, and so can `in` and `instanceof`.
      return /^(?:[-+*]|[<>]=?|[=!]==)$/.test(node.operator) && isPureNode(node.left) && isPureNode(node.right);
    case "LogicalExpression":
      return isPureNode(node.left) && isPureNode(node.right);
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate].every(isPureNode);
    default:
      return false;
  }
}
