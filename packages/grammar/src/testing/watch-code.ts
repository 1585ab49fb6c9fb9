// Makes a parser note where in the input it was when the grammar's code threw. Only a parser that is run at once is
// treated so: what users keep pays nothing for it.
import { sequence } from "../core/build.js";
import type { Expr, Item, SkipRule } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { constant, read, type Term, type Variable } from "../core/terms.js";
import { childrenOf, mapBodies, mapChildren, mapTerms, rewrite, termsWithin } from "../core/traverse.js";
import type { Span } from "../diagnostics.js";

/** What the module exports as `$thrown`, once code has thrown. */
export interface Thrown {
  readonly exception: unknown;
  /** An index into the list of watched code. */
  readonly code: number;
  /** Offsets in the input: what the code was given, or where it stood. */
  readonly start: number;
  readonly end: number;
  readonly source: {
    position(offset: number): { offset: number; line: number; column: number };
    excerpt(start: number, end: number): string;
  };
}

/** Belongs at the module's end. Where code parses again, the outermost parse has the last word. */
export const watcherFor = (format: "ts" | "cjs"): string => `
${format === "ts" ? "export var $thrown;" : ""}
function $watched(run, code, source, range) {
  try {
    return run();
  } catch (exception) {
    ${format === "ts" ? "" : "exports."}$thrown = { exception, code, source, ...range };
    throw exception;
  }
}
`;

/** The arguments of a formula are written in its place, so `value` is computed inside the function. */
const watching = (start: string): string => `$watched(() => value, code, $run.source, $range($run, ${start}, $pos))`;

function codeIn(term: Term): Span | undefined {
  const calls = termsWithin(term).flatMap((inner) => (inner.kind === "evaluate" ? [inner.routine] : []));
  return calls.find(({ builtin, callsBack }) => !builtin || callsBack)?.span;
}

/** Whether the expression only runs code, which is then about what its sequence has matched so far. */
function onlyRunsCode(expr: Expr): boolean {
  return (
    ["predicate", "assign", "sequence", "choice", "report"].includes(expr.kind) && childrenOf(expr).every(onlyRunsCode)
  );
}

/** The rule that passes over whitespace before the expression's first character, if there is one. */
function leadingSkip(expr: Expr, grammar: Grammar, seen = new Set<string>()): SkipRule | undefined {
  if ("skip" in expr && expr.skip !== undefined) return expr.skip;
  if (expr.kind === "call") {
    if (seen.has(expr.rule)) return undefined;
    return leadingSkip(ruleNamed(grammar, expr.rule).body, grammar, seen.add(expr.rule));
  }
  const inner = childrenOf(expr).filter((child) => !onlyRunsCode(child));
  for (const first of expr.kind === "choice" ? inner : inner.slice(0, 1)) {
    const skip = leadingSkip(first, grammar, seen);
    if (skip !== undefined) return skip;
  }
  return undefined;
}

/** With `isTraced`, a match counts from before its whitespace, as skipping once more would show in the trace. */
export function watchCode(grammar: Grammar, isTraced: boolean): { grammar: Grammar; code: Span[] } {
  const code: Span[] = [];

  /** Watches the node's own terms. They are about the input from `start` on, or else about the place itself. */
  function watchTerms(expr: Expr, start?: Variable): Expr {
    return mapTerms(expr, (value) => {
      const span = codeIn(value);
      if (!span) return value;
      const args = { value, code: constant(code.push(span) - 1), ...(start && { start: read(start) }) };
      return formula(watching(start ? "start" : "$pos"), args, span, "run");
    });
  }

  function watch(expr: Expr): Expr {
    if (expr.kind !== "sequence" && expr.kind !== "verify") return watchTerms(mapChildren(expr, watch));
    const start = { name: "start" };
    const inner = mapChildren(expr, (child) => (onlyRunsCode(child) ? child : watch(child)));
    const before = code.length;
    const watchNode = (node: Expr): Expr => watchTerms(node, start);
    const watched = watchNode(mapChildren(inner, (child) => (onlyRunsCode(child) ? rewrite(child, watchNode) : child)));
    if (code.length === before) return watched;

    const { span } = expr;
    const skip = isTraced ? undefined : leadingSkip(expr, grammar);
    const mark: Item = { expr: { kind: "offset", span, skip }, variable: start };
    if (watched.kind === "sequence") return { ...watched, items: [mark, ...watched.items] };
    const variable = { name: "checked" };
    return sequence(span, [mark, { expr: watched, variable }], read(variable));
  }

  return { grammar: mapBodies(grammar, watch), code };
}
