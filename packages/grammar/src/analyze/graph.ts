import type { Expr } from "../core/expressions.js";
import type { Entry, Grammar } from "../core/grammar.js";
import { calleeOf, nodesOf } from "../core/traverse.js";

/** From each rule to the rules that it calls. */
export type Graph = ReadonlyMap<string, readonly string[]>;

export function callGraph(grammar: Pick<Grammar, "rules">): Graph {
  return new Map([...grammar.rules].map(([name, { body }]) => [name, calleesIn(body)]));
}

function calleesIn(body: Expr): readonly string[] {
  return [...new Set(nodesOf(body).map(calleeOf))].filter((name) => name !== undefined);
}

export function reversed(graph: Graph): Graph {
  const callers = new Map([...graph.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, callees] of graph) for (const callee of callees) callers.get(callee)?.push(name);
  return callers;
}

/** The roots and all that they lead to. */
export function reachable(graph: Graph, roots: Iterable<string>): Set<string> {
  const found = new Set(roots);
  for (const name of found) for (const callee of graph.get(name) ?? []) found.add(callee);
  return found;
}

/** The rules that a caller of the module can start in. */
export function rootsOf(grammar: Grammar): string[] {
  return everyEntryOf(grammar).flatMap((entry) => [entry.rule, entry.skip ?? [], entry.leadingSkip ?? []].flat());
}

/** Every rule, after those that it calls as far as cycles allow. Keeps its own stack, as chains may be long. */
export function calleesFirst(graph: Graph): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack: { name: string | undefined; rest: Iterator<string> }[] = [{ name: undefined, rest: graph.keys() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.rest.next();
    if (next.done) {
      stack.pop();
      if (top.name !== undefined) order.push(top.name);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push({ name: next.value, rest: (graph.get(next.value) ?? []).values() });
    }
  }
  return order;
}

/** The groups of rules that lead back to themselves (the strongly connected components with a cycle). */
export function cyclesOf(graph: Graph): string[][] {
  const callers = reversed(graph);
  const placed = new Set<string>();
  const groups: string[][] = [];
  for (const root of calleesFirst(graph).reverse()) {
    if (placed.has(root)) continue;
    const group = [root];
    placed.add(root);
    for (const member of group) {
      for (const caller of callers.get(member) ?? []) {
        if (!placed.has(caller)) group.push(caller);
        placed.add(caller);
      }
    }
    if (group.length > 1 || graph.get(root)?.includes(root)) groups.push(group);
  }
  return groups;
}

export function everyEntryOf({ entries, stream, probes = [] }: Grammar): Entry[] {
  return [...entries, ...(stream ? [stream] : []), ...probes];
}
