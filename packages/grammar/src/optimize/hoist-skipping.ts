// Skips once before a choice or a call instead of at the start of each token in it, so that the choice can look at
// the first character that matters. A rule that always begins by skipping leaves that to its callers.
//
// Precondition: the skipping changes nothing, so doing it twice is the same as doing it once; and the expression is
// "blind": it cannot tell whether the skipping before its first token has already been done, and it does not change
// before that token what the skipping reads.
import { mayRefuseBound } from "../analyze/effects.js";
import { analyze, type Facts } from "../analyze/facts.js";
import { type Fact, solve } from "../analyze/fixed-point.js";
import { everyEntryOf, rootsOf } from "../analyze/graph.js";
import { leftChildrenOf } from "../analyze/left-recursion.js";
import { neverMoves } from "../analyze/outcomes.js";
import { readsPosition } from "../analyze/terms.js";
import { choice, sequence, token } from "../core/build.js";
import type { Choice, Expr, SkipRule, Token } from "../core/expressions.js";
import type { Entry, Grammar } from "../core/grammar.js";
import { read } from "../core/terms.js";
import { mapChildren, mapRules, termsOf } from "../core/traverse.js";

export function hoistSkipping(grammar: Grammar): Grammar {
  const skips = [...grammar.rules.values()].filter((rule) => rule.origin.kind === "skip");
  return skips.reduce((hoisted, { name }) => hoist(hoisted, name), grammar);
}

function hoist(grammar: Grammar, skip: SkipRule): Grammar {
  const facts = analyze(grammar);
  const { acts, reads, writes, recovers } = facts.effects.ofRule(skip);
  if (acts || recovers || writes.length > 0) return grammar;
  const changesSkipping = (expr: Expr): boolean =>
    reads.some((state) => facts.effects(expr).writes.includes(state) || (expr.kind === "with" && expr.state === state));

  const sees = solve(
    grammar,
    {
      initial: false,
      step: (expr, of) =>
        (changesSkipping(expr) && (expr.kind === "with" || facts.nullable(expr))) ||
        seesSkipping(expr, of, skip, facts),
    },
    facts.calls,
  );
  const tokensAtStart = solve<number>(
    grammar,
    { initial: 0, step: (expr, of) => countTokens(expr, of, skip, facts) },
    facts.calls,
  );
  // The driver does not give back what it skipped for a start rule that then matches nothing.
  const mayBeEmptyStart = new Set(rootsOf(grammar).filter((name) => facts.nullable.ofRule(name)));
  // It has room for one kind of skipping only.
  const skippedFor = new Set(everyEntryOf(grammar).flatMap(({ rule, leadingSkip }) => (leadingSkip ? rule : [])));
  const leavesToCaller = (name: string): boolean =>
    !facts.leftRecursive.has(name) &&
    !mayBeEmptyStart.has(name) &&
    !skippedFor.has(name) &&
    grammar.rules.get(name)?.origin.kind !== "probe" &&
    !sees.ofRule(name) &&
    tokensAtStart.ofRule(name) > 0;

  const alreadyMoved = new Set<Expr>();

  /** `skipped` says that nothing is left to skip where the expression starts. */
  function move(expr: Expr, skipped: boolean): Expr {
    if (alreadyMoved.has(expr)) return expr;
    if (expr.kind === "token" && expr.skip === skip) return token(skipped ? undefined : skip, move(expr.expr, true));
    if (expr.kind === "call") return token(!skipped && leavesToCaller(expr.rule) ? skip : undefined, expr);
    // Around what may match nothing, the skipping would have to be undone. An option does that by itself.
    const present = !skipped && expr.kind === "choice" && tokensAtStart(expr) > 1 && presentPartOf(expr, facts);
    if (present && !sees(present))
      return { ...expr, alternatives: [token(skip, move(present, true)), ...expr.alternatives.slice(-1)] };
    const isWorthIt = tokensAtStart(expr) > (facts.nullable(expr) ? 1 : 0) && expr.kind !== "repeat";
    if (!skipped && isWorthIt && !sees(expr)) return token(skip, move(expr, true));

    if (expr.kind === "sequence") {
      const firstToMove = expr.items.findIndex((item) => !neverMoves(item.expr) || changesSkipping(item.expr));
      const isAtStart = (index: number): boolean => firstToMove < 0 || index <= firstToMove;
      const items = expr.items.map((item, index) => {
        const next = expr.items[index + 1]?.expr;
        const skipsNext = next !== undefined && !sees(next) && !facts.nullable(next) && !changesSkipping(item.expr);
        const moved = move(skipsNext ? withTrailingSkip(item.expr) : item.expr, skipped && isAtStart(index));
        return { ...item, expr: skipsNext && moved.kind === "token" ? withoutUndoing(moved) : moved };
      });
      return { ...expr, items };
    }
    if (
      expr.kind === "repeat" &&
      skipped &&
      !facts.nullable(expr.item) &&
      !sees(expr.item) &&
      tokensAtStart(expr.item) > 0
    ) {
      // The skipping between turns joins the separator, which a turn that fails gives back too.
      const skipping: Expr = { kind: "call", span: expr.span, rule: skip, args: [] };
      const separator = expr.separator ? sequence(expr.span, [move(expr.separator, false), skipping]) : skipping;
      return { ...expr, item: move(expr.item, true), separator };
    }
    const atStart = skipped && !(expr.kind === "with" && changesSkipping(expr)) ? childrenAtStart(expr) : [];
    const moved = mapChildren(expr, (child) => move(child, atStart.includes(child)));
    return skipped && "skip" in moved && moved.skip === skip ? ({ ...moved, skip: undefined } as Expr) : moved;
  }

  /** For a token that skipping follows, which need not give back what it skipped if it matches nothing. */
  function withoutUndoing(whole: Token): Expr {
    const { span, expr } = whole;
    if (whole.skip !== skip || !facts.nullable(expr)) return whole;
    const variable = { name: "value" };
    return sequence(
      span,
      [
        { kind: "call", span, rule: skip, args: [] },
        { expr, variable },
      ],
      read(variable),
    );
  }

  /** For a list that skipping follows. Without this, what is skipped before a missing separator is skipped twice. */
  function withTrailingSkip(list: Expr): Expr {
    if (list.kind !== "repeat" || !list.separator || typeof list.collect !== "string") return list;
    if (facts.nullable(list.item) || sees(list.separator) || facts.nullable(list.separator)) return list;
    const variable = { name: "value" };
    const skipping: Expr = { kind: "call", span: list.span, rule: skip, args: [] };
    const item = sequence(list.span, [{ expr: list.item, variable }, skipping], read(variable));
    const separator = move(list.separator, true);
    alreadyMoved.add(separator);
    return { ...list, item, separator };
  }

  const { rules } = mapRules(grammar, (rule) => ({ ...rule, body: move(rule.body, leavesToCaller(rule.name)) }));
  const enter = <Kind extends Entry>(entry: Kind): Kind =>
    leavesToCaller(entry.rule) ? { ...entry, leadingSkip: skip } : entry;
  return {
    ...grammar,
    rules,
    entries: grammar.entries.map(enter),
    stream: grammar.stream && enter(grammar.stream),
    probes: grammar.probes?.map(enter),
  };
}

