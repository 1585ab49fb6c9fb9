import { type Fact, solve } from "../analyze/fixed-point.js";
import { asciiMask, type Mask } from "../analyze/openings.js";
import { setOf } from "../core/char-set.js";
import type { Expr, Pattern, Token } from "../core/expressions.js";
import { countOf } from "../core/terms.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import type { Context } from "./context.js";
import { leadingTokensOf } from "./wrappers.js";

/** The tokens before which less may be skipped: they come first under a change to state that skipping reads. */
export function unskippedTokens({ grammar, facts, reached }: Context): Set<Token> {
  const read = reached.flatMap(({ name, origin }) => (origin.kind === "skip" ? facts.effects.ofRule(name).reads : []));
  const changes = reached
    .flatMap(({ body }) => nodesOf(body))
    .filter((node) => node.kind === "with" && read.includes(node.state));
  return new Set(changes.flatMap((node) => leadingTokensOf(node, grammar, facts).tokens));
}

/** The ASCII characters at which an expression surely matches and consumes something. */
export function sureToTake({ grammar, facts }: Context): Fact<Mask> {
  const step = (expr: Expr, of: Fact<Mask>): Mask => {
    switch (expr.kind) {
      case "literal":
        return expr.units.length === 1 ? asciiMask(expr.units.map((unit) => [unit, unit])) : 0n;
      case "class":
        return asciiMask(expr.set);
      case "pattern":
        return takenBy(expr);
      case "call":
        return of.ofRule(expr.rule);
      case "choice": {
        // A built-in's test that turns skipping off holds only at the `unskippedTokens`.
        const alternatives = expr.alternatives.filter((alternative) => !isBuiltinTest(alternative));
        const firstEmpty = alternatives.findIndex((alternative) => facts.nullable(alternative));
        const tried = firstEmpty < 0 ? alternatives : alternatives.slice(0, firstEmpty + 1);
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

function isBuiltinTest(expr: Expr): boolean {
  return expr.kind === "predicate" && expr.test.kind === "evaluate" && expr.test.routine.builtin;
}

/** Without a way to look around, a regular expression that takes a character alone takes it before anything. */
function takenBy({ source, flags }: Pattern): Mask {
  if (source.kind !== "constant" || /\(\?<?[=!]|\\[bB]|(?<!\[)\^|\$/.test(String(source.value))) return 0n;
  const pattern = new RegExp(`^(?:${String(source.value)})`, flags);
  const codes = Array.from({ length: 0x80 }, (_, code) => code);
  return asciiMask(setOf(codes.filter((code) => pattern.exec(String.fromCharCode(code))?.[0])));
}
