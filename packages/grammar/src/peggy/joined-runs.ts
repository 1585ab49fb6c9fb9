// `chars:char* { return chars.join(""); }` is how these grammars read a string. Where joining is all that is done with
// a label, it needs no array, and a run of plain characters can be taken as one slice of the input.
import type { Node } from "@babel/types";
import type { Code } from "../code/code.js";
import { returnedExpression } from "../code/inspect.js";
import { descendants, rangeOf } from "../code/walk.js";
import { type ClassMerger, MAX_CHAIN } from "./merge-classes.js";
import type { Names } from "./names.js";
import type * as Tree from "./tree.js";
import type { UnitCode } from "./unit-code.js";

export interface Context {
  readonly code: UnitCode;
  readonly names: Names;
  readonly merger: ClassMerger;
}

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

/**
 * The way in which `node` first tries to match, if that is plain: it consumes something, gives just that text, runs no
 * code and records no failure when it matches. It may be in another rule, and has no labels.
 */
export function plainStartOf(
  node: Tree.Expression,
  context: Context,
  seen = new Set<string>(),
): Tree.Expression | undefined {
  if (node.kind === "choice") {
    const [first] = context.merger.alternativesOf(node);
    return first && plainStartOf(first, context, seen);
  }
  if (node.kind !== "reference") return asPlain(node, context);
  const body = bodyOf(node, context, seen);
  return body && plainStartOf(body, context, seen);
}

function asPlain(node: Tree.Expression, context: Context): Tree.Expression | undefined {
  if (node.kind !== "sequence") return isOneLeaf(node, context) ? node : undefined;
  const last = node.items.at(-1);
  const lookaheads = node.items.slice(0, -1);
  const isLookahead = ({ expression, picked }: Tree.Item): boolean =>
    !picked && expression.kind === "not" && hasNoCode(expression.operand, context);
  if (!last || !lookaheads.every(isLookahead) || !isOneLeaf(last.expression, context)) return undefined;
  const action = node.action && context.code.at(node.action, "body");
  const givesText = action
    ? returnsText(action, context.code) || isName(returnedExpression(action), last.label?.name ?? "")
    : last.picked || lookaheads.length === 0;
  return givesText ? { ...node, items: node.items.map((item) => ({ ...item, label: null })), action: null } : undefined;
}

function isOneLeaf(node: Tree.Expression, context: Context, seen = new Set<string>()): boolean {
  if (node.kind === "literal") return node.text !== "";
  if (node.kind === "choice") {
    const [only, ...others] = context.merger.alternativesOf(node);
    return only !== undefined && others.length === 0 && isOneLeaf(only, context, seen);
  }
  const body = node.kind === "reference" ? bodyOf(node, context, seen) : undefined;
  return body ? isOneLeaf(body, context, seen) : node.kind === "class" || node.kind === "any";
}

/** Errs towards false. */
function hasNoCode(node: Tree.Expression, context: Context, seen = new Set<string>()): boolean {
  if (node.kind === "choice") return node.alternatives.every((one) => hasNoCode(one, context, seen));
  const body = node.kind === "reference" ? bodyOf(node, context, seen) : undefined;
  return body
    ? hasNoCode(body, context, seen)
    : node.kind === "literal" || node.kind === "class" || node.kind === "any";
}

function bodyOf({ name }: Tree.Reference, { names }: Context, seen: Set<string>): Tree.Expression | undefined {
  const rule = seen.has(name) || seen.size > MAX_CHAIN ? undefined : names.rules.get(name);
  seen.add(name);
  return rule && "body" in rule ? rule.body : undefined;
}
