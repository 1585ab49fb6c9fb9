// What the two passes that turn left recursion into loops have in common. A step is an alternative that begins with a
// left call, as `sum "+" term` does, and its tail is what follows that call.
import { sequence } from "../core/build.js";
import type { Call, Expr, Item, Repeat, Sequence, SkipRule } from "../core/expressions.js";
import { constant, read, type Term, type Variable } from "../core/terms.js";
import { substitute } from "../core/variables.js";

/** Gives the steps of one loop the same variables for the match so far and for where it starts. */
export class Steps {
  /** The match so far, which tails read in place of the left call's value. */
  readonly left: Variable = { name: "left" };
  readonly #starts = new Map<SkipRule | undefined, Item & { variable: Variable }>();

  /** Takes the alternative apart, if it begins with a call. */
  split(alternative: Expr): { head: Call; tail: Sequence } | undefined {
    if (alternative.kind !== "sequence") return undefined;
    const index = alternative.items.findIndex((item) => item.expr.kind !== "offset");
    const head = alternative.items[index];
    if (head?.expr.kind !== "call") return undefined;
    const renames = new Map<Variable, Term>(head.variable ? [[head.variable, read(this.left)]] : []);
    for (const { expr, variable } of alternative.items.slice(0, index)) {
      const skip = expr.kind === "offset" ? expr.skip : undefined;
      const start = this.#starts.get(skip) ?? { expr, variable: { name: "start" } };
      this.#starts.set(skip, start);
      if (variable) renames.set(variable, read(start.variable));
    }
    const tail = substitute({ ...alternative, items: alternative.items.slice(index + 1) }, renames);
    return tail.kind === "sequence" ? { head: head.expr, tail } : undefined;
  }

  /** `base turn*`, where `sum` holds the value of the last turn. `after` must then match too. */
  loop(base: Expr, turn: Expr, sum: Variable = this.left, after: readonly Expr[] = []): Sequence {
    const [first, whole] = [{ name: "first" }, { name: "whole" }];
    const items = [
      { expr: base, variable: first },
      { expr: folded(turn, sum, first), variable: whole },
    ];
    return sequence(base.span, [...this.#starts.values(), ...items, ...after], read(whole));
  }
}

/** Any number of turns. `sum` starts as `first`, and then holds the value of the last. */
export function folded(turn: Expr, sum: Variable, first: Variable): Repeat {
  const next = { name: "next" };
  const collect = { accumulator: sum, initial: read(first), item: next, next: read(next) };
  return { kind: "repeat", span: turn.span, item: turn, min: constant(0), collect };
}
