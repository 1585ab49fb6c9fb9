import type { Argument, Declaration, Range } from "./tree.js";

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

export interface WrittenCode {
  /** Between the braces. */
  readonly code: Range;
  readonly form: "body" | "expression" | "module";
}

/** Every piece of code in the declaration. Types do not count. */
export function codeIn(declaration: Declaration): WrittenCode[] {
  if (declaration.kind === "code") return [{ code: declaration.code, form: "module" }];
  if (declaration.kind === "state") return [{ code: declaration.initial, form: "expression" }];
  if (declaration.kind === "test") return declaration.value ? [{ code: declaration.value, form: "expression" }] : [];
  return nodesIn(declaration)
    .flatMap((node) => (node.kind === "repeat" ? [...new Set([node.min, node.max])] : [node]))
    .flatMap((node): WrittenCode[] => {
      if (node?.kind === "sequence") return node.action ? [{ code: node.action, form: "body" }] : [];
      if (node?.kind === "predicate") return [{ code: node.code, form: "body" }];
      return node?.kind === "code" ? [{ code: node.code, form: "expression" }] : [];
    });
}
