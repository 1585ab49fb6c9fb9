// Which characters an expression takes, where it is as simple as one character or a run of them.
import { neverMoves } from "../analyze/outcomes.js";
import { type CharSet, covers, setOf, union } from "../core/char-set.js";
import type { Expr, Repeat } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { writtenItemsOf, unwrapped } from "./wrappers.js";

/** How deep these look. Characters are never far down, and rules may be recursive. */
const DEPTH = 8;

/** The characters that it may take, if each match is one character. Lookaheads and tests around it are passed over. */
export function oneCharacterOf(expr: Expr, grammar: Grammar, depth = DEPTH): CharSet | undefined {
  if (depth === 0) return undefined;
  const node = unwrapped(expr, grammar);
  switch (node.kind) {
    case "class":
      return node.set;
    case "literal":
      return node.units.length === 1 ? setOf(node.units) : undefined;
    case "token":
    case "verify":
      return oneCharacterOf(node.expr, grammar, depth - 1);
    case "sequence": {
      const only = onlyMovingStepOf(node);
      return only && oneCharacterOf(only, grammar, depth - 1);
    }
    case "choice": {
      const sets: CharSet[] = [];
      for (const alternative of node.alternatives) {
        const set = oneCharacterOf(alternative, grammar, depth - 1);
        if (!set) return undefined;
        sets.push(set);
      }
      return sets.length > 0 ? union(...sets) : undefined;
    }
    default:
      return undefined;
  }
}

/** The characters that it may take, if it is a repetition of single ones. */
export function runOf(expr: Expr, grammar: Grammar, depth = DEPTH): CharSet | undefined {
  const node = unwrapped(expr, grammar);
  if (node.kind === "repeat") return repeatsFreely(node) ? oneCharacterOf(node.item, grammar) : undefined;
  const inner = node.kind === "token" ? node.expr : node.kind === "sequence" ? onlyMovingStepOf(node) : undefined;
  return inner && depth > 0 ? runOf(inner, grammar, depth - 1) : undefined;
}

/** Whether one turn may follow another with nothing in between. */
export function repeatsFreely({ separator, max }: Repeat): boolean {
  return !separator && (!max || (countOf(max) ?? 2) > 1);
}

export function onlyMovingStepOf(sequence: Expr): Expr | undefined {
  const [only, other] = writtenItemsOf(sequence).filter((step) => !neverMoves(step));
  return other ? undefined : only;
}

/** Whether the characters are those of a number or a word, rather than a handful of signs or letters. */
export function isWordlike(set: CharSet): boolean {
  return ["01", "19", "af", "AF"].some((ends) => covers(set, [[ends.charCodeAt(0), ends.charCodeAt(1)]]));
}

/** The text, if the expression is one literal, or a keyword with its test that the word ends. */
export function fixedTextOf(expr: Expr, grammar: Grammar): string | undefined {
  const node = unwrapped(expr, grammar);
  const inner = node.kind === "token" ? unwrapped(node.expr, grammar) : node;
  const text = inner.kind === "sequence" && node.kind === "token" ? onlyMovingStepOf(inner) : inner;
  return text?.kind === "literal" ? text.text : undefined;
}
