// TypeScript widens `{ type: "add" }` to `{ type: string }`, which cannot tell the members of a union apart. The edits
// here keep such strings as literal types. They change no value.
import type { Node } from "@babel/types";
import type { Code, Edit } from "../code/code.js";
import { childNodes, descendants, rangeOf } from "../code/walk.js";
import { isReduce } from "./reduce-calls.js";
import { insertion, isFunction, returnsIn } from "./return-edits.js";

/** The expressions that a function, or a piece of code, returns. */
export function resultsOf(node: Node): Node[] {
  const body = node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression" ? node.body : node;
  if (body.type !== "Program" && body.type !== "BlockStatement") return [body];
  return returnsIn(body).flatMap((statement) => statement.argument ?? []);
}

/**
 * Puts `as const` after each string that is written directly as a property of a returned object. `own` are for what the
 * code itself returns, which a declared return type makes needless. `inner` are for objects that pass through a call
 * first, as in `items.map((item) => ({ … }))` and `return located({ … })`.
 */
export function literalEdits(code: Code): { own: Edit[]; inner: Edit[] } {
  const editsFor = (results: readonly Node[]): Edit[] =>
    results
      .flatMap((result) => propertyStrings(result, false))
      .map((node) => insertion(rangeOf(node).end, " as const"));
  const results = resultsOf(code.tree);
  const callbacks = descendants(code.tree).flatMap(argumentsOf).filter(isFunction);
  // An object that is passed beside a callback is likely to start a fold, so its strings must stay `string`.
  const passed = results
    .filter((result) => !isReduce(result))
    .map(argumentsOf)
    .flatMap((given) => (given.some(isFunction) ? [] : given));
  return { own: editsFor(results), inner: editsFor([...callbacks.flatMap(resultsOf), ...passed]) };
}

function argumentsOf(node: Node): Node[] {
  return node.type === "CallExpression" || node.type === "OptionalCallExpression" ? node.arguments : [];
}

function propertyStrings(node: Node, isProperty: boolean): Node[] {
  const within = (nodes: readonly Node[], asProperty: boolean): Node[] =>
    nodes.flatMap((inner) => propertyStrings(inner, asProperty));
  switch (node.type) {
    case "StringLiteral":
      return isProperty ? [node] : [];
    case "TemplateLiteral":
      return isProperty && node.expressions.length === 0 ? [node] : [];
    case "ObjectProperty":
      return propertyStrings(node.value, true);
    case "ObjectExpression":
    case "ArrayExpression":
    case "SpreadElement":
      return within(childNodes(node), false);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return within(resultsOf(node), false);
    case "ConditionalExpression":
      return within([node.consequent, node.alternate], isProperty);
    case "LogicalExpression":
      return within([node.left, node.right], isProperty);
    default:
      return [];
  }
}
