// Turns rules that call each other first into one loop over their tails (see `chains.ts`). Where it matters, a state
// variable holds whose link came last: that says which tails may follow, and whether the rule that was called can end
// here. The loop goes on as far as it can, and gives back what follows the last such place.
//
// Precondition: one of these, under which growing in rounds has the same outcome.
// - The rules are only parts of one: it alone is called from elsewhere, has bases, and is what tails follow.
// - No two links can match at one place. There is then just one chain, of which rounds give the longest fitting part.
//   They try other links on the way than the loop does, but at the chain's end both try all, and that decides the error.
import { type ExclusionTest, exclusionTest } from "../analyze/exclusion.js";
import { analyze, type Facts } from "../analyze/facts.js";
import { solve } from "../analyze/fixed-point.js";
import { reachable, rootsOf } from "../analyze/graph.js";
import { leftCallsOf } from "../analyze/left-recursion.js";
import { failsSilently } from "../analyze/outcomes.js";
import { nodeActs } from "../analyze/effects.js";
import { choice, sequence } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import { constant, read, type State, type Term } from "../core/terms.js";
import { calleeOf, nodesOf } from "../core/traverse.js";
import { type Chain, chainOf, type Link } from "./chains.js";
import { withoutIdleTables } from "./idle-tables.js";
import { folded } from "./left-steps.js";

/** Each has a bit of a number. */
const MAX_MEMBERS = 30;

export function loopGroups(grammar: Grammar): Grammar {
  if ([...grammar.rules.values()].every((rule) => rule.group === undefined)) return grammar;
  const facts = analyze(grammar);
  const areExclusive = exclusionTest(grammar, facts);
  const rules = new Map(grammar.rules);
  const states = [...grammar.states];
  const looped: string[] = [];
  for (const names of new Set(facts.leftRecursive.values())) {
    const members = names.map((name) => ruleNamed(grammar, name));
    if (members.length > MAX_MEMBERS || members.some(({ group }) => !group || group !== members[0]?.group)) continue;
    const entered = enteredOf(members, grammar, facts);
    const [first] = entered;
    const chain = first && chainOf(members, first, facts);
    if (!chain || !isSameAsRounds(chain, entered, areExclusive, grammar, facts)) continue;
    const state = { name: `${first.name}$link`, initial: constant(0), span: first.body.span };
    states.push(state);
    for (const member of members) if (!entered.includes(member)) rules.delete(member.name);
    for (const rule of loopsOf(chain, first, entered, state)) rules.set(rule.name, rule);
    looped.push(...names);
  }
  return looped.length > 0 ? withoutIdleTables({ ...grammar, rules, states }, reachable(facts.calls, looped)) : grammar;
}

/** The members that are called other than first by one another. */
function enteredOf(members: readonly Rule[], grammar: Grammar, facts: Facts): Rule[] {
  const calls = [...grammar.rules.values()].flatMap((rule) => {
    const left = members.includes(rule) ? leftCallsOf(rule.body, facts.nullable) : [];
    return nodesOf(rule.body).flatMap((node) => (node.kind === "call" && !left.includes(node) ? node.rule : []));
  });
  const called = new Set([...rootsOf(grammar), ...calls]);
  return members.filter((member) => called.has(member.name));
}

function isSameAsRounds(
  chain: Chain,
  entered: readonly Rule[],
  areExclusive: ExclusionTest,
  grammar: Grammar,
  facts: Facts,
): boolean {
  const { links, ends, labels } = chain;
  const hub = entered.length === 1 ? entered[0]?.name : undefined;
  const isOneRule = links.every(({ owner, after }) => (after ?? owner) === hub && ends.get(hub)?.includes(owner));
  if (!links.some((link) => link.after === undefined)) return false;
  if (isOneRule && [...labels.keys()].every((name) => name === hub)) return true;

  // The loop keeps only the name of the rule that was called, which hides the others as long as they start alike.
  const [someLabel] = labels.values();
  if (someLabel && !entered.every(({ name }) => labels.has(name))) return false;
  if ([...labels.values()].some((label) => label.skip !== someLabel?.skip || nodeActs(label))) return false;

  const silent = solve(grammar, failsSilently(facts.fallible, facts.leftRecursive), facts.calls);
  const followers = links.map(({ owner }) =>
    links.filter((link) => link.after && ends.get(link.after)?.includes(owner)),
  );
  if (followers.some((tails) => tails.map(exprOf).every((tail) => silent(tail)))) return false;
  // A cut ends the chain before all tails have been tried, which shows if its error is not the parse's.
  if (links.some((link) => facts.effects(exprOf(link)).fatal) && mayOutliveCut(entered, grammar, facts)) return false;
  if (isOneRule) return true;

  const skips = [...grammar.rules.values()].filter((rule) => rule.origin.kind === "skip").map((rule) => rule.name);
  const rivalries = [links.filter((link) => link.after === undefined), ...followers];
  return (
    chain.hasTailsFirst &&
    rivalries.every((rivals) => [undefined, ...skips].some((skip) => areExclusive(rivals.map(exprOf), skip)))
  );
}

