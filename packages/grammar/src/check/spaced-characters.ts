// Outside a token, `%skip` runs before every literal and class. So a string that is written piece by piece loses its
// spaces, and a number or a word goes on past them.
import { reachable } from "../analyze/graph.js";
import type { Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { calleeOf, childrenOf, nodesOf } from "../core/traverse.js";
import { readCounts } from "../core/variables.js";
import type { Cure } from "../diagnostics.js";
import { type Context, placeOf, Unanimous } from "./context.js";
import { type Finding, SpacedText } from "./spaced-text.js";

export function checkSpacedCharacters(context: Context): void {
  const { grammar, reached, problems } = context;
  if (grammar.input.kind === "tokens" || !reached.some((rule) => rule.origin.kind === "skip")) return;
  const text = new SpacedText(context);
  const places = reached.flatMap((rule) => {
    if (rule.origin.kind === "builtin") return [];
    const kept = keptIn(rule.body);
    // What a built-in expands to is all at one place, and one finding there is enough.
    const byPlace = new Map<string, { rule: Rule; node: Expr; finding: Finding | undefined }>();
    for (const node of nodesOf(rule.body)) {
      const place = placeOf(node.span);
      if (byPlace.get(place)?.finding) continue;
      const finding = node.kind === "repeat" ? text.inLoop(node, kept.has(node)) : text.inSequence(node);
      byPlace.set(place, { rule, node, finding });
    }
    return [...byPlace];
  });
  const covered = new Set(
    places.flatMap(([, { node, finding }]) => finding?.covers.filter((part) => part !== node) ?? []),
  );

  const warn = (rule: Rule, { span, message, hint, whole }: Finding): void =>
    problems.warning("spaced-characters", span, message, {
      hints: [hint],
      fixes: whole ? wrapInToken(whole, context) : [],
      notes: rule.origin.calls,
    });
  const verdicts = new Unanimous();
  for (const [place, { rule, node, finding }] of places) {
    verdicts.vote(place, finding && !covered.has(node) ? () => warn(rule, finding) : undefined);
  }
  verdicts.report();
}

/** The expressions in a rule whose values may end up in the rule's, or in its code. */
function keptIn(body: Expr): Set<Expr> {
  const reads = readCounts(body);
  const kept = new Set<Expr>();
  const visit = (expr: Expr, isKept: boolean): void => {
    const drops = expr.kind === "lookahead" || (expr.kind === "repeat" && expr.collect === "nothing");
    if (isKept && !drops) kept.add(expr);
    if (expr.kind === "sequence") {
      const isUsed = isKept || expr.result?.kind === "evaluate";
      for (const { expr: item, variable } of expr.items) visit(item, isUsed && !!variable && reads.has(variable));
    } else {
      for (const child of childrenOf(expr)) visit(child, isKept && !drops);
    }
  };
  visit(body, true);
  return kept;
}

/** What reaches a recursive rule, as an interpolation does, would need `spaced(…)` too. That is for its author. */
function wrapInToken(whole: Expr, { grammar, facts }: Context): Cure[] {
  const called = nodesOf(whole).flatMap((node) => (node.kind === "call" ? (calleeOf(node) ?? []) : []));
  const isRecursive = (name: string): boolean =>
    facts.recursive.has(name) && grammar.rules.get(name)?.origin.kind === "user";
  if ([...reachable(facts.calls, called)].some(isRecursive)) return [];
  const { file, start, end } = whole.span;
  const edits = [
    { span: { file, start, end: start }, text: "token(" },
    { span: { file, start: end, end }, text: ")" },
  ];
  return [{ title: "Wrap it in `token(…)`", edits }];
}
