import type { CharClass, Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { nodeActs } from "./effects.js";

/**
 * A class, recording nothing, on whose characters the expression surely matches and gives just that one character, and
 * does nothing else. Errs towards none.
 */
export function plainStartOf(expr: Expr, grammar: Grammar, seen = new Set<string>()): CharClass | undefined {
  switch (expr.kind) {
    case "class":
      return { ...expr, expected: undefined };
    case "choice":
      return expr.alternatives[0] && plainStartOf(expr.alternatives[0], grammar, seen);
    case "report":
      return expr.skip || nodeActs(expr) ? undefined : plainStartOf(expr.expr, grammar, seen);
    case "call":
      if (expr.args.length > 0 || seen.has(expr.rule)) return undefined;
      return plainStartOf(ruleNamed(grammar, expr.rule).body, grammar, seen.add(expr.rule));
    default:
      return undefined;
  }
}
