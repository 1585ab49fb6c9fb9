// Marks the loops that look for a closer, such as `(!"*/" .)*`, so that they remember how far they got. If the closer
// is not there, every opener would otherwise search to the end of the input again.
//
// Precondition: nothing collects or counts the turns, nobody can tell whether one ran, and those that match record
// nothing that matters. What the closer hangs on, besides the input, is compared when the parser runs.
import { analyze, type Facts } from "../analyze/facts.js";
import { ANY_CHAR, type CharSet, covers, setOf, union } from "../core/char-set.js";
import type { Expr, Repeat, Search } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf, mapBodies, nodesOf, rewrite } from "../core/traverse.js";

export function markSearches(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const everything: CharSet = grammar.input.kind === "bytes" ? [[0, 0xff]] : ANY_CHAR;

  /** Whether it is `!closer` and then any character but those. */
  function isStep(expr: Expr | undefined, except: readonly number[]): boolean {
    const [stop, char, ...more] = expr?.kind === "sequence" ? childrenOf(expr) : [];
    const test = stop?.kind === "report" && stop.how === "opaque" && !stop.skip ? stop.expr : stop;
    return test?.kind === "lookahead" && test.direction === "not" && takesAllBut(char, except) && more.length === 0;
  }

  function takesAllBut(char: Expr | undefined, except: readonly number[]): boolean {
    return char?.kind === "class" && !char.beyondAscii && covers(union(char.set, setOf(except)), everything);
  }

  function searchIn({ item }: Repeat): Search | undefined {
    if (isStep(item, [])) return { escape: undefined };
    if (item.kind !== "choice" || item.alternatives.length !== 2 || facts.effects(item).records) return undefined;
    const [step, escaped] = item.alternatives;
    const [sign, char, ...more] = escaped?.kind === "sequence" ? childrenOf(escaped) : [];
    if (sign?.kind !== "literal" || sign.folding || sign.units.length !== 1 || more.length > 0) return undefined;
    return isStep(step, sign.units) && takesAllBut(char, []) ? { escape: sign.units[0] } : undefined;
  }

  return mapBodies(grammar, (body) =>
    rewrite(body, (node) =>
      node.kind === "repeat" && isUnnoticed(node, facts) ? { ...node, search: searchIn(node) } : node,
    ),
  );
}

function isUnnoticed(loop: Repeat, facts: Facts): boolean {
  if (loop.collect !== "nothing" || loop.separator || loop.max || countOf(loop.min) !== 0) return false;
  // The outcome of a left call changes from round to round.
  const hasLeftCall = nodesOf(loop).some((node) => node.kind === "call" && facts.leftRecursive.has(node.rule));
  return !hasLeftCall && !facts.effects(loop).acts;
}
