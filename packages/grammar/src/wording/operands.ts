// What a missing operand is called: the display name of the rule that its operator belongs to.
//
// The parts of a named rule are the unnamed rules that may be all of it, such as the levels of a ladder. It is a rule
// for expressions if it is a `precedence`, or if one of its parts has it between parentheses. An operand is a part
// that stands after something in a part, and is itself a `precedence` or may be those parentheses.
import { reachable } from "../analyze/graph.js";
import { literalOf, stepsOf } from "../analyze/steps.js";
import type { Operand } from "../core/amendments.js";
import type { Expr } from "../core/expressions.js";
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import { childrenOf, nodesOf } from "../core/traverse.js";
import { descriptionOf, type Expectations, isLabel, listOf, type Names, union } from "./expectations.js";

/** `nodes` are those whose failures are heard. */
export function operandsOf(grammar: Grammar, known: Expectations, nodes: readonly Expr[]): Operand[] {
  const bodyOf = (rule: string): Expr => ruleNamed(grammar, rule).body;
  const nameOf = (rule: string): string => ruleNamed(grammar, rule).origin.name;
  const leadingCalls = (expr: Expr): string[] =>
    expr.kind === "call" ? [expr.rule] : known.leading(expr).flatMap(leadingCalls);
  const laterItems = (expr: Expr): Expr[] =>
    expr.kind === "sequence" ? childrenOf(expr).slice(known.leading(expr).length) : [];
  const startsWith = new Map([...grammar.rules].map(([name, { body }]) => [name, leadingCalls(body)]));
  const mayBeAll = new Map(
    [...startsWith].map(([name, callees]) => [
      name,
      callees.filter((callee) => known.whole.ofRule(name).has(callee) && !isLabel(bodyOf(callee))),
    ]),
  );

  function isPrecedence(rule: string, depth = 0): boolean {
    const [only, ...others] = stepsOf(bodyOf(rule));
    if (ruleNamed(grammar, rule).origin.purpose === "precedence") return true;
    const call = only?.kind === "token" ? only.expr : only;
    return call?.kind === "call" && others.length === 0 && depth < 4 && isPrecedence(call.rule, depth + 1);
  }

  function isParenthesized(rule: string, node: Expr): boolean {
    const [open, inside] = node.kind === "sequence" ? stepsOf(node) : [];
    return literalOf(open)?.text === "(" && inside !== undefined && known.whole(inside).has(rule);
  }

  /** An operator that may not repeat is not always tried. */
  function surelyFirst(expr: Expr): Names {
    if (expr.kind === "choice") return union(expr.alternatives.map(surelyFirst));
    const [head] = childrenOf(expr).filter((child) => child.kind !== "offset");
    if (expr.kind !== "sequence" || !head) return known.first(expr);
    return head.kind === "predicate" ? new Set() : head.kind === "choice" ? surelyFirst(head) : known.first(expr);
  }

  function operandOf({ name: rule, body }: Rule): Operand[] {
    const name = isLabel(body) ? descriptionOf(body.expected) : undefined;
    if (name === undefined || body.kind !== "report") return [];
    const parts = reachable(mayBeAll, [rule]);
    const inside = [...parts].flatMap((part) => nodesOf(bodyOf(part)));
    const groups = [...parts].filter((part) => nodesOf(bodyOf(part)).some((node) => isParenthesized(rule, node)));
    if (!isPrecedence(rule) && groups.length === 0) return [];
    const isOperand = (part: string): boolean =>
      parts.has(part) && (isPrecedence(part) || groups.some((group) => reachable(mayBeAll, [part]).has(group)));
    const separated = inside.flatMap((node) => (node.kind === "repeat" && node.separator ? [node.item] : []));
    const operands = [...inside.flatMap(laterItems), ...separated]
      .flatMap((item) => [...known.whole(item)].slice(0, 1))
      .filter((part) => part !== rule && isOperand(part))
      .map((part) => surelyFirst(bodyOf(part)));
    const [first = []] = operands;
    const evidence = listOf(first).filter((start) => operands.every((starts) => starts.has(start)));
    // A rule has one specialization for each way of skipping.
    const names = new Set([...parts].map(nameOf));
    const isExpectedElsewhere = (item: Expr): boolean =>
      evidence.every((start) => known.first(item).has(start)) &&
      ![...reachable(startsWith, leadingCalls(item))].some((callee) => names.has(nameOf(callee)));
    if (evidence.length === 0 || nodes.flatMap(laterItems).some(isExpectedElsewhere)) return [];
    return [{ name, evidence, starts: listOf(known.first(body.expr)) }];
  }

  const all = [...grammar.rules.values()].flatMap(operandOf);
  const operands = [...new Map(all.map((operand) => [JSON.stringify(operand), operand])).values()];
  const hasRival = ({ name, evidence }: Operand): boolean =>
    operands.some((other) => other.name !== name && String(other.evidence) === String(evidence));
  return operands.filter((operand) => !hasRival(operand)).sort((a, b) => b.evidence.length - a.evidence.length);
}
