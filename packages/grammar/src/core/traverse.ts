import type { Expr } from "./expressions.js";
import type { Grammar, Rule } from "./grammar.js";
import type { Term } from "./terms.js";

/** A copy of the node with `change` applied to each expression directly inside it, in the order they are tried. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  switch (expr.kind) {
    case "literal":
    case "class":
    case "tag":
    case "pattern":
    case "offset":
    case "call":
    case "predicate":
    case "assign":
      return expr;
    case "sequence":
      return { ...expr, items: expr.items.map((item) => ({ ...item, expr: change(item.expr) })) };
    case "choice":
      return { ...expr, alternatives: expr.alternatives.map((alternative) => change(alternative)) };
    case "repeat":
      return { ...expr, item: change(expr.item), separator: expr.separator && change(expr.separator) };
    case "recover":
      return {
        ...expr,
        expr: change(expr.expr),
        unless: expr.unless && change(expr.unless),
        resume: change(expr.resume),
      };
    case "window":
      return { ...expr, outer: change(expr.outer), inner: change(expr.inner) };
    case "token":
    case "slice":
    case "lookahead":
    case "verify":
    case "report":
    case "commit":
    case "backtrack":
    case "with":
    case "trace":
      return { ...expr, expr: change(expr.expr) };
  }
}

export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "sequence") return expr.items.map((item) => item.expr);
  if (expr.kind === "choice") return expr.alternatives;
  if (expr.kind === "repeat") return expr.separator ? [expr.item, expr.separator] : [expr.item];
  if (expr.kind === "recover") return [expr.expr, ...(expr.unless ? [expr.unless] : []), expr.resume];
  if (expr.kind === "window") return [expr.outer, expr.inner];
  return "expr" in expr ? [expr.expr] : [];
}

/** A copy of the node with `change` applied to each term that it holds itself. */
export function mapTerms(expr: Expr, change: (term: Term) => Term): Expr {
  switch (expr.kind) {
    case "literal":
    case "class":
    case "offset":
    case "choice":
    case "token":
    case "slice":
    case "lookahead":
    case "commit":
    case "backtrack":
    case "window":
      return expr;
    case "tag":
      return { ...expr, text: change(expr.text) };
    case "pattern":
      return { ...expr, source: change(expr.source) };
    case "call":
      return expr.args.length > 0 ? { ...expr, args: expr.args.map((arg) => change(arg)) } : expr;
    case "sequence":
      return expr.result ? { ...expr, result: change(expr.result) } : expr;
    case "repeat": {
      const { collect } = expr;
      const bounded = { ...expr, min: change(expr.min), max: expr.max && change(expr.max) };
      if (typeof collect === "string") return bounded;
      return { ...bounded, collect: { ...collect, initial: change(collect.initial), next: change(collect.next) } };
    }
    case "predicate":
      return { ...expr, test: change(expr.test) };
    case "verify":
      return { ...expr, test: change(expr.test), message: expr.message && change(expr.message) };
    case "report":
      if (expr.remark) {
        const { text, from } = expr.remark;
        return { ...expr, remark: { ...expr.remark, text: change(text), from: from && change(from) } };
      }
      return expr.expected ? { ...expr, expected: { ...expr.expected, text: change(expr.expected.text) } } : expr;
    case "recover":
      return { ...expr, fallback: change(expr.fallback) };
    case "assign":
    case "with":
      return { ...expr, value: change(expr.value) };
    case "trace":
      return { ...expr, name: change(expr.name) };
  }
}

export function mapSubterms(term: Term, change: (term: Term) => Term): Term {
  const all = (terms: readonly Term[]): Term[] => terms.map((inner) => change(inner));
  switch (term.kind) {
    case "constant":
    case "variable":
    case "state":
      return term;
    case "tuple":
      return { ...term, items: all(term.items) };
    case "fields":
      return { ...term, fields: term.fields.map((field) => ({ ...field, value: change(field.value) })) };
    case "evaluate":
      return {
        ...term,
        args: all(term.args),
        applyTo: term.applyTo && all(term.applyTo),
        start: term.start && change(term.start),
      };
  }
}

/** The term and every term inside it. */
export function termsWithin(term: Term | undefined, found: Term[] = []): Term[] {
  if (term) found.push(term);
  if (term?.kind === "tuple") for (const item of term.items) termsWithin(item, found);
  else if (term?.kind === "fields") for (const { value } of term.fields) termsWithin(value, found);
  else if (term?.kind === "evaluate") {
    for (const inner of [...term.args, ...(term.applyTo ?? []), term.start]) termsWithin(inner, found);
  }
  return found;
}

/** The terms that the node holds itself, and every term inside those. */
export function termsOf(expr: Expr): Term[] {
  const found: Term[] = [];
  // The most common kinds are spared a copy.
  if (expr.kind === "sequence") termsWithin(expr.result, found);
  else if (expr.kind === "call") for (const arg of expr.args) termsWithin(arg, found);
  else if (expr.kind === "report" && !expr.remark) termsWithin(expr.expected?.text, found);
  else mapTerms(expr, (term) => (termsWithin(term, found), term));
  return found;
}

/** The node and every node inside it, parents first. */
export function nodesOf(expr: Expr, found: Expr[] = []): Expr[] {
  found.push(expr);
  if (expr.kind === "sequence") for (const item of expr.items) nodesOf(item.expr, found);
  else for (const child of childrenOf(expr)) nodesOf(child, found);
  return found;
}

/** The rule that the node itself calls, be it to skip. */
export function calleeOf(expr: Expr): string | undefined {
  return expr.kind === "call" ? expr.rule : "skip" in expr ? expr.skip : undefined;
}

/** Applies `change` to every node, children first. */
export function rewrite(expr: Expr, change: (node: Expr) => Expr): Expr {
  return change(mapChildren(expr, (child) => rewrite(child, change)));
}

export function mapRules(grammar: Grammar, change: (rule: Rule) => Rule): Grammar {
  return { ...grammar, rules: new Map([...grammar.rules].map(([name, rule]) => [name, change(rule)])) };
}

export function mapBodies(grammar: Grammar, change: (body: Expr, rule: Rule) => Expr): Grammar {
  return mapRules(grammar, (rule) => ({ ...rule, body: change(rule.body, rule) }));
}
