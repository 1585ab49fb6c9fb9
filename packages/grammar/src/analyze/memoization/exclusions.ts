// An exclusion is an expression that is known to fail at the offset that two threads have reached: one has passed a
// negative lookahead of it, or left a loop over it. That keeps a keyword apart from a name that may not be one, and an
// operator from a comment. Errs towards ruling out nothing.
import type { Expr, Literal } from "../../core/expressions.js";
import { type Grammar, ruleNamed } from "../../core/grammar.js";
import { childrenOf } from "../../core/traverse.js";
import { asciiMask, type Mask } from "../openings.js";
import type { ShapeOf } from "../shapes.js";
import { Calls, type Goal, type Threads } from "./threads.js";

export type Exclusions = readonly Expr[];

/** Some of the text at which an expression surely matches. */
interface Matches {
  units: Mask;
  readonly shapes: Set<number>;
  readonly literals: Set<string>;
  /** Literals that count only where a word ends after them. */
  readonly words: Set<string>;
}

/** What has failed where the goal is passed over without consuming anything. */
export function exclusionsOf({ expr }: Goal): Exclusions {
  if (expr.kind === "lookahead" && expr.direction === "not") return [expr.expr];
  return expr.kind === "repeat" && !expr.max ? [expr.item] : [];
}

/** Gives a test of whether the goal is sure to fail where the exclusion does. */
export function exclusionTest(
  grammar: Grammar,
  threads: Threads,
  shapeOf: ShapeOf,
): (exclusion: Expr, goal: Goal) => boolean {
  const known = new Map<Expr, Matches>();

  function collect(expr: Expr, isWord: boolean, found: Matches, seen: Set<Expr>): void {
    if (seen.has(expr)) return;
    seen.add(expr);
    if (!isWord) found.shapes.add(shapeOf(expr));
    const inner = (child: Expr, word = isWord): void => collect(child, word, found, seen);
    const [first, ...others] = childrenOf(expr);
    if (expr.kind === "literal") (isWord ? found.words : found.literals).add(keyOf(expr));
    else if (expr.kind === "class" && !isWord) found.units |= asciiMask(expr.set);
    else if (expr.kind === "call") inner(ruleNamed(grammar, expr.rule).body);
    else if (expr.kind === "choice") for (const alternative of expr.alternatives) inner(alternative);
    else if (first && ["sequence", "token", "slice", "report"].includes(expr.kind) && others.every(isNegative)) {
      inner(first, isWord || others.length > 0);
    }
  }

  return (exclusion, { expr, rest }) => {
    let matches = known.get(exclusion);
    if (!matches) {
      known.set(exclusion, (matches = { units: 0n, shapes: new Set(), literals: new Set(), words: new Set() }));
      collect(exclusion, false, matches, new Set());
    }
    // A recursive rule may do much work before it fails.
    if (threads.calls(expr) === Calls.recursiveRules) return false;
    if (expr.kind !== "class" && matches.shapes.has(shapeOf(expr))) return true;
    if (expr.kind === "literal") {
      const endsWord = rest.kind === "match" && isNegative(rest.expr);
      return matches.literals.has(keyOf(expr)) || (endsWord && matches.words.has(keyOf(expr)));
    }
    // Elsewhere something may have been skipped since the exclusion. Of a class with both, the ASCII part stands for all.
    if (expr.kind !== "class" || !threads.isInsideWord(expr)) return false;
    const units = asciiMask(expr.set);
    return units !== 0n && (units & ~matches.units) === 0n;
  };
}

function isNegative(expr: Expr): boolean {
  if (expr.kind === "report") return isNegative(expr.expr);
  if (expr.kind === "sequence") return expr.items.length > 0 && childrenOf(expr).every(isNegative);
  return expr.kind === "lookahead" && expr.direction === "not";
}

function keyOf(literal: Literal): string {
  return literal.folding ? `i${literal.text.toLowerCase()}` : `=${literal.text}`;
}
