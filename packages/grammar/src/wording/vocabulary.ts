// The tables from which the runtime words errors under `%word`. In
//
//   statement = "if" expr "then" block "end"
//   expr "an expression" = precedence(name / "(" expr ")", infix_left("+"))
//
// there is a place where `"then"` is required, and where `"+"` would continue the item before. So if both are expected,
// only `"then"` is listed. And an operand begins with a name or `"("`, so if both are expected, "an expression" is.
import type { Facts } from "../analyze/facts.js";
import type { Vocabulary } from "../core/amendments.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { descriptionOf, Expectations, isLabel, listOf } from "./expectations.js";
import { operandsOf } from "./operands.js";
import { placesOf } from "./places.js";
import { escaped } from "./word-pattern.js";

/** Numbers, and the operators that people bring from other languages. */
const COMMON_TOKENS = /\d+(?:\.\d+)?|[-+*/%!<>=]=|&&|\|\||\+\+/;

export function vocabularyOf(grammar: Grammar, facts: Facts, word: RegExp): Vocabulary {
  const known = new Expectations(grammar, facts);
  const bodies = [...grammar.rules.values()].map((rule) => rule.body);
  const nodes = bodies.flatMap(heardNodesOf);
  const literals = bodies.flatMap((body) => nodesOf(body)).filter((node) => node.kind === "literal");
  const hidden = new Map<string, readonly string[]>();
  for (const label of nodes.filter(isLabel)) {
    const name = descriptionOf(label.expected) ?? "";
    const keywords = listOf([...(hidden.get(name) ?? []), ...known.keywords(label)]);
    if (name && keywords.length > 0) hidden.set(name, keywords);
  }
  return {
    word,
    other: otherTokensOf(literals.map(({ text }) => text)),
    keywords: listOf(literals.filter((literal) => literal.isKeyword).map(({ text }) => text)),
    anyCase: literals.some(({ isKeyword, folding }) => isKeyword && folding),
    hidden,
    operands: operandsOf(grammar, known, nodes),
    places: placesOf(grammar, known, nodes),
  };
}

function heardNodesOf(expr: Expr): Expr[] {
  const dropsRecords = expr.kind === "report" && expr.how === "opaque";
  return [expr, ...(dropsRecords ? [] : childrenOf(expr).flatMap(heardNodesOf))];
}

function otherTokensOf(literals: readonly string[]): RegExp {
  const quotes = ['"', "'"].filter((quote) => literals.includes(quote));
  const strings = quotes.map((quote) => String.raw`${quote}(?:[^${quote}\\]|\\.)*${quote}`);
  const signs = listOf(literals.filter((text) => /^[\p{P}\p{S}]{2,}$/u.test(text) && !/["']/.test(text)));
  const longestFirst = signs.sort((a, b) => b.length - a.length).map((sign) => Array.from(sign, escaped).join(""));
  return new RegExp([...strings, ...longestFirst, COMMON_TOKENS.source].join("|"), "uy");
}
