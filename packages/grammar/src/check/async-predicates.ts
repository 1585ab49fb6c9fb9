// Parsing is synchronous, so a test that gives a promise is true, whatever the promise comes to.
import type { Function as FunctionNode, Node } from "@babel/types";
import {
  asNamedCall,
  type Functions,
  isFunction,
  isNamed,
  ownNodesOf,
  resultsOf,
  withoutTypes,
} from "../code/functions.js";
import type { Context } from "./context.js";
import { spanOfNode, type UserCode } from "./user-code.js";

export function checkAsyncPredicates({ userCode, problems }: Context): void {
  for (const piece of userCode) {
    const promise = isTest(piece) ? promiseIn(piece) : undefined;
    if (!promise) continue;
    problems.warning(
      "async-predicate",
      spanOfNode(piece.code, promise),
      "This gives a promise, which always counts as true: parsing does not wait for it.",
      { hints: ["Load what the test needs before parsing and pass it in `options`, or test the result afterwards."] },
    );
  }
}

function isTest({ holder, term }: UserCode): boolean {
  return (holder.kind === "predicate" || holder.kind === "verify") && holder.test === term;
}

function promiseIn({ code, term, functions }: UserCode): Node | undefined {
  const own = new Map([...functions].filter(([name]) => !term.routine.parameters.includes(name)));
  const { tree } = code;
  if (term.applyTo) {
    const callee = tree.type === "Identifier" ? own.get(tree.name) : isFunction(tree) ? tree : undefined;
    return callee && givesPromise(callee, own, []) ? tree : undefined;
  }
  return promiseAmong(tree, own, []);
}

/** A promise whose truth the function's body returns, or branches on. */
function promiseAmong(body: Node, functions: Functions, active: readonly Node[]): Node | undefined {
  const nodes = ownNodesOf(body);
  const tests = nodes.flatMap((node) => (node.type === "IfStatement" ? [node.test] : []));
  const constants = nodes.flatMap((node) =>
    node.type === "VariableDeclaration" && node.kind === "const" ? node.declarations : [],
  );
  const valueOf = (node: Node): Node =>
    constants.find(({ id }) => id.type === "Identifier" && isNamed(node, id.name))?.init ?? node;
  return [...tests, ...resultsOf(body)]
    .flatMap(decidersOf)
    .map(valueOf)
    .find((node) => isPromise(node, functions, active));
}

/** The parts of a condition whose truth is asked for. */
function decidersOf(condition: Node): Node[] {
  const node = withoutTypes(condition);
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(decidersOf);
  if (node.type === "ConditionalExpression") return [node.test, node.consequent, node.alternate].flatMap(decidersOf);
  return node.type === "UnaryExpression" && node.operator === "!" ? decidersOf(node.argument) : [node];
}

function isPromise(node: Node, functions: Functions, active: readonly Node[]): boolean {
  if (node.type === "NewExpression") return isNamed(node.callee, "Promise");
  if (node.type === "CallExpression" && isFunction(node.callee)) return givesPromise(node.callee, functions, active);
  const call = asNamedCall(node);
  if (!call) return false;
  if (call.receiver) return isNamed(call.receiver, "Promise") || ["then", "catch", "finally"].includes(call.name);
  const callee = functions.get(call.name);
  return callee ? givesPromise(callee, functions, active) : call.name === "fetch";
}

function givesPromise(callee: FunctionNode, functions: Functions, active: readonly Node[]): boolean {
  if (active.includes(callee)) return false;
  const declared = callee.returnType?.type === "TSTypeAnnotation" ? callee.returnType.typeAnnotation : undefined;
  if (callee.async || (declared?.type === "TSTypeReference" && isNamed(declared.typeName, "Promise"))) return true;
  return promiseAmong(callee.body, functions, [...active, callee]) !== undefined;
}
