import type { Argument, Declaration } from "./tree.js";

function childrenOf(node: Argument): readonly Argument[] {
  switch (node.kind) {
    case "choice":
      return node.alternatives;
    case "sequence":
      return node.items.flatMap((item) => (item.kind === "item" ? [item.expression] : []));
    case "repeat":
      return node.separator ? [node.operand, node.separator] : [node.operand];
    case "reference":
      return node.args;
    default:
      return "operand" in node ? [node.operand] : [];
  }
}

/** Every expression and argument that is written in the declaration. */
export function nodesIn(declaration: Declaration): Argument[] {
  const found: Argument[] = [];
  if (declaration.kind === "rule") found.push(declaration.body);
  else if ("expression" in declaration) found.push(declaration.expression);
  for (const node of found) for (const child of childrenOf(node)) found.push(child);
  return found;
}
