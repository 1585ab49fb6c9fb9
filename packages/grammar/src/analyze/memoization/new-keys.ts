// Calls that no table can answer, because a part of their key is an object that is built anew for each of them.
// Errs towards "a table can".
import type { Code } from "../../code/code.js";
import { returnedExpression } from "../../code/inspect.js";
import type { Call, Expr } from "../../core/expressions.js";
import { type Grammar, ruleNamed } from "../../core/grammar.js";
import type { State, Term, Variable } from "../../core/terms.js";
import { childrenOf, nodesOf } from "../../core/traverse.js";
import type { Facts } from "../facts.js";

const COPYING_METHODS = ["map", "filter", "toSorted", "toReversed", "toSpliced", "flatMap", "split"];
/** Strings have these too, and are compared by their text. */
const COPYING_METHODS_OF_ARRAYS = ["concat", "slice"];

/** Gives the name of a state variable or parameter that is new for the call, and in the key of each rule of the group. */
export function newKeyTest(
  grammar: Grammar,
  facts: Facts,
): (call: Call, group: readonly string[]) => string | undefined {
  const nodes = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body));
  const sources = new Map<Variable | undefined, Expr>(
    nodes.flatMap((node) => (node.kind === "sequence" ? node.items.map((item) => [item.variable, item.expr]) : [])),
  );

  function isNew(term: Term | undefined, isArray = false): boolean {
    if (term?.kind === "variable") return givesNew(sources.get(term.variable), isArray);
    if (term?.kind === "evaluate") return !term.applyTo && buildsObject(term.routine.code, isArray);
    return term?.kind === "tuple" || term?.kind === "fields";
  }

  function givesNew(expr: Expr | undefined, isArray: boolean): boolean {
    if (expr?.kind === "sequence") return isNew(expr.result, isArray);
    if (expr?.kind !== "call") return expr?.kind === "repeat" && expr.collect === "array";
    const rule = ruleNamed(grammar, expr.rule);
    return !rule.memoized && !facts.recursive.has(rule.name) && givesNew(rule.body, isArray);
  }

  const setsNew = ({ state, value }: { state: State; value: Term }): boolean =>
    isNew(value, state.initial.kind === "evaluate" && state.initial.routine.code.tree.type === "ArrayExpression");
  // Where the variable is also set to a value that comes again, the tables below that place work.
  const setters = nodes.filter((node) => node.kind === "with" || node.kind === "assign");
  const alwaysNew = [...new Set(setters.map((setter) => setter.state))].filter((state) =>
    setters.every((setter) => setter.state !== state || setsNew(setter)),
  );

  /** For each call: the rule that it stands in, and the variables that this rule has just made new. */
  const sites = new Map<Call, { caller: string; renewed: readonly State[] }>();
  function visit(expr: Expr, caller: string, renewed: readonly State[]): void {
    if (expr.kind === "call") sites.set(expr, { caller, renewed });
    if (expr.kind === "with") renewed = [...renewed, expr.state];
    for (const child of childrenOf(expr)) {
      visit(child, caller, renewed);
      if (expr.kind === "sequence") renewed = [...renewed, ...surelySetBy(child)];
    }
  }
  for (const { name, body } of grammar.rules.values()) visit(body, name, []);

  /** Looks so many `levels` of callers up. */
  function isRenewed(call: Call, state: State, levels = 2): boolean {
    const site = sites.get(call);
    if (!site || site.renewed.includes(state)) return site !== undefined;
    const calls = levels > 0 ? [...sites.keys()].filter((other) => other.rule === site.caller) : [];
    return calls.length > 0 && calls.every((other) => isRenewed(other, state, levels - 1));
  }

  const isInKey = (state: State, rule: string): boolean => {
    const { reads, writes } = facts.effects.ofRule(rule);
    return reads.includes(state) || writes.includes(state);
  };
  return (call, group) => {
    const state = alwaysNew.find((one) => isRenewed(call, one) && group.every((rule) => isInKey(one, rule)));
    const parameter = ruleNamed(grammar, call.rule).parameters.find((_, index) => isNew(call.args[index]));
    if (state) return state.name;
    return parameter && group.every((rule) => ruleNamed(grammar, rule).parameters.length > 0)
      ? parameter.name
      : undefined;
  };
}

function surelySetBy(expr: Expr): State[] {
  if (expr.kind === "assign") return [expr.state];
  return expr.kind === "sequence" ? childrenOf(expr).flatMap(surelySetBy) : [];
}

function buildsObject(code: Code, isArray: boolean): boolean {
  let node = returnedExpression(code);
  while (node?.type === "TSAsExpression" || node?.type === "TSSatisfiesExpression") node = node.expression;
  if (node?.type === "CallExpression" && node.callee.type === "MemberExpression") {
    const { object, property } = node.callee;
    const method = property.type === "Identifier" ? property.name : "";
    // `add` and `set` give back what they are called on.
    if (object.type === "NewExpression") return method === "add" || method === "set";
    return COPYING_METHODS.includes(method) || (isArray && COPYING_METHODS_OF_ARRAYS.includes(method));
  }
  return ["ArrayExpression", "ObjectExpression", "NewExpression", "ArrowFunctionExpression"].includes(node?.type ?? "");
}
