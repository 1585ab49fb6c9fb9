// `warn` only puts its message aside. This moves what is set aside into a state variable, right after the code has run,
// so that every later stage knows how to undo it.
import { choice, sequence, success } from "../core/build.js";
import type { Expr, Repeat } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { constant, read, type State, type Term } from "../core/terms.js";
import { mapBodies, nodesOf, rewrite, termsOf, termsWithin } from "../core/traverse.js";

const warns = (term: Term): boolean => term.kind === "evaluate" && term.routine.helpers.includes("warn");

export function callsWarn({ rules }: Grammar): boolean {
  return [...rules.values()].some(({ body }) => nodesOf(body).flatMap(termsOf).some(warns));
}

export function withWarnings(grammar: Grammar): Grammar {
  if (!callsWarn(grammar)) return grammar;
  const top = { file: grammar.file, start: 0, end: 0 };
  const state: State = { name: "$warnings", initial: constant(0), span: top, isWarnings: true };

  function keeping(expr: Expr): Expr {
    const { span } = expr;
    const list: Term = { kind: "state", state };
    const keep: Expr = {
      kind: "assign",
      span,
      state,
      value: formula("$withPending($run, list)", { list }, span, "warn"),
    };
    const value = { name: "value" };
    const kept = sequence(span, [{ expr, variable: value }, keep], read(value));
    // A sequence runs its code last. Anything else may fail afterwards, and must not leave its warnings to the next.
    return expr.kind === "sequence" ? kept : choice(span, [kept, sequence(span, [keep, choice(span, [])])]);
  }

  /** A fold's code runs in each turn, so it becomes part of the item. */
  function withCodeInItem(repeat: Repeat): Expr {
    const { collect, item, span } = repeat;
    if (typeof collect === "string" || !termsWithin(collect.next).some(warns)) return repeat;
    const next = { name: "next" };
    const turn = sequence(
      span,
      [
        { expr: item, variable: collect.item },
        { expr: keeping(success(span, collect.next)), variable: next },
      ],
      read(next),
    );
    const result = { name: "item" };
    return { ...repeat, item: turn, collect: { ...collect, item: result, next: read(result) } };
  }

  const changed = mapBodies(grammar, (body) =>
    rewrite(body, (node) => {
      const plain = node.kind === "repeat" ? withCodeInItem(node) : node;
      return termsOf(plain).some(warns) ? keeping(plain) : plain;
    }),
  );
  return { ...changed, states: [...grammar.states, state] };
}
