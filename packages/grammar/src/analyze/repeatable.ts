// Whether trying an expression once can stand for trying it twice at one place. Errs towards no.
import { isClosed } from "../code/closed.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import type { Routine } from "../core/terms.js";
import { calleeOf, childrenOf, termsOf } from "../core/traverse.js";
import { freeVariables } from "../core/variables.js";
import type { Facts } from "./facts.js";
import { type Fact, solve } from "./fixed-point.js";

/** It can if no code in it could be noticed, or if all its code works only on values that the match itself has made. */
export function repeatable(grammar: Grammar, facts: Facts): (expr: Expr) => boolean {
  const known = new Map<Routine, boolean>();
  function isClosedRoutine(routine: Routine): boolean {
    const { code, parameters, helpers, builtin, noticeable, readsOptions } = routine;
    if (builtin || noticeable || readsOptions) return builtin && !noticeable;
    const blocks = grammar.scopes.find(({ files }) => files.includes(code.span.file))?.blocks ?? [];
    if (!known.has(routine)) known.set(routine, isClosed(code, [...parameters, ...helpers], blocks));
    return known.get(routine) === true;
  }
  const step = (expr: Expr, of: Fact<boolean>): boolean => {
    const callee = calleeOf(expr);
    const isOwnClosed = termsOf(expr).every((term) => term.kind !== "evaluate" || isClosedRoutine(term.routine));
    return (
      expr.kind !== "trace" &&
      isOwnClosed &&
      (!callee || of.ofRule(callee)) &&
      childrenOf(expr).every((child) => of(child))
    );
  };

  let closed: Fact<boolean> | undefined;
  return (expr) => {
    const { acts, reads } = facts.effects(expr);
    if (!acts) return true;
    if (grammar.input.kind !== "text" || reads.length > 0 || freeVariables(expr).length > 0) return false;
    return (closed ??= solve(grammar, { initial: true, step }, facts.calls))(expr);
  };
}
