// For each `resume`, the literals with which the grammar goes on where it fails as an item of a list, or as an option.
import type { Facts } from "../analyze/facts.js";
import { solve } from "../analyze/fixed-point.js";
import { literalOf, startsOf } from "../analyze/steps.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { freeVariables, freshCopy } from "../core/variables.js";

export function listEndsOf(grammar: Grammar, facts: Facts): Map<Expr, Expr[]> {
  const resumesAt = (exprs: readonly Expr[]): Expr[] =>
    [...startsOf(grammar, facts, exprs)].filter((node) => node.kind === "recover" && node.how === "resume");

  /** Those that may have failed at the end of a match. */
  const failedLast = solve<ReadonlySet<Expr>>(
    grammar,
    {
      initial: new Set(),
      equal: (a, b) => a.size === b.size,
      step(expr, of) {
        if (expr.kind === "call") return of.ofRule(expr.rule);
        const children = expr.kind === "lookahead" ? [] : childrenOf(expr);
        const last = expr.kind === "sequence" ? children.findLastIndex((item) => !facts.nullable(item)) : 0;
        const isOptional = expr.kind === "repeat" || (expr.kind === "choice" && facts.nullable(expr));
        const inside = children.slice(Math.max(last, 0)).flatMap((child) => [...of(child)]);
        return new Set([...inside, ...(isOptional ? resumesAt(children) : [])]);
      },
    },
    facts.calls,
  );

  /** By their text. Each is the outermost node for its literal, so that it skips first and ends a word as that does. */
  function literalsAt(expr: Expr): Map<string, Expr> {
    const found = new Map<string, Expr>();
    for (const node of startsOf(grammar, facts, [expr])) {
      const isBare =
        node.kind === "token" ||
        node.kind === "literal" ||
        (node.kind === "report" && node.expected?.type === "literal");
      const text = isBare && !facts.effects(node).acts && freeVariables(node).length === 0 && literalOf(node)?.text;
      if (text && !found.has(text)) found.set(text, node);
    }
    return found;
  }

  const ends = new Map<Expr, Map<string, Expr>>();
  for (const node of [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body))) {
    if (node.kind !== "sequence") continue;
    for (const [index, { expr }] of node.items.entries()) {
      for (const resume of failedLast(expr)) {
        const own = literalsAt(resume);
        const next = [...literalsAt({ ...node, items: node.items.slice(index + 1) })].filter(
          ([text]) => !own.has(text),
        );
        ends.set(resume, new Map([...(ends.get(resume) ?? []), ...next]));
      }
    }
  }
  return new Map([...ends].map(([resume, tokens]) => [resume, [...tokens.values()].map((one) => freshCopy(one))]));
}
