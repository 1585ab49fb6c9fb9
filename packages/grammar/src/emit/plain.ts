// Which parsers can do with the runtime's plain log and driver.
import type { Facts } from "../analyze/facts.js";
import { countsEmptyTurns } from "../analyze/outcomes.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { nodesOf, termsOf } from "../core/traverse.js";

/** Whether every error of the grammar is just a list of what was expected at the furthest index. */
export function hasPlainErrors({ rules, stream }: Grammar, { nullable }: Facts): boolean {
  const fits = (node: Expr): boolean => isPlain(node) && !(node.kind === "repeat" && countsEmptyTurns(node, nullable));
  return !stream && [...rules.values()].every((rule) => !rule.memoized && nodesOf(rule.body).every(fits));
}

function isPlain(node: Expr): boolean {
  if (["commit", "recover", "window", "trace"].includes(node.kind)) return false;
  if (node.kind === "verify" && !node.silent) return false;
  if (node.kind === "report" && (node.how === "context" || node.how === "explain")) return false;
  const type = "expected" in node ? node.expected?.type : undefined;
  if (type === "message" || type === "cause" || type === "fallback") return false;
  return !termsOf(node).some((term) => term.kind === "evaluate" && term.routine.helpers.includes("error"));
}
