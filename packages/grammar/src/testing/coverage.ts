// Makes a parser tell its tracer which of the grammar's rules and alternatives it matches.
import { type Property, solve } from "../analyze/fixed-point.js";
import type { Choice, Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { constant } from "../core/terms.js";
import { childrenOf, mapBodies, rewrite } from "../core/traverse.js";
import type { Span } from "../diagnostics.js";

/** A rule or an alternative. All specializations of a rule share their probes. */
export interface Probe {
  /** What the tracer is given as the name of the rule. */
  readonly id: string;
  readonly kind: "rule" | "alternative";
  readonly rule: string;
  readonly span: Span;
  /** Set where being tried is all that can be asked, as of `fail("…")`. */
  readonly neverMatches: boolean;
}

/** Errs towards "it can". */
const canMatch: Property<boolean> = {
  initial: false,
  step(expr, of) {
    if (expr.kind === "call") return of.ofRule(expr.rule);
    if (expr.kind === "choice") return expr.alternatives.some((alternative) => of(alternative));
    if (expr.kind === "predicate") return expr.test.kind !== "constant" || Boolean(expr.test.value) === expr.wanted;
    if (expr.kind === "repeat" || expr.kind === "lookahead" || expr.kind === "recover") return true;
    return childrenOf(expr).every((child) => of(child));
  },
};

const keyOf = (span: Span): string => `${span.start}-${span.end}`;

/** A choice that `a?` or a built-in expands to has an alternative of its own making, which bears the whole's span. */
function isWrittenOut({ alternatives, span }: Choice): boolean {
  const places = new Set([span, ...alternatives.map((alternative) => alternative.span)].map(keyOf));
  return alternatives.length > 1 && places.size === alternatives.length + 1;
}

/** Covers the grammar's own file. Those that it imports or extends have their own examples. */
export function addProbes(grammar: Grammar): { grammar: Grammar; probes: Probe[] } {
  const matches = solve(grammar, canMatch);
  const probes = new Map<string, Probe>();
  const probed = (expr: Expr, kind: Probe["kind"], rule: string, span: Span): Expr => {
    if (span.file.path !== grammar.file.path) return expr;
    const id = `${kind} ${keyOf(span)}`;
    if (!probes.has(id)) probes.set(id, { id, kind, rule, span, neverMatches: !matches(expr) });
    return { kind: "trace", expr, name: constant(id), console: false, span: expr.span };
  };

  const instrumented = mapBodies(grammar, (body, { origin }) => {
    const inner = rewrite(body, (node) => {
      if (node.kind === "sequence") {
        // The operators of a `precedence` are alternatives too. Those in a choice have their probes by now.
        const operator = node.items.find((item) => item.operator)?.expr;
        const isProbed = operator?.kind === "choice" && operator.alternatives.every((each) => each.kind === "trace");
        return operator && !isProbed ? probed(node, "alternative", origin.name, operator.span) : node;
      }
      if (node.kind !== "choice" || !isWrittenOut(node)) return node;
      const alternatives = node.alternatives.map((each) => probed(each, "alternative", origin.name, each.span));
      return { ...node, alternatives };
    });
    return origin.kind === "user" ? probed(inner, "rule", origin.name, origin.span) : inner;
  });
  return {
    grammar: instrumented,
    probes: [...probes.values()].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end),
  };
}
