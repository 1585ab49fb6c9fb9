// Parses once what alternatives begin with: `t "+" e / t` becomes `t ("+" e / "")`. That often leaves a table of
// `--memo auto` with nothing to do, and it is dropped. The same goes for `(name ":")? name`.
//
// Precondition: the alternatives follow one another, and `sharingIn` allows it.
import { analyze } from "../analyze/facts.js";
import { choice, sequence } from "../core/build.js";
import type { Choice, Expr, Item } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { isSameExpr } from "../core/same.js";
import { read, type Term, type Variable } from "../core/terms.js";
import { mapBodies, rewrite } from "../core/traverse.js";
import { substitute } from "../core/variables.js";
import { withoutIdleTables } from "./idle-tables.js";
import { partsOf, sharingIn, type SplitAlternative } from "./starts.js";

export function shareStarts(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const mayShare = sharingIn(grammar, facts);
  const sharedCalls = new Set<string>();

  function share({ span, alternatives }: Pick<Choice, "span" | "alternatives">): Expr {
    const groups: SplitAlternative[][] = [];
    for (const parts of regrouped(alternatives).map(partsOf)) {
      const group = groups.at(-1);
      const [first] = group ?? [];
      const isAlike = first?.head && parts.head && isSameExpr(first.head.expr, parts.head.expr);
      if (group && isAlike && [first, parts].every(mayShare)) group.push(parts);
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

  /** The items that can stand for an option and the item after it, if the option begins with that item. */
  function shareWithOption({ expr: option, variable: given }: Item, next: Item): Item[] | undefined {
    const [present, absent, ...others] = option.kind === "choice" ? option.alternatives : [];
    const isOption = absent?.kind === "sequence" && absent.items.length === 0 && absent.result?.kind === "constant";
    const parts = present && isOption && others.length === 0 ? partsOf(present) : undefined;
    if (
      !absent ||
      !parts?.head ||
      !isSameExpr(parts.head.expr, next.expr) ||
      facts.nullable(parts.rest) ||
      !mayShare(parts)
    )
      return undefined;
    const { span } = option;
    const [first, end] = [parts.head.variable ?? { name: "first" }, { name: "end" }];
    const test = formula("$pos === end", { end: read(end) }, span, "option");
    const ifAbsent = sequence(span, [{ kind: "predicate", span, test, wanted: true }], read(first));
    return [
      ...parts.marks,
      { expr: parts.head.expr, variable: first },
      { expr: { kind: "offset", span }, variable: end },
      { expr: choice(span, [parts.rest, absent]), variable: given },
      { ...next, expr: choice(span, [ifAbsent, next.expr]) },
    ];
  }

  function shareIn(node: Expr): Expr {
    if (node.kind !== "sequence") return node.kind === "choice" ? share(node) : node;
    for (const [index, item] of node.items.entries()) {
      const next = node.items[index + 1];
      const items = next && shareWithOption(item, next);
      if (items) return { ...node, items: node.items.toSpliced(index, 2, ...items) };
    }
    return node;
  }

  const shared = mapBodies(grammar, (body) => rewrite(body, shareIn));
  return withoutIdleTables(shared, sharedCalls);
}

/** Takes `a / b` as one alternative where it follows one that begins with `(a / b)`. */
function regrouped(alternatives: readonly Expr[]): readonly Expr[] {
  for (const [index, alternative] of alternatives.entries()) {
    const head = partsOf(alternative).head?.expr;
    const count = head?.kind === "choice" ? head.alternatives.length : 0;
    const following = choice(alternative.span, alternatives.slice(index + 1, index + 1 + count));
    if (head && count > 1 && isSameExpr(head, following)) return alternatives.toSpliced(index + 1, count, following);
  }
  return alternatives;
}
