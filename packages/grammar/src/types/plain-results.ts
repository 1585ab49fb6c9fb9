// Most actions only put their labels into an object, as `return { type: "add", left, right }` does. This gives such
// code the type that TypeScript would, without asking it, so it costs no rounds and its fields keep the names of their
// rules. Anything else, and anything in doubt, is left to TypeScript.
import type { Node } from "@babel/types";
import type { Use } from "./equations.js";
import { atom, EMPTY_LIST, literalShape, NUMBER, objectOf, PENDING, propertyName, type Shape } from "./shapes.js";

type Names = ReadonlyMap<string, Shape | undefined>;

export function plainResult({ routine, parameters, applied, widens }: Use): Shape | undefined {
  if (routine.code.isUnfinished) return PENDING;
  if (routine.builtin || widens) return undefined;
  const names = new Map(routine.parameters.map((name, index) => [name, parameters[index]]));
  const { tree } = routine.code;
  if (!applied) return resultShape(tree, names);
  if (tree.type !== "ArrowFunctionExpression" || tree.async || tree.returnType || tree.typeParameters) return undefined;
  for (const [index, parameter] of tree.params.entries()) {
    if (parameter.type !== "Identifier" || parameter.typeAnnotation || parameter.optional) return undefined;
    if (index >= applied.length) return undefined;
    names.set(parameter.name, applied[index]);
  }
  return resultShape(tree.body, names);
}

function resultShape(body: Node, names: Names): Shape | undefined {
  if (body.type === "Identifier" || body.type === "ObjectExpression") return valueShape(body, names);
  if (body.type !== "Program" && body.type !== "BlockStatement") return undefined;
  const [only, ...rest] = body.body;
  const result = only?.type === "ReturnStatement" && rest.length === 0 ? only.argument : undefined;
  return result ? resultShape(result, names) : undefined;
}

function valueShape(node: Node, names: Names): Shape | undefined {
  switch (node.type) {
    case "Identifier":
      return names.get(node.name);
    case "StringLiteral":
      return literalShape(node.value);
    case "NullLiteral":
      return literalShape(null);
    case "NumericLiteral":
      return NUMBER;
    case "BooleanLiteral":
      return atom("boolean");
    case "ArrayExpression":
      return node.elements.length === 0 ? EMPTY_LIST : undefined;
    case "ObjectExpression":
      return objectShape(node.properties, names);
    default:
      return undefined;
  }
}

function objectShape(properties: readonly Node[], names: Names): Shape | undefined {
  const fields = new Map<string, Shape>();
  for (const property of properties) {
    if (property.type !== "ObjectProperty" || property.computed || property.key.type !== "Identifier") return undefined;
    const shape = valueShape(property.value, names);
    if (!shape || fields.has(property.key.name)) return undefined;
    fields.set(property.key.name, shape);
  }
  return objectOf([...fields].map(([name, shape]) => [`${propertyName(name)}: `, shape]));
}
