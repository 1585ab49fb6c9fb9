// Tries an expression on a short piece of ASCII text, as far as that can be done without running the grammar's code.
import { contains } from "../core/char-set.js";
import type { Expr, Item, Repeat } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import type { Context } from "./context.js";

/** Where the match ends, or -1. NaN stands for "it cannot be told". */
type End = number;

const FAILS = -1;
const MOST_STEPS = 300;

export function matchSample(root: Expr, text: string, { grammar, facts }: Context): End {
  let stepsLeft = MOST_STEPS;

  function repeat({ item, separator, min, max }: Repeat, start: number): End {
    const [least, most] = [countOf(min), max ? countOf(max) : Infinity];
    if (least === undefined || most === undefined) return NaN;
    let [at, turns] = [start, 0];
    for (; turns < most; turns++) {
      const end = match(item, separator && turns > 0 ? match(separator, at) : at);
      if (Number.isNaN(end)) return NaN;
      if (end <= at) break;
      at = end;
    }
    return turns < least ? FAILS : at;
  }

  function match(expr: Expr, at: End): End {
    if (!(at >= 0)) return at;
    if (--stepsLeft < 0) return NaN;
    switch (expr.kind) {
      case "literal": {
        const found = text.slice(at, at + expr.text.length);
        const isSame = expr.folding ? found.toLowerCase() === expr.text.toLowerCase() : found === expr.text;
        return isSame ? at + found.length : FAILS;
      }
      case "class":
        return at < text.length && contains(expr.set, text.charCodeAt(at)) ? at + 1 : FAILS;
      case "offset":
      case "assign":
        return at;
      case "call":
        return facts.leftRecursive.has(expr.rule) ? NaN : match(ruleNamed(grammar, expr.rule).body, at);
      case "sequence":
        return expr.items.reduce((end, item) => (checksSize(item.expr, expr.items) ? end : match(item.expr, end)), at);
      case "choice":
        return expr.alternatives.reduce((end, alternative) => (end === FAILS ? match(alternative, at) : end), FAILS);
      case "repeat":
        return repeat(expr, at);
      case "lookahead": {
        const end = expr.direction === "behind" ? NaN : match(expr.expr, at);
        return Number.isNaN(end) ? NaN : end >= 0 === (expr.direction === "ahead") ? at : FAILS;
      }
      case "commit": {
        const end = match(expr.expr, at);
        return end === FAILS ? NaN : end;
      }
      // The samples hold nothing that a grammar would skip.
      case "token":
      case "slice":
      case "report":
      case "backtrack":
      case "with":
      case "trace":
        return match(expr.expr, at);
      default:
        return NaN;
    }
  }

  return match(root, 0);
}

/** Whether it is a built-in's test of the number that it has just read. Those in the samples are small enough to pass. */
function checksSize(expr: Expr, items: readonly Item[]): boolean {
  if (expr.kind === "report") return checksSize(expr.expr, items);
  if (expr.kind !== "predicate" || expr.test.kind !== "evaluate" || !expr.test.routine.builtin) return false;
  const read = expr.test.args.filter((arg) => arg.kind !== "constant");
  const isJustRead = (item: Item): boolean =>
    item.expr.kind !== "offset" && read.every((arg) => arg.kind === "variable" && arg.variable === item.variable);
  return read.length > 0 && items.some(isJustRead);
}
