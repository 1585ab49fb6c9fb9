// Makes trees from code that pcgen itself wrote: templates in the emitter, and the code of built-ins.
import type { Node } from "@babel/types";
import { parseTree } from "../code/parse-code.js";
import { childNodes, rangeOf } from "../code/walk.js";
import { cast, literal, name } from "./build.js";
import { type Expression, Precedence, type Slot } from "./tree.js";

type Hole = Expression | number;

const templates = new Map<TemplateStringsArray, { text: string; tree: Node }>();

/** An expression with others in its holes, as in js`${seed}.end > ${pos}`. Each template is parsed once. */
export function js(strings: TemplateStringsArray, ...holes: readonly Hole[]): Expression {
  let template = templates.get(strings);
  if (!template) {
    const text = strings.reduce((before, after, index) => `${before}__${index - 1}${after}`);
    templates.set(strings, (template = { text, tree: parseTree(text, "expression") }));
  }
  return fromSyntax(template.tree, template.text, (word) => {
    const hole = word.startsWith("__") ? holes[Number(word.slice(2))] : undefined;
    return typeof hole === "number" ? literal(hole) : hole;
  });
}

/** Babel's tree of `text` as ours. `replace` may put something else in place of the name at an offset. */
export function fromSyntax(
  root: Node,
  text: string,
  replace: (word: string, start: number) => Expression | undefined,
): Expression {
  const textOf = (node: Node): string => text.slice(rangeOf(node).start, rangeOf(node).end);

  function convert(node: Node): Expression {
    switch (node.type) {
      case "Identifier":
        return replace(node.name, rangeOf(node).start) ?? name(node.name);
      case "BinaryExpression":
      case "LogicalExpression":
      case "AssignmentExpression":
        return { kind: "binary", operator: node.operator, left: convert(node.left), right: convert(node.right) };
      case "UnaryExpression":
        return { kind: "unary", operator: node.operator, operand: convert(node.argument) };
      case "CallExpression":
        return { kind: "call", callee: convert(node.callee), args: node.arguments.map(convert) };
      case "ConditionalExpression": {
        const { test, consequent, alternate } = node;
        return { kind: "conditional", test: convert(test), then: convert(consequent), otherwise: convert(alternate) };
      }
      case "TSAsExpression":
        return cast(convert(node.expression), textOf(node.typeAnnotation));
      default:
        return /^(?!Template)\w+Literal$/.test(node.type) ? { kind: "literal", text: textOf(node) } : compound(node);
    }
  }

  function compound(node: Node): Expression {
    const parts: (string | Slot)[] = [];
    let done = rangeOf(node).start;
    for (const child of operandsOf(node)) {
      const member = child.type === "ObjectProperty" ? child : undefined;
      const isInParentheses = child.extra?.["parenthesized"] === true;
      const isHead = ("object" in node && node.object === child) || ("callee" in node && node.callee === child);
      parts.push(text.slice(done, rangeOf(child).start), {
        expression: convert(member?.value ?? child),
        precedence: isHead && !isInParentheses ? Precedence.call : Precedence.assignment,
        key: member && textOf(member.key),
      });
      done = rangeOf(child).end;
    }
    parts.push(text.slice(done, rangeOf(node).end));
    const isLoose = node.type === "ArrowFunctionExpression" || node.type === "SpreadElement";
    const isDeferred = node.type === "ArrowFunctionExpression" || node.type.startsWith("Optional");
    return { kind: "compound", precedence: isLoose ? Precedence.assignment : Precedence.call, parts, isDeferred };
  }

  return convert(root);
}

/** The children that are evaluated, in their order. */
function operandsOf(node: Node): Node[] {
  const isNamedMember = "computed" in node && !node.computed;
  return childNodes(node, ["params", "quasis", ...(isNamedMember ? ["property"] : [])]);
}
