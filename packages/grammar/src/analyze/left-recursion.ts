// Which rules may call themselves before consuming anything. Errs towards "it may".
import type { Call, Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { childrenOf } from "../core/traverse.js";
import type { Fact } from "./fixed-point.js";
import { cyclesOf } from "./graph.js";

/** The parts of the node that may be tried at its own start. */
export function leftChildrenOf(expr: Expr, nullable: Fact<boolean>): readonly Expr[] {
  const children = childrenOf(expr);
  if (expr.kind === "window") return [expr.outer];
  if (expr.kind !== "sequence" && expr.kind !== "repeat") return children;
  const firstToConsume = children.findIndex((child) => !nullable(child));
  return firstToConsume < 0 ? children : children.slice(0, firstToConsume + 1);
}

export function leftCallsOf(expr: Expr, nullable: Fact<boolean>): Call[] {
  return expr.kind === "call"
    ? [expr]
    : leftChildrenOf(expr, nullable).flatMap((child) => leftCallsOf(child, nullable));
}

/** From each left-recursive rule to its group: the rules on its cycles, in the grammar's order. */
export function leftRecursiveGroups(
  grammar: Pick<Grammar, "rules">,
  nullable: Fact<boolean>,
): ReadonlyMap<string, readonly string[]> {
  const graph = new Map(
    [...grammar.rules].map(([name, rule]) => [name, leftCallsOf(rule.body, nullable).map((call) => call.rule)]),
  );
  // The rules of a group grow together even if the optimizer has since dropped the calls that made it one.
  const firsts = new Map<string, string>();
  for (const { name, group } of grammar.rules.values()) {
    if (group === undefined) continue;
    const first = firsts.get(group) ?? name;
    firsts.set(group, first);
    graph.get(name)?.push(first);
    graph.get(first)?.push(name);
  }
  const order = new Map([...graph.keys()].map((name, index) => [name, index]));
  const groups = cyclesOf(graph).map((group) => group.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0)));
  return new Map(groups.flatMap((group) => group.map((name) => [name, group])));
}
