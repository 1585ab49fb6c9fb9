// `chars:char* { return chars.join(""); }` is how these grammars read a string. Where joining is all that is done with
// a label, it needs no array.
import type { Node } from "@babel/types";
import type { Code } from "../code/code.js";
import { returnedExpression } from "../code/inspect.js";
import { descendants, rangeOf } from "../code/walk.js";
import type * as Tree from "./tree.js";
import type { UnitCode } from "./unit-code.js";

/** The calls `label.join("")`, if the code has no other use for the label. */
export function joinsOf(code: Code, label: string): Tree.Range[] | undefined {
  if (code.references.some(({ name }) => name === "arguments" || name === "eval")) return undefined;
  const uses = code.references.filter(({ name }) => name === label).map(({ start }) => start);
  const joins = (uses.length > 0 ? descendants(code.tree) : []).filter((node) => {
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
    const { object, property, computed } = node.callee;
    const [glue, ...others] = node.arguments;
    const isJoin = !computed && isName(property, "join") && glue?.type === "StringLiteral" && glue.value === "";
    return isJoin && others.length === 0 && isName(object, label) && uses.includes(rangeOf(object).start);
  });
  return joins.length === uses.length ? joins.map(rangeOf) : undefined;
}

function isName(node: Node | undefined, name: string): boolean {
  return node?.type === "Identifier" && node.name === name;
}

/** Whether the action is just `return text();`, and that means the helper. */
export function returnsText(action: Code, { declared, labels }: UnitCode): boolean {
  const node = returnedExpression(action);
  const isCall = node?.type === "CallExpression" && isName(node.callee, "text") && node.arguments.length === 0;
  return isCall && !declared.has("text") && !labels.has("text");
}
