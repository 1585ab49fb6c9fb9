// Where characters are joined, takes each run of plain ones as one slice of the input: `char*` becomes
// `$plain* (char $plain*)*`. Where a run ends, `char` itself tries again and records the failure.
//
// Precondition: the turns are not counted, and on a plain character the item gives just that and does nothing else.
import { analyze, type Facts } from "../analyze/facts.js";
import { givesItsText, plainStartOf } from "../analyze/plain-text.js";
import { sequence, sliceOf } from "../core/build.js";
import type { Expr, Repeat } from "../core/expressions.js";
import { concatenation } from "../core/folds.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { constant, countOf, read } from "../core/terms.js";
import { mapBodies, rewrite } from "../core/traverse.js";
import { freshCopy } from "../core/variables.js";

export function takeRuns(grammar: Grammar): Grammar {
  if (grammar.input.kind !== "text") return grammar;
  const facts = analyze(grammar);
  return mapBodies(grammar, (body) =>
    rewrite(body, (node) => (node.kind === "repeat" && inRuns(node, grammar, facts)) || node),
  );
}

function inRuns(repeat: Repeat, grammar: Grammar, facts: Facts): Expr | undefined {
  const { span, item, collect, separator, max } = repeat;
  if (typeof collect === "string" || !collect.joins || separator) return undefined;
  if (givesItsText(item, grammar)) return sliceOf({ ...repeat, collect: "nothing" });
  const min = countOf(repeat.min) ?? Infinity;
  const plain = !max && min <= 1 && !facts.nullable(item) && plainStartOf(item, grammar, facts);
  if (!plain) return undefined;

  const run = (): Expr =>
    sliceOf({ kind: "repeat", span, item: freshCopy(plain), min: constant(0), collect: "nothing" });
  const [start, first, piece, next, text] = [
    { name: "start" },
    { name: "run" },
    { name: "piece" },
    { name: "run" },
    { name: "text" },
  ];
  const longer = concatenation(concatenation(read(collect.accumulator), read(piece), span), read(next), span);
  const loop: Repeat = {
    ...repeat,
    item: sequence(
      span,
      [
        { expr: item, variable: piece },
        { expr: run(), variable: next },
      ],
      longer,
    ),
    min: constant(0),
    collect: { ...collect, initial: read(first), next: read(collect.item), joins: false },
  };
  const items = [
    { expr: run(), variable: first },
    { expr: loop, variable: text },
  ];
  if (min === 0) return sequence(span, items, read(text));
  const hasMoved: Expr = {
    kind: "predicate",
    span,
    test: formula("$pos > start", { start: read(start) }, span, "join"),
    wanted: true,
  };
  return sequence(span, [{ expr: { kind: "offset", span }, variable: start }, ...items, hasMoved], read(text));
}
