// Code that reaches nothing but what it is given. Errs towards "it may reach more".
import type { Node } from "@babel/types";
import type { Code, Reference } from "./code.js";
import { topLevelOf, unexported } from "./statements.js";
import { descendants } from "./walk.js";

/** With the same arguments their functions give equal results, and change nothing else. `Math.random` is looked for. */
const STEADY_GLOBALS = new Set(
  "undefined NaN Infinity Array BigInt Boolean JSON Map Math Number Object RegExp Set String isFinite isNaN parseFloat parseInt".split(
    " ",
  ),
);

/**
 * Whether the code uses only its `own` names, steady globals, and those functions and plain constants of the module
 * code in `blocks` of which the same holds.
 */
export function isClosed(code: Code, own: readonly string[], blocks: readonly Code[]): boolean {
  const statements = blocks.flatMap(topLevelOf);
  const names = new Set(valuesIn(code.references).filter((name) => !own.includes(name)));
  if (reachesOut(code.tree, names)) return false;
  for (const name of names) {
    const declaring = statements.filter(({ declarations }) => declarations.some((one) => one.name === name));
    if (declaring.length === 0 && !STEADY_GLOBALS.has(name)) return false;
    for (const { statement, references } of declaring) {
      const used = valuesIn(references);
      if (!isChangeless(unexported(statement)) || reachesOut(statement, new Set(used))) return false;
      for (const other of used) names.add(other);
    }
  }
  return true;
}

function valuesIn(references: readonly Reference[]): string[] {
  return references.filter(({ isType }) => !isType).map(({ name }) => name);
}

function isChangeless(declaration: Node): boolean {
  if (declaration.type !== "VariableDeclaration") return declaration.type === "FunctionDeclaration";
  const isSteady = ({ type }: Node): boolean => /^(?:ArrowFunction|Function|String|Numeric|Boolean)/.test(type);
  return declaration.kind === "const" && declaration.declarations.every(({ init }) => init && isSteady(init));
}

/** Whether it has a way to the outside that needs no name, or may keep something in a member of one of the `outer` names. */
function reachesOut(tree: Node, outer: ReadonlySet<string>): boolean {
  return descendants(tree, () => true).some((node) => {
    if (node.type !== "MemberExpression") return /^(?:ThisExpression|Import|MetaProperty)/.test(node.type);
    const owner = node.object.type === "Identifier" ? node.object.name : "";
    const isSafe = STEADY_GLOBALS.has(owner) && node.property.type === "Identifier" && node.property.name !== "random";
    return outer.has(owner) && !isSafe;
  });
}
