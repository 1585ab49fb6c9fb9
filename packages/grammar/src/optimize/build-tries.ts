// Turns a long list of words into a trie: `"case" / "cast" / "do"` becomes `"cas" ("e" / "t") / "do"`.
//
// Precondition: the alternatives follow one another, and each begins with a literal that records nothing. Two that
// begin differently cannot both match, so they may change places; those that begin alike keep their order.
// A list of nothing but words is left alone, as the emitter makes data of it.
import { wordListOf } from "../analyze/word-lists.js";
import { choice, sequence, success } from "../core/build.js";
import type { Choice, Expr, Literal } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { constant, read } from "../core/terms.js";
import { mapBodies, rewrite } from "../core/traverse.js";

/** Fewer are as quickly tried one by one, and read better so. */
const MIN_ALTERNATIVES = 5;

interface Word {
  readonly alternative: Expr;
  readonly literal: Literal;
  /** For each unit, a key that is the same wherever the same input matches. */
  readonly keys: readonly string[];
}

export function buildTries(grammar: Grammar): Grammar {
  if (grammar.input.kind !== "text") return grammar;
  return mapBodies(grammar, (body) =>
    rewrite(body, (node) =>
      node.kind === "choice" && node.alternatives.length >= MIN_ALTERNATIVES && !wordListOf(node, grammar)
        ? trie(node)
        : node,
    ),
  );
}

function trie({ span, alternatives }: Pick<Choice, "span" | "alternatives">): Expr {
  const groups: (Expr | Word[])[] = [];
  let byFirstUnit = new Map<string | undefined, Word[]>();
  let folding: Literal["folding"];
  for (const alternative of alternatives) {
    const word = wordOf(alternative);
    if (!word || word.literal.folding !== folding) byFirstUnit = new Map();
    folding = word?.literal.folding;
    if (!word) {
      groups.push(alternative);
      continue;
    }
    const group = byFirstUnit.get(word.keys[0]) ?? [];
    if (group.push(word) === 1) groups.push(group);
    byFirstUnit.set(word.keys[0], group);
  }
  return choice(
    span,
    groups.flatMap((group) => (Array.isArray(group) ? branch(group) : [group])),
  );
}

function wordOf(alternative: Expr): Word | undefined {
  const literal = alternative.kind === "sequence" ? alternative.items[0]?.expr : alternative;
  if (literal?.kind !== "literal" || literal.expected || literal.units.length === 0) return undefined;
  // Half of a surrogate pair would count as a character in the length of a `behind`.
  if (/[\ud800-\udfff]/.test(literal.text)) return undefined;
  const keys = spellingsOf(literal, { kind: "text" })?.map(String);
  return keys && { alternative, literal, keys };
}

function branch(words: readonly Word[]): Expr[] {
  const [first] = words;
  if (!first || words.length === 1) return words.map((word) => word.alternative);
  const differsAt = first.keys.findIndex((key, index) => words.some((word) => word.keys[index] !== key));
  const shared = differsAt < 0 ? first.keys.length : differsAt;
  const { span } = first.literal;
  const variable = { name: "value" };
  const rests = trie({ span, alternatives: words.map((word) => restOf(word, shared)) });
  return [sequence(span, [partOf(first.literal, 0, shared), { expr: rests, variable }], read(variable))];
}

function partOf(literal: Literal, start: number, end?: number): Literal {
  return { ...literal, text: literal.text.slice(start, end), units: literal.units.slice(start, end) };
}

/** The alternative from that unit on, with the value that it had. */
function restOf({ alternative, literal }: Word, start: number): Expr {
  const { span, text, folding } = literal;
  const rest = start < text.length ? [partOf(literal, start)] : [];
  const value = folding ? formula(`$input.slice($pos - ${text.length}, $pos)`, {}, span, "word") : constant(text);
  if (alternative.kind !== "sequence") return sequence(span, rest, value);
  const [head, ...others] = alternative.items;
  const named = head?.variable ? [{ expr: success(span, value), variable: head.variable }] : [];
  return sequence(alternative.span, [...rest, ...named, ...others], alternative.result);
}
