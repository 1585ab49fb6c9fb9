// Under `%word` no error quotes the grammar. What would is given a name that the input's author can understand.
import type { Facts } from "../analyze/facts.js";
import { neverMoves } from "../analyze/outcomes.js";
import { isAlmostAny, nodesReachedBy, startsOf } from "../analyze/steps.js";
import { expectation } from "../core/build.js";
import { ASCII, type CharSet, covers, intersect, sizeOf, subtract, union } from "../core/char-set.js";
import type { Expectation, Expr, Lookahead, Report, Sequence } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { mapBodies, mapChildren, nodesOf } from "../core/traverse.js";
import { descriptionOf, Expectations } from "./expectations.js";

/** `!a` or `behind(a)`. */
type Test = Report & { readonly expr: Lookahead };

const range = (text: string): CharSet => [[text.charCodeAt(0), text.charCodeAt(1)]];
const LOWER = range("az");
const UPPER = range("AZ");
const DIGITS = range("09");
const BLANKS = union(range("\t\r"), range("  "));
const MAX_LISTED = 12;
/** What the built-ins for indentation record, and how that reads in a sentence. */
const LINES = new Map([
  ["indented line", "an indented line"],
  ["line at the same indentation", "a line at the same indentation"],
]);
/** What a token is called that begins with such a character, and may go on. */
const TOKENS = new Map([
  ["a letter", "a name"],
  ["a letter or digit", "a name"],
  ["a digit", "a number"],
]);

export function withPlainNames(grammar: Grammar, facts: Facts): Grammar {
  const isLoop = (node: Expr): boolean => node.kind === "pattern" || (node.kind === "repeat" && !node.max);
  const longTokens = [...grammar.rules.values()]
    .flatMap(({ body }) => nodesOf(body))
    .filter((node) => node.kind === "token" && [...nodesReachedBy(grammar, [node])].some(isLoop));
  const tokenStarts = startsOf(grammar, facts, longTokens);

  function nameFor(node: Expr, set: CharSet): Expectation {
    const name = nameOf(set);
    const token = tokenStarts.has(node) ? TOKENS.get(descriptionOf(name) ?? "") : undefined;
    return token ? expectation("other", token) : name;
  }

  function named(node: Expr): Expr {
    if (node.kind === "class" && node.expected?.type === "class") return { ...node, expected: nameFor(node, node.set) };
    const line = node.kind === "report" && LINES.get(descriptionOf(node.expected) ?? "");
    if (line) return { ...node, expected: expectation("other", line) };
    if (node.kind !== "report" || !node.expected?.quotesGrammar || isTest(node)) return mapChildren(node, named);
    if (node.expr.kind === "pattern") return { ...node, expected: nameFor(node, facts.first(node.expr).units) };
    return { ...node, expected: expectation("other", "a delimiter further on") };
  }
  const plain = mapBodies(grammar, named);
  const known = new Expectations(plain, facts);

  /** In `!keyword name`, it is a name that is wanted. In `digits ![a-z]`, it is the end of the token. */
  function standIn({ expr: test, skip }: Test, { items }: Sequence, index: number): Expectation {
    const next = items.slice(index + 1).find(({ expr }) => !neverMoves(expr))?.expr;
    const [only = "", ...others] = next ? known.first(next) : [];
    if (others.length === 0 && /letter|name|identifier/.test(only))
      return expectation("other", only.includes("letter") ? "a name" : only);
    const endsToken =
      !next && index > 0 && !skip && test.direction === "not" && covers(facts.first(test.expr).units, LOWER);
    return endsToken ? expectation("other", "a space or punctuation") : expectation("offset");
  }

  function withoutTests(node: Expr): Expr {
    if (isTest(node)) return { ...node, expected: expectation("offset") };
    if (node.kind !== "sequence") return mapChildren(node, withoutTests);
    const items = node.items.map((item, index) => {
      const { expr } = item;
      return { ...item, expr: isTest(expr) ? { ...expr, expected: standIn(expr, node, index) } : withoutTests(expr) };
    });
    return { ...node, items };
  }
  return mapBodies(plain, withoutTests);
}

function isTest(node: Expr): node is Test {
  return node.kind === "report" && node.expected?.quotesGrammar === true && node.expr.kind === "lookahead";
}

function nameOf(set: CharSet): Expectation {
  const other = (name: string): Expectation => expectation("other", name);
  const ascii = intersect(set, ASCII);
  const has = (kind: CharSet): boolean => covers(ascii, kind);
  if (isAlmostAny(set)) return other("another character");
  if (has(LOWER) || has(UPPER)) {
    const letter = has(LOWER) ? "a letter" : "a capital letter";
    return other(has(DIGITS) ? `${letter} or digit` : letter);
  }
  if (has(DIGITS) && (has(range("af")) || has(range("AF")))) return other("a hexadecimal digit");
  if (has(range("19"))) return other("a digit");
  if (ascii.length > 0 && subtract(ascii, BLANKS).length === 0)
    return other(has(range("  ")) || has(range("\t\t")) ? "whitespace" : "end of line");
  if (sizeOf(set) > MAX_LISTED) return other("another character");
  const text = set.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  const chars = String.fromCodePoint(...text);
  return text.length === 1 ? expectation("literal", chars) : other(`one of ${JSON.stringify(chars)}`);
}
