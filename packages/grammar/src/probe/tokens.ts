// Which expressions a user of the language would call one token, and by what name.
import type { Fact, Property } from "../analyze/fixed-point.js";
import { soleMoverOf } from "../analyze/steps.js";
import { expectation } from "../core/build.js";
import type { Expectation, Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import type { Term } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";

/** What an expression is made of, apart from its lookaheads. */
export interface Makeup {
  /** Whether it may match more than a few fixed texts. */
  readonly varies: boolean;
  /** Whether it skips within itself, has separators, or nests. */
  readonly hasTokens: boolean;
}

const FIXED: Makeup = { varies: false, hasTokens: false };
const TERMINALS: readonly Expr["kind"][] = ["literal", "class", "pattern", "tag"];

export function makeup(nests: (rule: string) => boolean): Property<Makeup> {
  return {
    initial: FIXED,
    step(expr, of) {
      if (expr.kind === "lookahead") return FIXED;
      const parts = expr.kind === "call" ? [of.ofRule(expr.rule)] : childrenOf(expr).map((child) => of(child));
      const varies = expr.kind === "repeat" ? !expr.max : expr.kind !== "literal" && TERMINALS.includes(expr.kind);
      const isList = expr.kind === "repeat" && expr.separator !== undefined;
      const hasTokens = isList || expr.kind === "token" || (expr.kind === "call" && nests(expr.rule));
      return {
        varies: varies || parts.some((part) => part.varies),
        hasTokens: hasTokens || parts.some((part) => part.hasTokens),
      };
    },
    equal: (a, b) => a.varies === b.varies && a.hasTokens === b.hasTokens,
  };
}

/** This is how a built-in names its token. `quiet` is `opaque` too, but names nothing, and is seen through. */
export function isSealed(expr: Expr): boolean {
  return expr.kind === "report" && expr.how === "opaque" && expr.expected?.type !== "fallback";
}

/** `isHeld` says that the expression is all that a `token`, a `$` or a built-in rule holds. */
export function isOneToken(expr: Expr, isHeld: boolean, makeupOf: Fact<Makeup>): boolean {
  const { varies, hasTokens } = makeupOf(expr);
  const isRun = expr.kind === "repeat" && expr.item.kind === "class" && !expr.separator;
  return !hasTokens && (TERMINALS.includes(expr.kind) || isSealed(expr) || isRun || (isHeld && varies));
}

export interface Naming {
  /** The user's rules that match just the token, outermost first. */
  readonly rules: readonly string[];
  /** The innermost display name or label. */
  readonly label?: Term | undefined;
  /** What an error would call it without those. */
  readonly expected?: Expectation | undefined;
}

export function namingOf(token: Expr, grammar: Grammar): Naming {
  if (token.kind === "literal" || token.kind === "tag")
    return { rules: [], expected: expectation("literal", token.text) };
  if ("expected" in token && (token.kind === "class" || isSealed(token)))
    return { rules: [], expected: token.expected };
  if (token.kind === "call") {
    const { body, origin } = ruleNamed(grammar, token.rule);
    const inner = namingOf(body, grammar);
    const rules = origin.kind === "user" ? [origin.name, ...inner.rules] : inner.rules;
    return { ...withoutComputed(inner), rules };
  }
  const child = soleMoverOf(token);
  const found = child ? namingOf(child, grammar) : { rules: [] };
  const inner = token.kind === "sequence" && token.items[0]?.expr !== child ? withoutComputed(found) : found;
  const isLabel = token.kind === "report" && token.how === "label";
  return isLabel ? { ...inner, label: inner.label ?? token.expected?.text } : inner;
}

/** For use outside a rule or a sequence, whose variables a computed name may read. */
function withoutComputed({ rules, label, expected }: Naming): Naming {
  return {
    rules,
    label: label?.kind === "constant" ? label : undefined,
    expected: expected?.text.kind === "constant" ? expected : undefined,
  };
}
