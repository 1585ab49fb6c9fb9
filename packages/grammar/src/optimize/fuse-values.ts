// Makes an item give at once what an action would make of its value. Each function gives the changed item, if it is of
// the kind that it can change.
import type { Facts } from "../analyze/facts.js";
import { givesItsText, pickedItem } from "../analyze/plain-text.js";
import { sequence, sliceOf } from "../core/build.js";
import { covers } from "../core/char-set.js";
import type { Expr, Repeat } from "../core/expressions.js";
import { folding, joining } from "../core/folds.js";
import { formula } from "../core/formula.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { read, type Term } from "../core/terms.js";
import { nodesOf } from "../core/traverse.js";
import { readCounts } from "../core/variables.js";

export const NUMBER_READERS = ["Number", "parseFloat", "parseInt"] as const;
export type NumberReader = (typeof NUMBER_READERS)[number];

type Change<Source = Expr> = (source: Source) => Expr | undefined;

/** Changes the nodes whose value the expression passes on, where nothing else reads it. */
function atSource(expr: Expr, change: Change): Expr | undefined {
  if (expr.kind === "choice") {
    const alternatives = expr.alternatives.map((alternative) => atSource(alternative, change));
    return alternatives.every((one) => one !== undefined) ? { ...expr, alternatives } : undefined;
  }
  const picked = expr.kind === "sequence" ? pickedItem(expr) : undefined;
  if (expr.kind === "sequence" && picked?.variable && readCounts(expr).get(picked.variable) === 1) {
    const inner = atSource(picked.expr, change);
    return inner && { ...expr, items: expr.items.map((item) => (item === picked ? { ...item, expr: inner } : item)) };
  }
  return atEnd(expr, change, atSource);
}

/** The same for the node after whose match nothing more is tried. */
function atEnd(expr: Expr, change: Change, inside = atEnd): Expr | undefined {
  if (expr.kind !== "token" && expr.kind !== "report" && expr.kind !== "commit") return change(expr);
  const inner = inside(expr.expr, change);
  return inner && { ...expr, expr: inner };
}

function atList(expr: Expr, change: Change<Repeat>): Expr | undefined {
  return atSource(expr, (source) =>
    source.kind === "repeat" && source.collect === "array" ? change(source) : undefined,
  );
}

/** For `[head, ...tail]`: the repetition's array starts out with `heads` in it. */
export function startingWith(heads: readonly Term[], expr: Expr): Expr | undefined {
  return atList(expr, (repeat) =>
    folding(repeat, "items", { kind: "tuple", items: heads }, (items, item) =>
      formula("$append(items as unknown[], item)", { items, item }, repeat.span, "list"),
    ),
  );
}

/** For `chars.join("")`, over text, where each turn gives the text that it matched. */
export function asText(expr: Expr, grammar: Grammar): Expr | undefined {
  return atList(expr, (repeat) =>
    !repeat.separator && givesItsText(repeat.item, grammar) ? sliceOf({ ...repeat, collect: "nothing" }) : undefined,
  );
}

/** The same whatever the turns give. The value is for `$joined`. */
export function asPieces(expr: Expr): Expr | undefined {
  return atList(expr, joining);
}

/** For `Object.fromEntries(pairs)`, where each turn makes a new pair. The value is for `$fromEntries`. */
export function asEntries(expr: Expr, grammar: Grammar, facts: Facts): Expr | undefined {
  return atList(expr, (repeat) => {
    const { span } = repeat;
    const put = (entries: Term, key: Term, value: Term): Term =>
      formula("$put(entries, key, value)", { entries, key, value }, span, "entries");
    const inPlace = folding(repeat, "entries", { kind: "fields", fields: [] }, (_, item) => item);
    // A turn that consumes nothing may be undone, and then must not have put its entry.
    const item = atEnd(repeat.item, (last) => {
      const [key, value] = (!facts.nullable(last) && pairGivenBy(last)) || [];
      return key && value && { ...last, result: put(read(inPlace.collect.accumulator), key, value) };
    });
    if (item) return { ...inPlace, item };
    if (!makesPair(repeat.item, grammar)) return undefined;
    return folding(repeat, "entries", { kind: "fields", fields: [] }, (entries, pair) => {
      const part = (index: number): Term => formula(`(pair as unknown[])[${index}]`, { pair }, span, "entries");
      return put(entries, part(0), part(1));
    });
  });
}

function pairGivenBy(expr: Expr): readonly Term[] | undefined {
  const result = expr.kind === "sequence" ? expr.result : undefined;
  return result?.kind === "tuple" && result.items.length === 2 ? result.items : undefined;
}

/** Whether the value is a pair that no code has seen, and so none can change later. */
function makesPair(expr: Expr, grammar: Grammar, callers: readonly string[] = []): boolean {
  const ifPair: Change = (source) => {
    if (source.kind !== "call") return pairGivenBy(source) && source;
    const { body, memoized } = ruleNamed(grammar, source.rule);
    const isNew = !memoized && !callers.includes(source.rule);
    return isNew && makesPair(body, grammar, [...callers, source.rule]) ? source : undefined;
  };
  return atSource(expr, ifPair) !== undefined;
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
  return `$number(start, $pos) ?? ${reader}($input.slice(start, $pos))`;
}

/** On such text, `parseInt` needs no radix and meets no fraction. */
function isAllDigits(expr: Expr): boolean {
  return nodesOf(expr).every((node) =>
    node.kind === "class" ? covers([[0x30, 0x39]], node.set) : node.kind === "repeat" || node.kind === "sequence",
  );
}
