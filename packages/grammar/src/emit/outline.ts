// Which parts of a rule get a function of their own. Unlike a rule, such a function counts for nothing towards
// `maxDepth`.
import { wordListOf } from "../analyze/word-lists.js";
import type { Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { childrenOf } from "../core/traverse.js";
import type { Emission } from "./emission.js";

/** In the lines that `linesOf` expects, which Prettier may add to. A long function also takes much of the stack. */
const MAX_LINES = 90;
/** Inside a scope or a table, each way out of a longer body would have to end that too. */
const MAX_LINES_IN_PLACE = 3;

export function partsToOutline({ grammar, facts }: Emission, rule: Rule): Set<Expr> {
  const parts = new Set<Expr>();

  /** About how many lines the expression takes, once its largest parts have been moved out as far as needed. */
  function linesOf(expr: Expr): number {
    if (expr.kind === "choice" && wordListOf(expr, grammar)) return 1;
    const children = childrenOf(expr).map((child) => ({ child, lines: linesOf(child) }));
    let lines = children.reduce((sum, one) => sum + one.lines, ownLinesOf(expr));
    for (const largest of children.sort((a, b) => b.lines - a.lines)) {
      if (lines <= MAX_LINES || largest.lines <= MAX_LINES_IN_PLACE) break;
      parts.add(largest.child);
      lines -= largest.lines - 1;
    }
    return lines;
  }

  const { body } = rule;
  const isScope = body.kind === "report" && !body.remark && facts.effects(body.expr).records;
  const isLong = linesOf(isScope ? body.expr : body) > MAX_LINES_IN_PLACE;
  if (isLong && (isScope || (rule.memoized && !facts.leftRecursive.has(rule.name))))
    parts.add(isScope ? body.expr : body);
  return parts;
}

function ownLinesOf(expr: Expr): number {
  switch (expr.kind) {
    case "sequence":
      return (
        expr.items.filter((item) => item.variable).length + (expr.result?.kind === "variable" || !expr.result ? 0 : 2)
      );
    case "choice":
      return 2 + expr.alternatives.length;
    case "repeat":
      return expr.item.kind === "class" && expr.collect === "nothing" ? 0 : 6;
    case "token":
    case "slice":
    case "offset":
      return 0;
    case "report":
      return expr.how === "opaque" || expr.remark ? 0 : 3;
    case "commit":
    case "with":
      return 3;
    case "recover":
    case "window":
      return 20;
    default:
      return 1;
  }
}
