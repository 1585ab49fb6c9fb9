import type { Expr } from "./expressions.js";
import { read, type Term, type Variable } from "./terms.js";
import { mapSubterms, mapTerms, nodesOf, rewrite, termsOf } from "./traverse.js";

/** The variables that the node itself binds. */
export function boundBy(expr: Expr): Variable[] {
  if (expr.kind === "sequence") return expr.items.flatMap((item) => item.variable ?? []);
  if (expr.kind === "verify") return [expr.variable];
  if (expr.kind === "recover" && expr.failedAt) return [expr.failedAt];
  if (expr.kind === "repeat" && typeof expr.collect !== "string") return [expr.collect.accumulator, expr.collect.item];
  return [];
}

/** How often each variable is read anywhere in the expression. */
export function readCounts(expr: Expr): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  for (const node of nodesOf(expr)) {
    for (const term of termsOf(node)) {
      if (term.kind === "variable") counts.set(term.variable, (counts.get(term.variable) ?? 0) + 1);
    }
  }
  return counts;
}

export function freeVariables(expr: Expr): Variable[] {
  const bound = new Set(nodesOf(expr).flatMap(boundBy));
  return [...readCounts(expr).keys()].filter((variable) => !bound.has(variable));
}

export function substituteTerm(term: Term, terms: ReadonlyMap<Variable, Term>): Term {
  if (term.kind === "variable") return terms.get(term.variable) ?? term;
  return mapSubterms(term, (inner) => substituteTerm(inner, terms));
}

export function substitute(expr: Expr, terms: ReadonlyMap<Variable, Term>): Expr {
  return terms.size === 0 ? expr : rewrite(expr, (node) => mapTerms(node, (term) => substituteTerm(term, terms)));
}

/** A copy that shares none of the variables that it binds, so that it can stand beside the original. */
export function freshCopy(expr: Expr, free: ReadonlyMap<Variable, Term> = new Map()): Expr {
  const copies = new Map(
    nodesOf(expr)
      .flatMap(boundBy)
      .map((variable) => [variable, { ...variable }]),
  );
  const copyOf = (variable: Variable): Variable => copies.get(variable) ?? variable;
  const terms = new Map([...free, ...[...copies].map(([variable, copy]): [Variable, Term] => [variable, read(copy)])]);
  return rewrite(substitute(expr, terms), (node) => {
    if (node.kind === "sequence") {
      return {
        ...node,
        items: node.items.map((item) => ({ ...item, variable: item.variable && copyOf(item.variable) })),
      };
    }
    if (node.kind === "verify") return { ...node, variable: copyOf(node.variable) };
    if (node.kind === "recover") return { ...node, failedAt: node.failedAt && copyOf(node.failedAt) };
    if (node.kind !== "repeat" || typeof node.collect === "string") return node;
    const { accumulator, item } = node.collect;
    return { ...node, collect: { ...node.collect, accumulator: copyOf(accumulator), item: copyOf(item) } };
  });
}
