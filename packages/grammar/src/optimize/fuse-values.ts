// Makes an item give at once what an action would make of its value. Each function gives the changed item, if it is of
// the kind that it can change.
import { plainStartOf } from "../analyze/plain-start.js";
import { choice, sequence } from "../core/build.js";
import { covers } from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { constant, countOf, read, type Term } from "../core/terms.js";
import { nodesOf } from "../core/traverse.js";

export const NUMBER_READERS = ["Number", "parseFloat", "parseInt"] as const;
export type NumberReader = (typeof NUMBER_READERS)[number];

/** Changes the node whose value the expression passes on. */
function atSource(expr: Expr, change: (source: Expr) => Expr | undefined): Expr | undefined {
  if (expr.kind !== "token" && expr.kind !== "report" && expr.kind !== "commit") return change(expr);
  const inner = atSource(expr.expr, change);
  return inner && { ...expr, expr: inner };
}

/** For `[head, ...tail]`: the repetition's array starts out with `heads` in it. */
export function startingWith(heads: readonly Term[], expr: Expr): Expr | undefined {
  return atSource(expr, (repeat) => {
    if (repeat.kind !== "repeat" || repeat.collect !== "array") return undefined;
    const [accumulator, item] = [{ name: "items" }, { name: "item" }];
    const args = { items: read(accumulator), item: read(item) };
    const next = formula("$append(items as unknown[], item)", args, repeat.span, "list");
    return { ...repeat, collect: { accumulator, initial: { kind: "tuple", items: heads }, item, next } };
  });
}

/** For `chars.join("")`, over text, where each turn gives the character that it matched. */
export function asText(expr: Expr): Expr | undefined {
  return atSource(expr, (repeat) => {
    if (repeat.kind !== "repeat" || repeat.collect !== "array" || repeat.separator) return undefined;
    return repeat.item.kind === "class" ? sliceOf({ ...repeat, collect: "nothing" }) : undefined;
  });
}

/** The same where only some turns do: `a*` becomes `($plain+ / a)*`. Where a run ends, `a` records the failure. */
export function inRuns(expr: Expr, grammar: Grammar): Expr | undefined {
  return atSource(expr, (repeat) => {
    if (repeat.kind !== "repeat" || repeat.collect !== "array" || repeat.separator || repeat.max) return undefined;
    const { span, item, min } = repeat;
    const plain = (countOf(min) ?? 2) <= 1 && plainStartOf(item, grammar);
    if (!plain) return undefined;
    const run = sliceOf({ kind: "repeat", span, item: plain, min: constant(1), collect: "nothing" });
    return { ...repeat, item: choice(span, [run, item]) };
  });
}

function sliceOf(expr: Expr): Expr {
  return { kind: "slice", span: expr.span, expr, decode: true };
}

/** For `Number(digits)`, over text: the number is read from the input, without a slice. */
export function asNumber(reader: NumberReader, expr: Expr): Expr | undefined {
  return atSource(expr, (slice) => {
    if (slice.kind !== "slice" || (reader === "parseInt" && !isAllDigits(slice.expr))) return undefined;
    const { span } = slice;
    const start = { name: "start" };
    return sequence(
      span,
      [{ expr: { kind: "offset", span }, variable: start }, slice.expr],
      formula(numberFormula(reader), { start: read(start) }, span, "number"),
    );
  });
}

/** The number that stands from `start` to here. */
export function numberFormula(reader: NumberReader): string {
  return `$decimal($input, start, $pos) ?? ${reader}($input.slice(start, $pos))`;
}

/** On such text, `parseInt` needs no radix and meets no fraction. */
function isAllDigits(expr: Expr): boolean {
  return nodesOf(expr).every((node) =>
    node.kind === "class" ? covers([[0x30, 0x39]], node.set) : node.kind === "repeat" || node.kind === "sequence",
  );
}
