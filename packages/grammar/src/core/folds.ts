// Repetitions that build something other than a list of their items.
import type { Span } from "../diagnostics.js";
import type { Fold, Repeat } from "./expressions.js";
import { formula } from "./formula.js";
import { constant, read, type Term } from "./terms.js";

/** `next` is given the accumulator, which has the name, and the item. */
export function folding(
  repeat: Repeat,
  name: string,
  initial: Term,
  next: (sum: Term, item: Term) => Term,
): Omit<Repeat, "collect"> & { collect: Fold } {
  const [accumulator, item] = [{ name }, { name: "item" }];
  return { ...repeat, collect: { accumulator, initial, item, next: next(read(accumulator), read(item)) } };
}

/** Gives what `$joined` makes `items.join("")` of. */
export function joining(repeat: Repeat): Repeat {
  const folded = folding(repeat, "text", constant(""), (text, piece) => concatenation(text, piece, repeat.span));
  return { ...folded, collect: { ...folded.collect, joins: true } };
}

export function concatenation(text: Term, piece: Term, span: Span): Term {
  return formula("$concat(text, piece)", { text, piece }, span, "join");
}
