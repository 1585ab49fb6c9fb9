// Where code assigns to a name, or changes a value in place. Errs towards "it does not".
import type { Identifier, Node } from "@babel/types";
import type { Code } from "./code.js";
import { asNamedCall, type Functions, isNamed, withoutTypes } from "./functions.js";
import { childNodes, descendants, rangeOf } from "./walk.js";

const ARRAY_METHODS = ["push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill", "copyWithin"];
/** Immutable values have methods with these names too, but then the result is used. */
const COLLECTION_METHODS = ["set", "add", "delete", "clear"];
/** These give a part of their object, not a copy. */
const PART_METHODS = ["at", "get", "find", "findLast"];

export interface Change {
  /** The name that is assigned to, or whose value is changed. */
  readonly name: string;
  readonly node: Node;
  readonly isAssignment: boolean;
}

interface Knowledge {
  readonly functions?: Functions;
  /** Whether the name is known to hold a `Map` or a `Set`. */
  readonly isCollection?: (name: string) => boolean;
}

/** The changes to names that the code does not declare. Once it assigns to one, that name's value may be its own. */
export function changesIn(code: Code, { functions, isCollection }: Knowledge = {}): Change[] {
  const nodes = descendants(code.tree);
  const given = new Set(code.references.map((reference) => reference.start));
  const isGiven = (node: Identifier): boolean => given.has(rangeOf(node).start);
  const assignments = nodes.flatMap((node) =>
    targetsOf(node).flatMap((target) =>
      target.type === "Identifier" && isGiven(target) ? [{ name: target.name, node, isAssignment: true }] : [],
    ),
  );

  // After `const top = stack.at(-1)`, a change to `top` is one to `stack`.
  const aliases = new Map<string, string | undefined>();
  const nameBehind = (object: Node): string | undefined => {
    const root = rootOf(object);
    return root && (isGiven(root) ? root.name : aliases.get(root.name));
  };
  for (const node of nodes) {
    for (const { id, init } of node.type === "VariableDeclaration" ? node.declarations : []) {
      const isAlias = "kind" in node && node.kind === "const" && init;
      if (id.type === "Identifier")
        aliases.set(id.name, isAlias && !aliases.has(id.name) ? nameBehind(init) : undefined);
    }
  }

  const statements = new Set<Node>(
    nodes.flatMap((node) => (node.type === "ExpressionStatement" ? [node.expression] : [])),
  );
  const inPlace = nodes.flatMap((node) => {
    const call = asNamedCall(node);
    const isCollected = call?.receiver?.type === "Identifier" && isCollection?.(call.receiver.name) === true;
    const callee = call && !call.receiver ? functions?.get(call.name) : undefined;
    const passed = call?.args.filter((_, index) => callee && changesParameter(callee.params[index], callee.body));
    return [...objectsChangedBy(node, statements.has(node) || isCollected), ...(passed ?? [])].flatMap((object) => {
      const name = nameBehind(object);
      return name && !assignments.some((one) => one.name === name) ? [{ name, node, isAssignment: false }] : [];
    });
  });
  return [...assignments, ...inPlace];
}

function changesParameter(parameter: Node | undefined, body: Node): boolean {
  if (parameter?.type !== "Identifier") return false;
  const nodes = descendants(body);
  const isParameter = (node: Node | undefined): boolean => isNamed(node, parameter.name);
  const rebinds = (node: Node): boolean =>
    targetsOf(node).some(isParameter) || (node.type === "VariableDeclarator" && isParameter(node.id));
  const changed = nodes.flatMap((node) =>
    node.type === "ExpressionStatement" ? objectsChangedBy(node.expression, true) : objectsChangedBy(node, false),
  );
  return !nodes.some(rebinds) && changed.some((object) => isParameter(rootOf(object)));
}

/** The names and members that the node itself assigns to or deletes. */
export function targetsOf(node: Node): Node[] {
  switch (node.type) {
    case "AssignmentExpression":
      return leavesOf(node.left);
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "VariableDeclaration" ? [] : leavesOf(node.left);
    case "UpdateExpression":
      return leavesOf(node.argument);
    case "UnaryExpression":
      return node.operator === "delete" ? leavesOf(node.argument) : [];
    default:
      return [];
  }
}

function leavesOf(pattern: Node): Node[] {
  if (pattern.type === "AssignmentPattern") return leavesOf(pattern.left);
  if (pattern.type === "ObjectProperty") return leavesOf(pattern.value);
  const isNested = ["ArrayPattern", "ObjectPattern", "RestElement"].includes(pattern.type);
  return isNested ? childNodes(pattern).flatMap(leavesOf) : [withoutTypes(pattern)];
}

/** The objects that the node itself changes. With `isCollection`, so do the methods of a `Map` or a `Set`. */
export function objectsChangedBy(node: Node, isCollection: boolean): Node[] {
  const call = asNamedCall(node);
  if (!call?.receiver) return targetsOf(node).flatMap((target) => objectOf(target) ?? []);
  if (isNamed(call.receiver, "Object")) return call.name === "assign" ? call.args.slice(0, 1) : [];
  const changes = ARRAY_METHODS.includes(call.name) || (isCollection && COLLECTION_METHODS.includes(call.name));
  return changes ? [call.receiver] : [];
}

function objectOf(node: Node): Node | undefined {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression" ? node.object : undefined;
}

/** The name whose value the expression is, or is a part of. */
function rootOf(expression: Node): Identifier | undefined {
  const node = withoutTypes(expression);
  if (node.type === "Identifier") return node;
  const call = asNamedCall(node);
  const whole = call && PART_METHODS.includes(call.name) ? call.receiver : objectOf(node);
  return whole && rootOf(whole);
}
