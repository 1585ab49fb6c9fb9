// A memoized match hands out the same value each time, so code that changes it changes what others see.
import type { Node } from "@babel/types";
import type { Code } from "../code/code.js";
import { returnedExpression } from "../code/inspect.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { Expr } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import type { Evaluate, Term, Variable } from "../core/terms.js";
import { nodesOf, termsOf } from "../core/traverse.js";
import { type Context, placeOf, Unanimous } from "./context.js";

const ARRAY_METHODS = ["push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill", "copyWithin"];
/** Immutable values have methods with these names too, but then the result is used. */
const COLLECTION_METHODS = ["set", "add", "delete", "clear"];

export function checkChangedValues(context: Context): void {
  const { reached, problems } = context;
  if (!reached.some((rule) => rule.memoized)) return;
  const verdicts = new Unanimous();
  for (const rule of reached) {
    const nodes = nodesOf(rule.body);
    const sources = new Map<Variable | undefined, Expr>(
      nodes.flatMap((node) => (node.kind === "sequence" ? node.items.map((item) => [item.variable, item.expr]) : [])),
    );
    for (const term of nodes.flatMap(termsOf)) {
      if (term.kind !== "evaluate" || term.routine.builtin) continue;
      const { code } = term.routine;
      for (const { name, node } of changesIn(code)) {
        const variable = variableOf(argumentOf(term, name));
        const source = variable && sources.get(variable);
        const table = source && tableBehind(source, context, new Set());
        const { start, end } = rangeOf(node);
        const span = { file: code.span.file, start: code.span.start + start, end: code.span.start + end };
        const message = `This changes \`${name}\` in place, but a memo table keeps that value for the next match.`;
        const hints = [`Build a new value instead, as \`[head, ...tail]\` and \`{ ...node, key }\` do.`];
        const warn = (): void =>
          problems.warning("changed-memoized-value", span, message, { hints, notes: rule.origin.calls });
        verdicts.vote(placeOf(span), table ? warn : undefined);
      }
    }
  }
  verdicts.report();
}

function argumentOf(term: Evaluate, name: string): Term | undefined {
  return term.args[term.routine.parameters.indexOf(name)];
}

/** The variable whose value the term passes on as it is. */
function variableOf(term: Term | undefined): Variable | undefined {
  if (term?.kind === "variable") return term.variable;
  if (term?.kind !== "evaluate" || term.applyTo) return undefined;
  const returned = returnedExpression(term.routine.code);
  return returned?.type === "Identifier" ? variableOf(argumentOf(term, returned.name)) : undefined;
}

/** Whether the expression's value may be the very one that a table holds. */
function tableBehind(expr: Expr, context: Context, seen: Set<Expr>): boolean {
  if (seen.has(expr)) return false;
  seen.add(expr);
  const behind = (inner: Expr): boolean => tableBehind(inner, context, seen);
  switch (expr.kind) {
    case "call": {
      // The match so far of a left-recursive rule does not come from its table.
      if (context.rounds.seeds.has(expr)) return false;
      const rule = ruleNamed(context.grammar, expr.rule);
      return rule.memoized || behind(rule.body);
    }
    case "sequence": {
      const variable = variableOf(expr.result);
      return variable !== undefined && expr.items.some((item) => item.variable === variable && behind(item.expr));
    }
    case "choice":
      return expr.alternatives.some(behind);
    case "slice":
      return false;
    default:
      return "expr" in expr && behind(expr.expr);
  }
}

/** Where the code changes the value of a name that it is given, and never assigns to. */
function changesIn(code: Code): { name: string; node: Node }[] {
  const nodes = descendants(code.tree);
  const given = new Set(code.references.map((reference) => reference.start));
  const assigned = nodes.flatMap((node) =>
    node.type === "AssignmentExpression" && node.left.type === "Identifier" ? [node.left.name] : [],
  );
  return nodes.flatMap((node) => {
    let root = changedBy(node);
    while (root?.type === "MemberExpression" || root?.type === "TSNonNullExpression") {
      root = root.type === "MemberExpression" ? root.object : root.expression;
    }
    if (root?.type !== "Identifier" || !given.has(rangeOf(root).start) || assigned.includes(root.name)) return [];
    return [{ name: root.name, node }];
  });
}

/** The object that the node changes. */
function changedBy(node: Node): Node | undefined {
  const objectOf = (target: Node): Node | undefined => (target.type === "MemberExpression" ? target.object : undefined);
  switch (node.type) {
    case "AssignmentExpression":
      return objectOf(node.left);
    case "UpdateExpression":
      return objectOf(node.argument);
    case "UnaryExpression":
      return node.operator === "delete" ? objectOf(node.argument) : undefined;
    case "ExpressionStatement":
      return receiverOf(node.expression, COLLECTION_METHODS);
    case "CallExpression": {
      const receiver = receiverOf(node, ["assign"]);
      const isObjectAssign = receiver?.type === "Identifier" && receiver.name === "Object";
      return isObjectAssign ? node.arguments[0] : receiverOf(node, ARRAY_METHODS);
    }
    default:
      return undefined;
  }
}

function receiverOf(node: Node, methods: readonly string[]): Node | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property, computed } = node.callee;
  return !computed && property.type === "Identifier" && methods.includes(property.name) ? object : undefined;
}
