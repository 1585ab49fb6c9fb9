import { choice, sequence } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import { constant, read, type Term } from "../core/terms.js";
import type { BuiltinCall } from "./builtin-call.js";

/** Each parser has one bit of a number. */
const MAX_PARSERS = 30;

/** As many turns as there are parsers, each the first unused one that matches; then the values are put in order. */
export function permutation(call: BuiltinCall): Expr {
  const { lowering, span, indexes } = call;
  if (indexes.length > MAX_PARSERS)
    lowering.problems.error("too-large", span, `A permutation may have at most ${MAX_PARSERS} parsers.`);
  const state = lowering.scratch("used");
  const used: Term = { kind: "state", state };
  const turns = indexes.map((index) => {
    const variable = { name: "value" };
    const isUnused: Expr = {
      kind: "predicate",
      span,
      test: call.formula(`used & ${2 ** index}`, { used }),
      wanted: false,
    };
    const markUsed: Expr = { kind: "assign", span, state, value: call.formula(`used | ${2 ** index}`, { used }) };
    const entry = call.formula(`[${index}, value] as const`, { value: read(variable) });
    return sequence(span, [isUnused, { expr: call.parser(index), variable }, markUsed], entry);
  });
  const count = constant(indexes.length);
  const loop: Expr = { kind: "repeat", span, item: choice(span, turns), min: count, max: count, collect: "array" };
  const found = { name: "found" };
  const items = indexes.map((index) => call.formula(`$nthOf(found, ${index})`, { found: read(found) }));
  const all: Expr = { kind: "with", span, state, value: constant(0), expr: loop };
  return sequence(span, [{ expr: all, variable: found }], { kind: "tuple", items });
}
