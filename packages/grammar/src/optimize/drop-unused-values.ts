// Builds no value that nobody reads. Code whose running could be noticed still runs, and keeps its labels.
//
// A rule whose value is never used stops having one. One whose value is used only by some calls gets a twin without
// it for the others, if that saves an allocation.
import { termActs } from "../analyze/effects.js";
import { analyze } from "../analyze/facts.js";
import { calleesFirst, rootsOf } from "../analyze/graph.js";
import { sequence, success } from "../core/build.js";
import type { Call, Expr, Item, Repeat, Sequence } from "../core/expressions.js";
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import type { Term } from "../core/terms.js";
import { mapChildren, nodesOf } from "../core/traverse.js";
import { freshCopy, readCounts } from "../core/variables.js";

export interface Dropping {
  onCall(call: Call, used: boolean): Expr;
  /** Whether the term must be computed even if nobody reads it. */
  acts(term: Term): boolean;
}

/** The rules whose values are read, be it by the caller of one of the `roots`. */
export function rulesWithReadValues(
  grammar: Pick<Grammar, "rules">,
  roots: readonly string[],
  acts: Dropping["acts"],
): Set<string> {
  const used = new Set(roots);
  const noteUse: Dropping = { onCall: (call, isUsed) => (isUsed && used.add(call.rule), call), acts };
  for (const rule of grammar.rules.values()) drop(rule.body, false, noteUse);
  for (const name of used) {
    const rule = grammar.rules.get(name);
    if (rule) drop(rule.body, rule.hasValue, noteUse);
  }
  return used;
}

export function dropUnusedValues(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const used = rulesWithReadValues(grammar, rootsOf(grammar), termActs);
  const rules = new Map<string, Rule>();
  const twinOf = (name: string): string => `${name}$$match`;
  const callTwin: Dropping = {
    onCall: (call, isUsed) => (!isUsed && rules.has(twinOf(call.rule)) ? { ...call, rule: twinOf(call.rule) } : call),
    acts: termActs,
  };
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

export function drop(expr: Expr, used: boolean, how: Dropping): Expr {
  const children = (isUsed: (child: Expr) => boolean): Expr =>
    mapChildren(expr, (child) => drop(child, isUsed(child), how));
  switch (expr.kind) {
    case "call":
      return how.onCall(expr, used);
    case "sequence":
      return dropInSequence(expr, used, how);
    case "slice":
      return used ? children(() => false) : drop(expr.expr, false, how);
    case "repeat": {
      const collect = !used && onlyCollects(expr, how) ? "nothing" : expr.collect;
      const separator = expr.separator && drop(expr.separator, false, how);
      return { ...expr, item: drop(expr.item, collect !== "nothing", how), separator, collect };
    }
    case "lookahead":
      return children(() => used && expr.direction === "ahead");
    case "verify":
      return children(() => true);
    case "trace":
      return children(() => used || !expr.probed);
    case "recover":
      return children((child) => used && child === expr.expr);
    case "window":
      return { ...expr, outer: drop(expr.outer, expr.lines, how), inner: drop(expr.inner, used, how) };
    default:
      return children(() => used);
  }
}

/** Whether nothing but the repetition's value hangs on what it collects. */
function onlyCollects({ collect, item, separator }: Repeat, how: Dropping): boolean {
  if (typeof collect === "string") return true;
  const isSeen = [item, separator].some((part) => part && readCounts(drop(part, false, how)).has(collect.accumulator));
  return !isSeen && !how.acts(collect.initial) && !how.acts(collect.next);
}

/** Goes backwards, as what is dropped from an item may leave one before it unread. */
function dropInSequence(node: Sequence, used: boolean, how: Dropping): Expr {
  const result = node.result && (used || how.acts(node.result)) ? node.result : undefined;
  const read = new Set(result ? readCounts(success(node.span, result)).keys() : []);
  const items: Item[] = [];
  for (const item of node.items.toReversed()) {
    const variable = item.variable && read.has(item.variable) ? item.variable : undefined;
    const expr = drop(item.expr, variable !== undefined, how);
    for (const other of readCounts(expr).keys()) read.add(other);
    if (variable || expr.kind !== "offset") items.push({ expr, variable });
  }
  const [only] = items;
  return only && items.length === 1 && !used && !result ? only.expr : sequence(node.span, items.reverse(), result);
}
