// A token that can only begin with what skipping has just passed over.
import { type Fact, solve } from "../analyze/fixed-point.js";
import { asciiMask, type Mask, openingsOf } from "../analyze/openings.js";
import type { Expr, Token } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { type Context, placeOf, quote, sameSpan, Unanimous } from "./context.js";
import { implication } from "./implication.js";

export function checkSkippedAway(context: Context): void {
  const { grammar, facts, reached, problems } = context;
  if (grammar.input.kind === "tokens" || !reached.some((rule) => rule.origin.kind === "skip")) return;
  const openings = openingsOf(grammar, facts);
  const takes = sureToTake(context);
  const implies = implication(context);
  const verdicts = new Unanimous();

  function isLeftNothing({ skip, expr }: Token): boolean {
    const { body } = ruleNamed(grammar, skip);
    const turn = nodesOf(body).find((node) => node.kind === "backtrack")?.expr;
    const turnConsumes = turn && !facts.nullable(turn) && !facts.effects(turn).fatal;
    const taken = takes(body);
    const neverConsumes = (part: Expr): boolean => {
      if ((openings(part) & ~taken) === 0n) return true;
      if ((openings(part) & ~openings(body)) !== 0n) return false;
      if (turnConsumes && implies(part, turn)) return true;
      const parts = part.kind === "choice" || childrenOf(part).length === 1 ? childrenOf(part) : [];
      return parts.length > 0 && parts.every(neverConsumes);
    };
    // What a lookahead inside it passes over counts among its openings, but is not consumed.
    const consumes = (part: Expr): boolean =>
      part.kind !== "lookahead" &&
      (childrenOf(part).length > 0 ? childrenOf(part).some(consumes) : openings(part) !== 0n);
    return consumes(expr) && neverConsumes(expr);
  }

  for (const rule of reached) {
    if (rule.origin.kind === "builtin") continue;
    const visit = (expr: Expr, isInsideBuiltin: boolean): void => {
      if (expr.kind === "token" && !isInsideBuiltin && isLeftNothing(expr)) {
        const message = `Skipping leaves nothing for ${quote(expr.span)}: \`%skip\` has passed over all that it begins with.`;
        const hints = ["Remove it, match it inside `token(…)` with what comes before it, or narrow `%skip`."];
        verdicts.vote(placeOf(expr.span), () =>
          problems.warning("skipped-away", expr.span, message, { hints, notes: rule.origin.calls }),
        );
        return;
      }
      // Where skipping is off, the same text is lowered to something other than a token.
      const children = childrenOf(expr);
      const wraps = children.length === 1 && children.every((child) => sameSpan(child.span, expr.span));
      if (!wraps) verdicts.vote(placeOf(expr.span), undefined);
      for (const child of children) visit(child, sameSpan(child.span, expr.span) && (isInsideBuiltin || !wraps));
    };
    visit(rule.body, false);
  }
  verdicts.report();
}

/** The ASCII characters at which an expression surely matches and consumes something. */
function sureToTake({ grammar, facts }: Context): (expr: Expr) => Mask {
  const step = (expr: Expr, of: Fact<Mask>): Mask => {
    switch (expr.kind) {
      case "literal":
        return expr.units.length === 1 ? asciiMask(expr.units.map((unit) => [unit, unit])) : 0n;
      case "class":
        return asciiMask(expr.set);
      case "call":
        return of.ofRule(expr.rule);
      case "choice": {
        const firstEmpty = expr.alternatives.findIndex((alternative) => facts.nullable(alternative));
        const tried = firstEmpty < 0 ? expr.alternatives : expr.alternatives.slice(0, firstEmpty + 1);
        return tried.reduce((mask, alternative) => mask | of(alternative), 0n);
      }
      case "repeat":
        return (countOf(expr.min) ?? 2) <= 1 && !expr.max ? of(expr.item) : 0n;
      case "sequence": {
        const [first, ...others] = childrenOf(expr).filter((item) => item.kind !== "offset");
        return first && !others.some((item) => facts.fallible(item) || facts.effects(item).fatal) ? of(first) : 0n;
      }
      case "backtrack":
      case "slice":
      case "report":
      case "trace":
        return of(expr.expr);
      default:
        return 0n;
    }
  };
  return solve(grammar, { initial: 0n, step }, facts.calls);
}
