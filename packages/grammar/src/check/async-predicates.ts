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
import type { Problems, Span } from "../diagnostics.js";
import type { Context } from "./context.js";
import { spanOfNode, type UserCode } from "./user-code.js";

/** Finds those that the grammar's own text shows, so that it needs no types. */
export function checkAsyncPredicates({ userCode, problems }: Context): void {
  for (const piece of userCode) {
    const { code, term, functions } = piece;
    for (const node of testedBy(piece)) {
      const own = new Map([...functions].filter(([name]) => !term.routine.parameters.includes(name)));
      const callee = node.type === "Identifier" ? own.get(node.name) : isFunction(node) ? node : undefined;
      const isAsync = term.applyTo ? callee && givesPromise(callee, own, []) : isPromise(node, own, []);
      if (isAsync) warnOfPromise(spanOfNode(code, node), problems);
    }
  }
}

export function warnOfPromise(span: Span, problems: Problems): void {
  const message = "This gives a promise, which always counts as true: parsing does not wait for it.";
  const hints = ["Load what the test needs before parsing and pass it in `options`, or test the result afterwards."];
  problems.warning("async-predicate", span, message, { hints });
}

/** The expressions whose truth decides a match or, if the code is a function to call, that function. */
export function testedBy({ holder, term, code }: UserCode): Node[] {
  if ((holder.kind !== "predicate" && holder.kind !== "verify") || holder.test !== term) return [];
  return term.applyTo ? [code.tree] : conditionsIn(code.tree);
}

/** The expressions whose truth a function's body returns, or branches on. */
function conditionsIn(body: Node): Node[] {
  const nodes = ownNodesOf(body);
  const tests = nodes.flatMap((node) => (node.type === "IfStatement" ? [node.test] : []));
  const constants = nodes.flatMap((node) =>
    node.type === "VariableDeclaration" && node.kind === "const" ? node.declarations : [],
  );
  const valueOf = (node: Node): Node =>
    constants.find(({ id }) => id.type === "Identifier" && isNamed(node, id.name))?.init ?? node;
  return [...tests, ...resultsOf(body)].flatMap(decidersOf).map(valueOf);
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
  return conditionsIn(callee.body).some((node) => isPromise(node, functions, [...active, callee]));
}
