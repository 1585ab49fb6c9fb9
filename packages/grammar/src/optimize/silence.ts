// Takes the recording out of whatever is inside `opaque` or a negative lookahead, which drop it anyway, and out of
// rules that are only called from there. A `recover` needs the failures inside it, wherever it is.
import { needsContext } from "../analyze/effects.js";
import { analyze, type Facts } from "../analyze/facts.js";
import { reachable, rootsOf } from "../analyze/graph.js";
import { opaque } from "../core/build.js";
import type { Expr, Report } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { childrenOf, mapBodies, mapChildren, nodesOf } from "../core/traverse.js";

export function silence(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const heardCalls = new Map([...grammar.rules].map(([name, rule]) => [name, heardCallsIn(rule.body)]));
  const recovering = [...grammar.rules.values()]
    .flatMap((rule) => nodesOf(rule.body))
    .filter((node) => node.kind === "recover");
  const heard = reachable(heardCalls, [...rootsOf(grammar), ...recovering.flatMap(heardCallsIn)]);
  return mapBodies(grammar, (body, rule) => strip(body, !heard.has(rule.name), facts));
}

function dropsRecords(expr: Expr): boolean {
  return (expr.kind === "report" && expr.how === "opaque") || (expr.kind === "lookahead" && expr.direction !== "ahead");
}

function heardCallsIn(expr: Expr): string[] {
  if (expr.kind === "call") return [expr.rule];
  return dropsRecords(expr) ? [] : childrenOf(expr).flatMap(heardCallsIn);
}

/** A loop over what is skipped, in which nothing but calls can still record. */
function isOnlyQuiet(node: Expr, facts: Facts): node is Report {
  if (node.kind !== "report" || node.how !== "opaque" || node.expected) return false;
  const { fatal, recovers } = facts.effects(node.expr);
  return node.expr.kind === "repeat" && node.expr.skips === true && !fatal && !recovers;
}

/** Drops what is recorded call by call, so that passing over plain spaces costs nothing for it. */
function quietCalls(expr: Expr, facts: Facts): Expr {
  if (!facts.effects(expr).records) return expr;
  const isLoopOrChoice = expr.kind === "choice" || (expr.kind === "repeat" && expr.skips);
  return isLoopOrChoice ? mapChildren(expr, (child) => quietCalls(child, facts)) : opaque(expr);
}

function strip(expr: Expr, silent: boolean, facts: Facts): Expr {
  const node = mapChildren(expr, (child) =>
    strip(child, expr.kind !== "recover" && (silent || dropsRecords(expr)), facts),
  );
  if (!silent) return isOnlyQuiet(node, facts) ? quietCalls(node.expr, facts) : node;
  switch (node.kind) {
    case "literal":
    case "class":
      return { ...node, expected: undefined };
    case "verify":
      return { ...node, silent: true, message: undefined, skip: undefined };
    case "report":
      return node.remark || (node.how === "context" && needsContext(facts.effects(node))) ? node : node.expr;
    default:
      return node;
  }
}
