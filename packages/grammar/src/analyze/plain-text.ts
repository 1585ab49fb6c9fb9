// Expressions whose value is just the text that they match. Both questions err towards "no".
import type { Expr, Item, Sequence } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { freshCopy } from "../core/variables.js";
import { nodeActs } from "./effects.js";
import type { Facts } from "./facts.js";
import { neverMoves } from "./outcomes.js";

/** Calls are followed only so far, which also ends any cycle. */
const MAX_CALLS = 5;

/** Whether every match gives the string that it consumed. The input must be text. */
export function givesItsText(expr: Expr, grammar: Grammar, calls = 0): boolean {
  const gives = (inner: Expr): boolean => givesItsText(inner, grammar, calls);
  switch (expr.kind) {
    case "literal":
    case "class":
    case "slice":
      return true;
    case "choice":
      return expr.alternatives.every(gives);
    case "report":
      return gives(expr.expr);
    case "sequence": {
      const picked = pickedItem(expr);
      return (
        picked !== undefined &&
        gives(picked.expr) &&
        expr.items.every((item) => item === picked || neverMoves(item.expr))
      );
    }
    case "call": {
      const { body, hasValue } = ruleNamed(grammar, expr.rule);
      return hasValue && calls < MAX_CALLS && givesItsText(body, grammar, calls + 1);
    }
    default:
      return false;
  }
}

/** The item whose value is the sequence's. */
export function pickedItem({ items, result }: Sequence): Item | undefined {
  return result?.kind === "variable" ? items.find((item) => item.variable === result.variable) : undefined;
}

/**
 * A test that records nothing and consumes something. Where it matches, the expression surely matches the same text,
 * gives that text, and does nothing else. The input must be text.
 */
export function plainStartOf(expr: Expr, grammar: Grammar, facts: Facts, calls = 0): Expr | undefined {
  const startOf = (inner: Expr | undefined): Expr | undefined => inner && plainStartOf(inner, grammar, facts, calls);

  /** For a sequence that only looks ahead before its last item. */
  function afterLookaheads(node: Sequence): Expr | undefined {
    const last = node.items.at(-1)?.expr;
    const tests = node.items.slice(0, -1).map((item) => idleLookahead(item.expr, facts));
    const start = startOf(last);
    if (!start || !tests.every((test) => test !== undefined) || nodeActs(node)) return undefined;
    return { ...node, items: [...tests, start].map((test) => ({ expr: test })), result: undefined };
  }

  switch (expr.kind) {
    case "literal":
    case "class":
      return facts.nullable(expr) ? undefined : { ...expr, expected: undefined };
    case "choice":
      return startOf(expr.alternatives[0]);
    case "report":
      return expr.skip || nodeActs(expr) ? undefined : startOf(expr.expr);
    case "slice":
      return expr.expr.kind === "sequence" ? afterLookaheads(expr.expr) : startOf(expr.expr);
    case "sequence":
      return pickedItem(expr) === expr.items.at(-1) ? afterLookaheads(expr) : undefined;
    case "call": {
      const { body, hasValue } = ruleNamed(grammar, expr.rule);
      const isPlain = hasValue && expr.args.length === 0 && !facts.leftRecursive.has(expr.rule);
      return isPlain && calls < MAX_CALLS ? plainStartOf(body, grammar, facts, calls + 1) : undefined;
    }
    default:
      return undefined;
  }
}

/** A copy of a negative lookahead that nobody can tell was tried, without what it records. */
function idleLookahead(expr: Expr, facts: Facts): Expr | undefined {
  const test = expr.kind === "report" && expr.how === "opaque" && !expr.skip ? expr.expr : expr;
  if (test.kind !== "lookahead" || test.direction !== "not" || facts.effects(expr).acts) return undefined;
  return freshCopy(test);
}
