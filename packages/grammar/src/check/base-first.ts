// In `e = n / e "+" n`, `n` matches before the left call is reached, so the rule never grows from it.
import { holdsSeed, topAlternativesOf } from "../analyze/memoization/rounds.js";
import type { Call, Expr } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import type { WrittenChoice } from "./choices.js";
import type { Context } from "./context.js";
import { innerOf, writtenItemsOf, unwrapped } from "./wrappers.js";

/** The first alternative, if it is a base case that keeps this left-recursive one from matching, wholly or in part. */
export function baseBeforeLeftCall(
  alternative: Expr,
  { rule, alternatives }: WrittenChoice,
  { grammar, rounds }: Context,
): { earlier: Expr; isPartial: boolean } | undefined {
  /** Whether every match of the expression begins with such a call. */
  function beginsWith(expr: Expr, test: (call: Call) => boolean): boolean {
    if (expr.kind === "call") return test(expr);
    if (expr.kind === "choice") return expr.alternatives.every((one) => beginsWith(one, test));
    const first =
      expr.kind === "sequence"
        ? writtenItemsOf(expr)[0]
        : expr.kind === "verify" || expr.kind === "token"
          ? expr.expr
          : innerOf(expr, grammar);
    return first !== undefined && beginsWith(first, test);
  }
  const isLeftCall = (expr: Expr): boolean => beginsWith(expr, (call) => rounds.seeds.has(call));

  const group = rounds.groups.get(rule.name);
  if (!group || !isLeftCall(alternative)) return undefined;
  const all = topAlternativesOf(rule.body);
  const [earlier] = alternatives;
  const firstRecursive = all.findIndex((one) => holdsSeed(one, rounds));
  const placeOf = (expr: Expr): number => all.indexOf(topAlternativesOf(expr)[0] ?? expr);
  if (!earlier || firstRecursive < 1 || placeOf(alternative) < 0 || placeOf(earlier) !== 0) return undefined;
  if (!all.slice(firstRecursive).every(isLeftCall)) return undefined;

  const seen = new Set([rule.name]);
  const needsRule = (expr: Expr): boolean =>
    beginsWith(expr, (call) => {
      if (seen.has(call.rule)) return true;
      seen.add(call.rule);
      return rounds.seeds.has(call) && needsRule(ruleNamed(grammar, call.rule).body);
    });
  if (all.slice(firstRecursive).every(needsRule)) return { earlier, isPartial: false };

  // The group has another base. One like `"-" e` or a lambda takes all that follows it, and is meant to come first.
  const isClosed = (expr: Expr, depth = 8): boolean => {
    if (depth === 0 || (expr.kind === "call" && group.includes(expr.rule))) return false;
    if (expr.kind === "choice") return expr.alternatives.every((one) => isClosed(one, depth - 1));
    const last =
      expr.kind === "sequence"
        ? writtenItemsOf(expr).at(-1)
        : expr.kind === "repeat"
          ? expr.item
          : innerOf(expr, grammar);
    return !last || isClosed(last, depth - 1);
  };
  const whole = alternative.kind === "call" ? alternative : unwrapped(alternative, grammar);
  const continues = whole.kind === "sequence" && writtenItemsOf(whole).length > 1;
  return continues && isClosed(earlier) ? { earlier, isPartial: true } : undefined;
}
