// Removes the scaffolding that lowering and the other passes leave, without changing what is tried or in which order.
import { needsContext, termActs } from "../analyze/effects.js";
import { analyze, type Facts } from "../analyze/facts.js";
import { isTimeless } from "../analyze/terms.js";
import { constantOf } from "../code/inspect.js";
import { choice, success } from "../core/build.js";
import type { Expr, Item, Sequence } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { constant, type Term, type Variable } from "../core/terms.js";
import { mapBodies, mapTerms, nodesOf, rewrite } from "../core/traverse.js";
import { readCounts, substitute, substituteTerm } from "../core/variables.js";

export function simplify(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  return mapBodies(grammar, (body) => rewrite(body, (node) => simplifyNode(mapTerms(node, foldConstant), facts)));
}

function foldConstant(term: Term): Term {
  const known = term.kind === "evaluate" && !term.applyTo && term.args.length === 0 && constantOf(term.routine.code);
  return known ? constant(known.value) : term;
}

function simplifyNode(node: Expr, facts: Facts): Expr {
  switch (node.kind) {
    case "sequence":
      return simplifySequence(node);
    case "choice": {
      const alternatives = node.alternatives.flatMap((one) => (one.kind === "choice" ? one.alternatives : [one]));
      const certain = alternatives.findIndex((alternative) => !facts.fallible(alternative));
      return choice(node.span, certain < 0 ? alternatives : alternatives.slice(0, certain + 1));
    }
    case "backtrack":
      return facts.effects(node.expr).fatal ? node : node.expr;
    case "report": {
      const { expr, expected, how } = node;
      if (node.remark) return node;
      // One test fails only where it starts, so it can record the name itself.
      const isOneTest = (expr.kind === "class" || expr.kind === "literal") && !facts.nullable(expr);
      const isPlainName = expected?.text.kind === "constant" && (how === "label" || how === "opaque");
      if (isOneTest && isPlainName && !node.skip) return { ...expr, expected };
      const { records, fatal, recovers } = facts.effects(node.expr);
      const canFail = facts.fallible(node.expr) && node.expected !== undefined && node.how !== "context";
      const isContext = how === "context" && needsContext(facts.effects(expr));
      return records || fatal || recovers || canFail || isContext ? node : node.expr;
    }
    default:
      return node;
  }
}

/** The term that the expression gives, if that is all that it does. */
function givenBy(expr: Expr): Term | undefined {
  return expr.kind === "sequence" && expr.items.length === 0 ? (expr.result ?? constant(undefined)) : undefined;
}

function spliced({ expr, variable }: Item): Item[] {
  if (expr.kind !== "sequence") return [{ expr, variable }];
  return [...expr.items, { expr: success(expr.span, expr.result ?? constant(undefined)), variable }];
}

function simplifySequence(node: Sequence): Expr {
  const flat = { ...node, items: node.items.flatMap(spliced) };
  const reads = flat.items.some(({ variable }) => variable) ? readCounts(flat) : new Map<Variable, number>();
  const isReadInLoop = (variable: Variable): boolean =>
    nodesOf(flat).some((inner) => inner.kind === "repeat" && readInTurns(inner).includes(variable));
  const known = new Map<Variable, Term>();
  const items: Item[] = [];
  for (const item of flat.items) {
    const expr = substitute(item.expr, known);
    const variable = item.variable && reads.has(item.variable) ? item.variable : undefined;
    const term = givenBy(expr);
    if (term && !variable && !termActs(term)) continue;
    // A term that builds something may move only if it is then still built once.
    const isBuiltOnce = term && variable && reads.get(variable) === 1 && !isReadInLoop(variable);
    if (
      term &&
      variable &&
      (term.kind === "constant" || term.kind === "variable" || (isBuiltOnce && isTimeless(term)))
    ) {
      known.set(variable, term);
      if (term.kind === "variable") keepName(variable, term.variable, items, known);
    } else items.push({ expr, variable });
  }

  const result = node.result && substituteTerm(node.result, known);
  const last = items.at(-1);
  if (last && result?.kind === "variable" && result.variable === last.variable) {
    if (items.length === 1) return last.expr;
    const term = givenBy(last.expr);
    if (term) return { ...node, items: items.slice(0, -1), result: term };
  }
  return { ...node, items, result };
}

function readInTurns(repeat: Extract<Expr, { kind: "repeat" }>): Variable[] {
  const { item, separator, collect, span } = repeat;
  const parts = [item, separator, typeof collect === "string" ? undefined : success(span, collect.next)];
  return parts.flatMap((part) => (part ? [...readCounts(part).keys()] : []));
}

/** Where a label stands for the item just before it, that item takes the label, so that the output keeps its name. */
function keepName(label: Variable, source: Variable, items: Item[], known: Map<Variable, Term>): void {
  const last = items.at(-1);
  if (last?.variable !== source || source.name !== "value") return;
  items[items.length - 1] = { expr: last.expr, variable: label };
  known.delete(label);
  known.set(source, { kind: "variable", variable: label });
}
