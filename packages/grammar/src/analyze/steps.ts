// A sequence as its reader sees it: one thing after another that consumes input.
import { ASCII, type CharSet, intersect, sizeOf } from "../core/char-set.js";
import type { Expr, Literal } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { childrenOf } from "../core/traverse.js";
import type { Facts } from "./facts.js";
import { leftChildrenOf } from "./left-recursion.js";
import { neverMoves } from "./outcomes.js";

/** Nested sequences are spread out, and what only names, commits or slices one is looked into. */
export function stepsOf(expr: Expr): Expr[] {
  if (neverMoves(expr)) return [];
  const isWrapper =
    expr.kind === "report"
      ? !expr.remark && !literalOf(expr)
      : ["sequence", "commit", "with", "slice"].includes(expr.kind);
  return isWrapper ? childrenOf(expr).flatMap(stepsOf) : [expr];
}

/** The one child that matches all that the expression does, if there is one. */
export function soleMoverOf(expr: Expr): Expr | undefined {
  if (["choice", "repeat", "recover", "window"].includes(expr.kind)) return undefined;
  const [only, other] = childrenOf(expr).filter((child) => !neverMoves(child));
  return other ? undefined : only;
}

/** The literal that is all that the expression consumes. */
export function literalOf(expr: Expr | undefined): Literal | undefined {
  if (!expr || expr.kind === "literal") return expr;
  if (expr.kind === "report" ? expr.remark : !["token", "sequence", "slice"].includes(expr.kind)) return undefined;
  return literalOf(soleMoverOf(expr));
}

/** The nodes that these may begin with, in the rules that they call too. What is in a lookahead is left out. */
export function startsOf(grammar: Grammar, facts: Facts, exprs: readonly Expr[]): Set<Expr> {
  const nodes = new Set(exprs);
  for (const node of nodes) {
    const inner = node.kind === "call" ? [ruleNamed(grammar, node.rule).body] : leftChildrenOf(node, facts.nullable);
    if (node.kind === "recover") nodes.add(node.expr);
    else if (node.kind !== "lookahead") for (const child of inner) nodes.add(child);
  }
  return nodes;
}

/** The nodes inside these, and in the rules that they call. Lookaheads and skipping are not looked into. */
export function nodesReachedBy(grammar: Grammar, exprs: readonly Expr[]): Set<Expr> {
  const nodes = new Set(exprs);
  for (const node of nodes) {
    if (node.kind === "call") nodes.add(ruleNamed(grammar, node.rule).body);
    else if (node.kind !== "lookahead") for (const child of childrenOf(node)) nodes.add(child);
  }
  return nodes;
}

/** Whether it begins with a loop over almost any character, as the inside of a string or a comment does. */
export function takesAnyText(grammar: Grammar, facts: Facts, expr: Expr): boolean {
  const startsWith = (outer: Expr, test: (node: Expr) => boolean): boolean =>
    [...startsOf(grammar, facts, [outer])].some(test);
  const isWide = (node: Expr): boolean => node.kind === "class" && isAlmostAny(node.set);
  return startsWith(expr, (node) => node.kind === "repeat" && startsWith(node.item, isWide));
}

/** As a negated class is. */
export function isAlmostAny(set: CharSet): boolean {
  return sizeOf(intersect(set, ASCII)) > 85;
}
