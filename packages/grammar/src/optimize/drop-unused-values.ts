// Builds no value that nobody reads. Code whose running could be noticed still runs, and keeps its labels.
//
// A rule whose value is never used stops having one. One whose value is used only by some calls gets a twin without
// it for the others, if that saves an allocation.
import { termActs } from "../analyze/effects.js";
import { analyze } from "../analyze/facts.js";
import { calleesFirst, rootsOf } from "../analyze/graph.js";
import { sequence, success } from "../core/build.js";
import type { Expr, Item, Repeat, Sequence } from "../core/expressions.js";
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import { mapChildren, nodesOf } from "../core/traverse.js";
import { freshCopy, readCounts } from "../core/variables.js";

type OnCall = (call: Extract<Expr, { kind: "call" }>, used: boolean) => Expr;

export function dropUnusedValues(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const used = new Set(rootsOf(grammar));
  const noteUse: OnCall = (call, isUsed) => (isUsed && used.add(call.rule), call);
  for (const rule of grammar.rules.values()) drop(rule.body, false, noteUse);
  for (const name of used) drop(ruleNamed(grammar, name).body, ruleNamed(grammar, name).hasValue, noteUse);

  const rules = new Map<string, Rule>();
  const twinOf = (name: string): string => `${name}$$match`;
  const callTwin: OnCall = (call, isUsed) =>
    !isUsed && rules.has(twinOf(call.rule)) ? { ...call, rule: twinOf(call.rule) } : call;
  for (const name of calleesFirst(facts.calls)) {
    const rule = ruleNamed(grammar, name);
    const hasValue = rule.hasValue && used.has(name);
    const body = drop(rule.body, hasValue, callTwin);
    rules.set(name, { ...rule, body, hasValue });
    if (!hasValue || rule.memoized || facts.recursive.has(name)) continue;
    const bare = drop(freshCopy(rule.body), false, callTwin);
    const callsTwins = (expr: Expr): number =>
      nodesOf(expr).filter((node) => node.kind === "call" && node.rule.endsWith(twinOf(""))).length;
    if (allocations(bare) < allocations(body) || callsTwins(bare) > callsTwins(body)) {
      rules.set(twinOf(name), { ...rule, name: twinOf(name), body: bare, hasValue: false });
    }
  }
  const ordered = [...grammar.rules.keys()].flatMap((name) => [name, twinOf(name)]);
  return {
    ...grammar,
    rules: new Map(ordered.flatMap((name) => (rules.has(name) ? [[name, ruleNamed({ rules }, name)]] : []))),
  };
}

function allocations(expr: Expr): number {
  const allocates = (node: Expr): boolean =>
    node.kind === "slice" ||
    (node.kind === "repeat" && node.collect !== "nothing") ||
    (node.kind === "sequence" &&
      node.result !== undefined &&
      node.result.kind !== "constant" &&
      node.result.kind !== "variable");
  return nodesOf(expr).filter(allocates).length;
}

function drop(expr: Expr, used: boolean, onCall: OnCall): Expr {
  const children = (isUsed: (child: Expr) => boolean): Expr =>
    mapChildren(expr, (child) => drop(child, isUsed(child), onCall));
  switch (expr.kind) {
    case "call":
      return onCall(expr, used);
    case "sequence":
      return dropInSequence(expr, used, onCall);
    case "slice":
      return used ? children(() => false) : drop(expr.expr, false, onCall);
    case "repeat": {
      const collect = !used && onlyCollects(expr) ? "nothing" : expr.collect;
      const separator = expr.separator && drop(expr.separator, false, onCall);
      return { ...expr, item: drop(expr.item, collect !== "nothing", onCall), separator, collect };
    }
    case "lookahead":
      return children(() => used && expr.direction === "ahead");
    case "verify":
    case "trace":
      return children(() => true);
    case "recover":
      return children((child) => used && child === expr.expr);
    case "window":
      return { ...expr, outer: drop(expr.outer, expr.lines, onCall), inner: drop(expr.inner, used, onCall) };
    default:
      return children(() => used);
  }
}

/** Whether nothing but the repetition's value hangs on what it collects. */
function onlyCollects({ collect, item, separator }: Repeat): boolean {
  if (typeof collect === "string") return true;
  const isSeen = [item, separator].some((part) => part && readCounts(part).has(collect.accumulator));
  return !isSeen && !termActs(collect.initial) && !termActs(collect.next);
}

/** Goes backwards, as what is dropped from an item may leave one before it unread. */
function dropInSequence(node: Sequence, used: boolean, onCall: OnCall): Expr {
  const result = node.result && (used || termActs(node.result)) ? node.result : undefined;
  const read = new Set(result ? readCounts(success(node.span, result)).keys() : []);
  const items: Item[] = [];
  for (const item of node.items.toReversed()) {
    const variable = item.variable && read.has(item.variable) ? item.variable : undefined;
    const expr = drop(item.expr, variable !== undefined, onCall);
    for (const other of readCounts(expr).keys()) read.add(other);
    if (variable || expr.kind !== "offset") items.push({ expr, variable });
  }
  const [only] = items;
  return only && items.length === 1 && !used && !result ? only.expr : sequence(node.span, items.reverse(), result);
}
