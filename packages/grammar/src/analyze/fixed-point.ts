import type { Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { calleesFirst, callGraph, type Graph, reversed } from "./graph.js";

/** A solved property. It answers for any expression over the grammar's rules, a newly built one too. */
export interface Fact<T> {
  (expr: Expr): T;
  ofRule(name: string): T;
}

export interface Property<T> {
  /** What every rule is first assumed to have. `step` may only move away from it. */
  readonly initial: T;
  step(expr: Expr, of: Fact<T>): T;
  equal?(a: T, b: T): boolean;
}

export function solve<T>(
  grammar: Pick<Grammar, "rules">,
  property: Property<T>,
  graph: Graph = callGraph(grammar),
): Fact<T> {
  const ofRules = new Map<string, T>();
  let cache: Map<Expr, T> | undefined = undefined;
  const fact: Fact<T> = Object.assign(
    (expr: Expr): T => {
      let value = cache?.get(expr);
      if (value !== undefined) return value;
      value = property.step(expr, fact);
      cache?.set(expr, value);
      return value;
    },
    { ofRule: (name: string): T => ofRules.get(name) ?? property.initial },
  );

  const callers = reversed(graph);
  const pending = new Set(calleesFirst(graph));
  for (const name of pending) {
    pending.delete(name);
    const value = fact(ruleNamed(grammar, name).body);
    if ((property.equal ?? Object.is)(value, fact.ofRule(name))) continue;
    ofRules.set(name, value);
    for (const caller of callers.get(name) ?? []) pending.add(caller);
  }
  cache = new Map();
  return fact;
}
