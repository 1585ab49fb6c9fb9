// Parses once what alternatives begin with: `t "+" e / t` becomes `t ("+" e / "")`. That often leaves a table of
// `--memo auto` with nothing to do, and it is dropped.
//
// Precondition: the alternatives follow one another, and nobody can tell whether their first item runs again: it runs
// no code that could be noticed, or it is a call that a table would answer.
import { analyze, type Facts } from "../analyze/facts.js";
import { choice, sequence } from "../core/build.js";
import type { Choice, Expr, Item, Sequence } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { isSameExpr } from "../core/same.js";
import { read, type Term, type Variable } from "../core/terms.js";
import { mapBodies, nodesOf, rewrite, termsOf } from "../core/traverse.js";
import { readCounts, substitute } from "../core/variables.js";
import { withoutIdleTables } from "./idle-tables.js";

/** An alternative, taken apart. `marks` only note where it starts. */
interface SplitAlternative {
  readonly whole: Expr;
  readonly marks: readonly Item[];
  readonly head: Item | undefined;
  readonly rest: Sequence;
}

export function shareStarts(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const sharedCalls = new Set<string>();

  function share({ span, alternatives }: Pick<Choice, "span" | "alternatives">): Expr {
    const groups: SplitAlternative[][] = [];
    for (const parts of alternatives.map(partsOf)) {
      const group = groups.at(-1);
      const [first] = group ?? [];
      const isAlike = first?.head && parts.head && isSameExpr(first.head.expr, parts.head.expr);
      if (group && isAlike && [first, parts].every((one) => mayShare(one, grammar, facts))) group.push(parts);
      else groups.push([parts]);
    }
    return choice(span, groups.flatMap(joined));
  }

  function joined(group: readonly SplitAlternative[]): Expr[] {
    const [first] = group;
    if (!first?.head || group.length === 1) return group.map(({ whole }) => whole);
    if (first.head.expr.kind === "call") sharedCalls.add(first.head.expr.rule);
    const { span } = first.whole;
    const variable = { name: first.head.variable?.name ?? "value" };
    const rests = group.map(({ head, rest }) =>
      substitute(rest, new Map<Variable, Term>(head?.variable ? [[head.variable, read(variable)]] : [])),
    );
    const value = { name: "value" };
    const marks = group.flatMap((parts) => parts.marks);
    const items = [
      ...marks,
      { expr: first.head.expr, variable },
      { expr: share({ span, alternatives: rests }), variable: value },
    ];
    return [sequence(span, items, read(value))];
  }

  const shared = mapBodies(grammar, (body) => rewrite(body, (node) => (node.kind === "choice" ? share(node) : node)));
  return withoutIdleTables(shared, sharedCalls);
}

function partsOf(whole: Expr): SplitAlternative {
  const variable = { name: "value" };
  const all = whole.kind === "sequence" ? whole : sequence(whole.span, [{ expr: whole, variable }], read(variable));
  const index = all.items.findIndex((item) => item.expr.kind !== "offset");
  return {
    whole,
    marks: all.items.slice(0, index),
    head: all.items[index],
    rest: { ...all, items: all.items.slice(index + 1) },
  };
}

function mayShare({ marks, head, rest }: SplitAlternative, grammar: Grammar, facts: Facts): boolean {
  if (!head || marks.some((mark) => facts.effects(mark.expr).acts)) return false;
  const { expr, variable } = head;
  const nodes = nodesOf(expr);
  // The outcome of a left call changes from round to round, and is not remembered meanwhile.
  if (nodes.some((node) => node.kind === "call" && facts.leftRecursive.has(node.rule))) return false;
  if (nodes.flatMap(termsOf).some((term) => term.kind !== "constant" && term.kind !== "variable")) return false;
  if (expr.kind === "call" && ruleNamed(grammar, expr.rule).memoized) return true;
  // Code that sees the value before its alternative has matched could change it for the next one.
  const isSeenEarly = variable && rest.items.some((item) => readCounts(item.expr).has(variable));
  return !facts.effects(expr).acts && !isSeenEarly;
}
