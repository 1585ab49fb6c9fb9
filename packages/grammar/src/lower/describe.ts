import { expectation } from "../core/build.js";
import type { Expectation, Expr } from "../core/expressions.js";
import type { Term } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";
import { textOf } from "../diagnostics.js";
import type { Lowering } from "./context.js";

const MAX_LENGTH = 80;

/** What is recorded under a name that is made of the grammar's own text. */
export function quotation(text: string | Term): Expectation {
  return { ...expectation("other", text), quotesGrammar: true };
}

/** A few words for what the expression matches, as in `not "end"`. */
export function describe(lowering: Lowering, expr: Expr): string {
  const words = wordsFor(lowering, expr) || "here";
  return words.length > MAX_LENGTH ? `${words.slice(0, MAX_LENGTH)}…` : words;
}

function wordsFor(lowering: Lowering, expr: Expr): string {
  const inner = (): string[] =>
    childrenOf(expr)
      .map((child) => wordsFor(lowering, child))
      .filter(Boolean);
  switch (expr.kind) {
    case "literal":
    case "class":
      return named(expr.expected, expr) ?? "";
    case "report":
      return (
        (expr.how === "label" || expr.how === "opaque" ? named(expr.expected, expr) : undefined) ?? inner().join(" ")
      );
    case "call": {
      const rule = lowering.peek(expr.rule);
      return rule.displayName ?? (rule.body ? wordsFor(lowering, rule.body) : rule.name);
    }
    case "choice":
      return inner().join(" or ");
    case "repeat":
      return wordsFor(lowering, expr.item);
    case "lookahead":
      return expr.direction === "not" ? "" : inner().join(" ");
    default:
      return inner().join(" ");
  }
}

function named(expected: Expectation | undefined, expr: Expr): string | undefined {
  if (!expected || ["message", "cause", "offset", "fallback"].includes(expected.type)) return undefined;
  if (expected.text.kind !== "constant") return textOf(expr.span).replace(/\s+/g, " ");
  return expected.type === "literal" ? JSON.stringify(expected.text.value) : String(expected.text.value);
}
