// The kinds of quoted text that a grammar has, as expressions that only match: they run no code and record nothing.
import type { Facts } from "../analyze/facts.js";
import { neverMoves } from "../analyze/outcomes.js";
import { literalOf, stepsOf, takesAnyText } from "../analyze/steps.js";
import { sequence } from "../core/build.js";
import type { Expr, Item } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { isSameExpr } from "../core/same.js";
import { childrenOf, mapChildren, nodesOf, termsOf } from "../core/traverse.js";
import { freeVariables, freshCopy, readCounts } from "../core/variables.js";

const ONLY_MATCHING = [
  "literal",
  "class",
  "tag",
  "pattern",
  "offset",
  "sequence",
  "choice",
  "repeat",
  "slice",
  "lookahead",
];

export function quotedTextsOf(grammar: Grammar, facts: Facts): Expr[] {
  /** Signs, any text, and a closer on which no line ends. A lone sign other than a quote may well be an operator. */
  function isQuoted(node: Expr): boolean {
    const steps = node.kind === "sequence" ? stepsOf(node) : [];
    const inside = steps.findIndex((step) => takesAnyText(grammar, facts, step));
    const opener = steps.slice(0, Math.max(inside, 0)).map((step) => literalOf(step)?.text ?? "");
    const closers = steps.slice(inside + 1).filter((step) => !/^[\r\n]/.test(literalOf(step)?.text ?? ""));
    const isSpaced = nodesOf(node).some((inner) => inner.kind === "token");
    return !isSpaced && /["'`]|[\p{P}\p{S}]{2}/u.test(opener.join("")) && closers.some((step) => facts.fallible(step));
  }

  /** Without reports, calls or values, but for the values that later items read. */
  function bare(node: Expr): Expr {
    if (node.kind === "report" || node.kind === "commit" || node.kind === "backtrack") return bare(node.expr);
    if (node.kind === "call" && node.args.length === 0 && !facts.recursive.has(node.rule))
      return bare(freshCopy(ruleNamed(grammar, node.rule).body));
    if (node.kind === "repeat") return mapChildren({ ...node, collect: "nothing" }, bare);
    if (node.kind !== "sequence") return mapChildren(node, bare);
    const items = node.items.reduceRight<Item[]>((later, { expr, variable }) => {
      const isRead = variable !== undefined && readCounts(sequence(node.span, later)).has(variable);
      const keepsValue = isRead && !["slice", "literal", "class"].includes(expr.kind);
      return [{ expr: keepsValue ? expr : bare(expr), variable: isRead ? variable : undefined }, ...later];
    }, []);
    return sequence(node.span, items);
  }

  function outermostIn(node: Expr): Expr[] {
    return isQuoted(node) ? [node] : neverMoves(node) ? [] : childrenOf(node).flatMap(outermostIn);
  }

  const onlyMatches = (node: Expr): boolean =>
    ONLY_MATCHING.includes(node.kind) &&
    termsOf(node).every((term) => term.kind === "constant" || term.kind === "variable");
  return [...grammar.rules.values()]
    .filter(({ origin }) => origin.kind === "user")
    .flatMap(({ body }) => outermostIn(body))
    .map((node) => freshCopy(bare(node)))
    .filter((node) => nodesOf(node).every(onlyMatches) && freeVariables(node).length === 0)
    .filter((node, index, all) => all.findIndex((other) => isSameExpr(node, other)) === index);
}
