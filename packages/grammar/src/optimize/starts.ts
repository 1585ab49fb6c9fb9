// What an alternative begins with, and whether that may be parsed once for several. For the passes that share starts.
import type { Facts } from "../analyze/facts.js";
import { repeatable } from "../analyze/repeatable.js";
import { sequence } from "../core/build.js";
import type { Expr, Item, Sequence } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { read, type Variable } from "../core/terms.js";
import { nodesOf, termsOf } from "../core/traverse.js";
import { readCounts } from "../core/variables.js";

/** An alternative, taken apart. `marks` only note where it starts. */
export interface SplitAlternative {
  readonly whole: Expr;
  readonly marks: readonly Item[];
  readonly head: Item | undefined;
  readonly rest: Sequence;
}

export function partsOf(whole: Expr): SplitAlternative {
  const variable = { name: "value" };
  const all = whole.kind === "sequence" ? whole : sequence(whole.span, [{ expr: whole, variable }], read(variable));
  const index = all.items.findIndex((item) => item.expr.kind !== "offset");
  return {
    whole,
    marks: all.items.slice(0, index),
    head: all.items[index],
    rest: { ...all, items: all.items.slice(index + 1) },
  };
}

/** Nobody may be able to tell whether the head runs again, unless it is a call that a table would answer. */
export function sharingIn(grammar: Grammar, facts: Facts): (parts: SplitAlternative) => boolean {
  const isRepeatable = repeatable(grammar, facts);
  return ({ marks, head, rest }) => {
    if (!head || marks.some((mark) => facts.effects(mark.expr).acts)) return false;
    const { expr, variable } = head;
    const nodes = nodesOf(expr);
    // The outcome of a left call changes from round to round, and is not remembered meanwhile.
    if (nodes.some((node) => node.kind === "call" && facts.leftRecursive.has(node.rule))) return false;
    if (nodes.flatMap(termsOf).some((term) => term.kind !== "constant" && term.kind !== "variable")) return false;
    if (expr.kind === "call" && ruleNamed(grammar, expr.rule).memoized) return true;
    return !(variable && isSeenEarly(variable, rest, grammar)) && isRepeatable(expr);
  };
}

/** Code that sees a value before its alternative has matched could change it for the next one. */
function isSeenEarly(variable: Variable, { items }: Sequence, grammar: Grammar): boolean {
  const isReadBy = (one: Variable, some: readonly Item[]): boolean =>
    some.some(({ expr }) => readCounts(expr).has(one));
  const last = items.at(-1)?.expr;
  if (last?.kind !== "call" || !last.args.every((arg) => arg.kind === "variable")) return isReadBy(variable, items);
  // It may be handed to a rule that ends the alternative, and reads it only for its own value.
  const { parameters, body, memoized } = ruleNamed(grammar, last.rule);
  const inner = body.kind === "sequence" && !memoized ? body.items : [{ expr: body }];
  const handed = parameters.filter((_, index) => {
    const arg = last.args[index];
    return arg?.kind === "variable" && arg.variable === variable;
  });
  return isReadBy(variable, items.slice(0, -1)) || handed.some((parameter) => isReadBy(parameter, inner));
}