/** The alternatives of an option that consume something. */
function presentPartOf({ span, alternatives }: Choice, facts: Facts): Expr | undefined {
  const [last] = alternatives.slice(-1);
  const present = choice(span, alternatives.slice(0, -1));
  const isOption = last?.kind === "sequence" && last.items.length === 0 && !termsOf(last).some(readsPosition);
  return isOption && !facts.nullable(present) ? present : undefined;
}

/** The children that are only ever tried at the node's own start. */
function childrenAtStart(expr: Expr): readonly Expr[] {
  if (expr.kind === "choice") return expr.alternatives;
  if (expr.kind === "window") return [expr.outer];
  if (expr.kind === "token" || (expr.kind === "lookahead" && expr.direction === "behind")) return [];
  return "expr" in expr ? [expr.expr] : [];
}

/** How many tokens may be the first to skip, up to 2. */
function countTokens(expr: Expr, of: Fact<number>, skip: SkipRule, facts: Facts): number {
  if (expr.kind === "token") return expr.skip === skip ? 1 : 0;
  if (expr.kind === "call") return Math.min(of.ofRule(expr.rule), 1);
  return Math.min(
    2,
    leftChildrenOf(expr, facts.nullable).reduce((count, child) => count + of(child), 0),
  );
}

function seesSkipping(expr: Expr, of: Fact<boolean>, skip: SkipRule, facts: Facts): boolean {
  const termsComeAfterMatch = (expr.kind === "sequence" || expr.kind === "verify") && !facts.nullable(expr);
  if (!termsComeAfterMatch && termsOf(expr).some(readsPosition)) return true;
  const inside = (): boolean => leftChildrenOf(expr, facts.nullable).some((child) => of(child));
  switch (expr.kind) {
    case "token":
    case "offset":
      return expr.skip !== skip;
    case "call":
      return facts.leftRecursive.has(expr.rule) || of.ofRule(expr.rule);
    case "repeat":
      return mayRefuseBound(expr) || inside();
    case "sequence":
    case "choice":
    case "predicate":
    case "assign":
    case "backtrack":
    case "with":
      return inside();
    case "lookahead":
      return expr.direction === "behind" || inside();
    case "report":
      return (expr.skip !== skip && expr.how !== "context" && (expr.expected ?? expr.remark) !== undefined) || inside();
    case "verify":
      return (!expr.silent && (expr.skip !== skip || facts.nullable(expr))) || inside();
    case "commit":
      return expr.skip !== skip || inside();
    case "recover":
      return expr.skip !== skip || of(expr.expr) || (expr.unless !== undefined && of(expr.unless));
    case "window":
      return expr.skip !== skip || facts.nullable(expr) || inside();
    case "literal":
    case "class":
    case "tag":
    case "pattern":
    case "slice":
    case "trace":
      return true;
  }
}
