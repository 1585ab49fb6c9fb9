// The lists whose turns are noted for `repair` and `complete`, which leave finished ones out of the text that they try.
import type { Facts } from "../analyze/facts.js";
import { solve } from "../analyze/fixed-point.js";
import type { Expr, Repeat } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { calleeOf, childrenOf, nodesOf } from "../core/traverse.js";

/** Each would match with its first turn alone. Loops over characters are left as fast as they were. */
export function listsToAbridge(grammar: Grammar, facts: Facts, windowed: ReadonlySet<string>): Set<Repeat> {
  const lists = new Set<Repeat>();
  if (!grammar.probes) return lists;
  const mayBeLong = solve<boolean>(
    grammar,
    {
      initial: false,
      step(expr, of) {
        const callee = calleeOf(expr);
        const isLong = callee !== undefined && (facts.recursive.has(callee) || of.ofRule(callee));
        return isLong || (expr.kind === "repeat" && !expr.max) || childrenOf(expr).some((child) => of(child));
      },
    },
    facts.calls,
  );
  const rules = new Set(grammar.entries.map((entry) => entry.rule));

  function visit(expr: Expr): void {
    if (expr.kind === "slice" || expr.kind === "lookahead" || expr.kind === "window") return;
    if (expr.kind === "call") rules.add(expr.rule);
    const isList = expr.kind === "repeat" && !expr.max && !expr.skips && (countOf(expr.min) ?? Infinity) <= 1;
    const holdsMoreThanSpace = isList && (expr.collect !== "nothing" || nodesOf(expr).some((node) => calleeOf(node)));
    if (holdsMoreThanSpace && childrenOf(expr).some((child) => mayBeLong(child))) lists.add(expr);
    childrenOf(expr).forEach(visit);
  }
  for (const name of rules) {
    const { body, origin } = ruleNamed(grammar, name);
    if (origin.kind !== "skip" && !windowed.has(name)) visit(body);
  }
  return lists;
}