function mayOutliveCut(entered: readonly Rule[], grammar: Grammar, facts: Facts): boolean {
  const catchers = [...grammar.rules.values()]
    .flatMap((rule) => nodesOf(rule.body))
    .filter(
      (node) =>
        ["backtrack", "recover"].includes(node.kind) || (node.kind === "lookahead" && node.direction === "ahead"),
    );
  const inside = reachable(
    facts.calls,
    catchers.flatMap((node) => nodesOf(node).flatMap((one) => calleeOf(one) ?? [])),
  );
  return entered.some(({ name }) => inside.has(name));
}

function exprOf({ alternatives }: Link): Expr {
  return choice(alternatives[0].span, alternatives);
}

/** The rules that are entered, and a rule for the loop if they are several. */
function loopsOf(chain: Chain, first: Rule, entered: readonly Rule[], state: State): Rule[] {
  const withBody = (rule: Rule, expr: Expr): Rule => {
    const label = chain.labels.get(rule.name);
    return { ...rule, group: undefined, body: label ? { ...label, expr } : expr };
  };
  const maskOf = (name: string): number => maskOfEnds(chain, name);
  const canAlwaysEnd = entered.every(({ name }) => maskOf(name) === maskOfAll(chain));
  if (entered.length === 1)
    return [withBody(first, loopOf(chain, state, canAlwaysEnd ? undefined : constant(maskOf(first.name))))];

  const wanted = { name: "wanted" };
  const text = `The longest chain that one of these gives: ${entered.map((rule) => rule.origin.name).join(", ")}`;
  const loop: Rule = {
    name: `${first.name}$$chain`,
    parameters: canAlwaysEnd ? [] : [wanted],
    body: loopOf(chain, state, canAlwaysEnd ? undefined : read(wanted)),
    hasValue: entered.some((rule) => rule.hasValue),
    memoized: false,
    origin: { ...first.origin, kind: "part", text, exportsType: false },
  };
  const callFor = ({ name, body }: Rule): Expr => ({
    kind: "call",
    span: body.span,
    rule: loop.name,
    args: canAlwaysEnd ? [] : [constant(maskOf(name))],
  });
  return [...entered.map((rule) => withBody(rule, callFor(rule))), loop];
}

function bitOf({ ends }: Chain, owner: string): number {
  return 1 << [...ends.keys()].indexOf(owner);
}

function maskOfAll(chain: Chain): number {
  return chain.links.reduce((mask, { owner }) => mask | bitOf(chain, owner), 0);
}

function maskOfEnds(chain: Chain, name: string): number {
  return (chain.ends.get(name) ?? []).reduce((mask, owner) => mask | bitOf(chain, owner), 0) & maskOfAll(chain);
}

/** `wanted` is the mask of the links that may come last. Without it, any may. */
function loopOf(chain: Chain, state: State, wanted: Term | undefined): Expr {
  const { span } = state;
  const { links, steps } = chain;
  const lastIsIn = (mask: Term, isIn = true): Expr => {
    const test = formula("(link as number) & (mask as number)", { link: { kind: "state", state }, mask }, span, "link");
    return { kind: "predicate", span, test, wanted: isIn };
  };
  const guardsOf = ({ after }: Link): Expr[] =>
    after === undefined || maskOfEnds(chain, after) === maskOfAll(chain)
      ? []
      : [lastIsIn(constant(maskOfEnds(chain, after)))];
  const needsState = wanted !== undefined || links.some((link) => guardsOf(link).length > 0);

  function noted(link: Link): Expr {
    if (!needsState) return exprOf(link);
    const variable = { name: "value" };
    const note: Expr = { kind: "assign", span, state, value: constant(bitOf(chain, link.owner)) };
    return sequence(span, [...guardsOf(link), { expr: exprOf(link), variable }, note], read(variable));
  }
  const base = choice(span, links.filter((link) => link.after === undefined).map(noted));
  const tail = choice(span, links.filter((link) => link.after !== undefined).map(noted));
  const scoped = (expr: Expr): Expr => (needsState ? { kind: "with", span, state, value: constant(0), expr } : expr);
  if (!wanted) return scoped(steps.loop(base, tail));

  // A turn is the tails up to the next place at which the rule can end.
  const [kept, value] = [{ name: "kept" }, { name: "value" }];
  const tails = { ...folded(tail, steps.left, kept), min: constant(1), separator: lastIsIn(wanted, false) };
  const turn = sequence(span, [{ expr: tails, variable: value }, lastIsIn(wanted)], read(value));
  return scoped(steps.loop(base, turn, kept, [lastIsIn(wanted)]));
}
