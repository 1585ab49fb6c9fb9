// Ways to look through the wrappers that lowering puts around what the grammar's author wrote.
import type { Facts } from "../analyze/facts.js";
import { leftChildrenOf } from "../analyze/left-recursion.js";
import type { Expr, Token } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { childrenOf } from "../core/traverse.js";
import { sameSpan } from "./context.js";

/** The items of a sequence as written: those after a cut are among them, and those that lowering adds are not. */
export function writtenItemsOf(sequence: Expr): Expr[] {
  return childrenOf(sequence).flatMap((item) => {
    const isAfterCut = item.kind === "commit" && item.expr.kind === "sequence" && sameSpan(item.span, item.expr.span);
    return isAfterCut ? writtenItemsOf(item.expr) : isBookkeeping(item) ? [] : [item];
  });
}

/** Whether it only notes the offset, or computes an argument. */
function isBookkeeping(item: Expr): boolean {
  return item.kind === "offset" || (item.kind === "sequence" && item.items.length === 0);
}

/** What the expression matches, if it is only a call or changes only the value, the errors or the state. */
export function innerOf(expr: Expr, grammar: Grammar): Expr | undefined {
  switch (expr.kind) {
    case "call":
      return ruleNamed(grammar, expr.rule).body;
    case "slice":
    case "report":
    case "commit":
    case "backtrack":
    case "trace":
    case "with":
      return expr.expr;
    case "sequence": {
      const [only, other] = writtenItemsOf(expr);
      return other ? undefined : only;
    }
    default:
      return undefined;
  }
}

/** The expression inside all such wrappers. */
export function unwrapped(expr: Expr, grammar: Grammar): Expr {
  const seen = new Set([expr]);
  let last = expr;
  for (const outer of seen) {
    last = outer;
    const inner = innerOf(outer, grammar);
    if (inner) seen.add(inner);
  }
  return last;
}

/** The tokens that a match may begin with, and the expressions on the way to them. */
export function leadingTokensOf(expr: Expr, grammar: Grammar, facts: Facts): { tokens: Token[]; visited: Set<Expr> } {
  const visited = new Set([expr]);
  const tokens: Token[] = [];
  for (const node of visited) {
    if (node.kind === "token") tokens.push(node);
    else if (node.kind === "call") visited.add(ruleNamed(grammar, node.rule).body);
    else if (node.kind !== "lookahead") for (const child of leftChildrenOf(node, facts.nullable)) visited.add(child);
  }
  return { tokens, visited };
}
