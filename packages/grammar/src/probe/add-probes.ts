// `repair` and `complete` must know which tokens may stand at a place, and in which rules. The optimizer and the wording
// of errors both hide that, so they get a copy of the rules that tells a probe of each call and each token. The inside
// of a token is left to the parser's own rules.
import { analyze } from "../analyze/facts.js";
import { solve } from "../analyze/fixed-point.js";
import { rulesToMemoize } from "../analyze/memoization.js";
import { soleMoverOf } from "../analyze/steps.js";
import { choice, sequence } from "../core/build.js";
import type { Call, Expr, Probed } from "../core/expressions.js";
import { type Entry, type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import { constant, countOf, type Term } from "../core/terms.js";
import { childrenOf, mapChildren, mapRules, nodesOf } from "../core/traverse.js";
import { withoutIdleActions } from "./idle-actions.js";
import { samples } from "./samples.js";
import { isOneToken, isSealed, makeup, namingOf } from "./tokens.js";

/** What is known about the place of an expression in its rule. */
interface Setting {
  /** The name of that rule as it is written. */
  readonly owner: string;
  /** The length of the shortest text that the rule needs after it. */
  readonly rest: number;
  /** Whether it is all that a `token` or a `$` holds. */
  readonly isHeld?: boolean;
  /** The display name or label that is about it alone. */
  readonly label?: Term | undefined;
}

/** The length of what matches nothing at all, such as `fail`. */
const FAR = 1000;

/** In Peggy's dialect a display name is `opaque`, as the name of a built-in token is in ours. */
export function addProbes(grammar: Grammar, namesAreOpaque: boolean): Grammar {
  const [main] = grammar.entries;
  if (!main || grammar.exports.length === 0) return grammar;
  const facts = analyze(grammar);
  const samplesOf = solve(grammar, samples, facts.calls);
  const isBuiltin = (rule: string): boolean => ruleNamed(grammar, rule).origin.kind === "builtin";
  const makeupOf = solve(
    grammar,
    makeup((rule) => facts.recursive.has(rule) && !isBuiltin(rule)),
    facts.calls,
  );
  const lengthOf = (expr: Expr): number => samplesOf(expr).shortest?.length ?? FAR;
  // A table hides all but the first way to a token, so the copies get those that they need, whatever the settings.
  const tables = rulesToMemoize(
    mapRules(grammar, (rule) => ({ ...rule, memoized: false })),
    facts,
  );
  const called = new Set<string>();

  function probed(expr: Expr, setting: Setting): Expr {
    const { owner, rest } = setting;
    if (namesAreOpaque && expr.kind === "report" && expr.expected && !makeupOf(expr).varies)
      return probed(expr.expr, setting);
    const readsNothing = isSealed(expr) && !makeupOf(expr).varies && samplesOf(expr).notEmpty === undefined;
    if (readsNothing || (expr.kind === "lookahead" && expr.direction !== "ahead")) return expr;
    const isHeld = setting.isHeld === true || (expr.kind === "call" && isBuiltin(expr.rule));
    if (isOneToken(expr, isHeld, makeupOf)) return token(expr, setting);
    if (expr.kind === "call") {
      const { origin } = ruleNamed(grammar, expr.rule);
      called.add(expr.rule);
      return told({ ...expr, rule: copyName(expr.rule) }, constant(origin.kind === "user" ? origin.name : ""), {
        what: "rule",
        rest,
      });
    }
    if (expr.kind === "report" && expr.how === "label")
      return probed(expr.expr, { ...setting, label: expr.expected?.text });
    if (expr.kind === "report" || expr.kind === "trace") return probed(expr.expr, setting);

    const sole = soleMoverOf(expr);
    const within = { ...setting, isHeld: isHeld || expr.kind === "token" || expr.kind === "slice" };
    let index = 0;
    return mapChildren(expr, (child) => {
      const after = followersOf(expr, index++).reduce((sum, next) => sum + lengthOf(next), rest);
      if (expr.kind === "recover" && index > 1) return child;
      return probed(child, { ...(child === sole ? within : { owner }), rest: after });
    });
  }

  function token(expr: Expr, { owner, rest, label }: Setting): Expr {
    const { rules, expected, label: own = label } = namingOf(expr, grammar);
    if (expected?.type === "literal") {
      const isAnyCase = nodesOf(expr).some(
        (node) => (node.kind === "literal" && node.folding) || (node.kind === "tag" && node.ignoreCase),
      );
      return told(expr, expected.text, { what: isAnyCase ? "any case" : "literal", rest, rules });
    }
    // White space that has no name is there for `repair` to insert, but is not worth offering.
    const sample = samplesOf(expr).notEmpty ?? "";
    const unnamed = isSealed(expr) || sample.trim() === "" ? "" : (rules.at(-1) ?? owner);
    return told(expr, own ?? expected?.text ?? constant(unnamed), { what: "token", rest, rules, sample });
  }

  const { origin } = ruleNamed(grammar, main.rule);
  const copies: Rule[] = [];
  const callOf = (rule: string): Call => ({ kind: "call", span: origin.span, rule, args: [] });
  function entryOf(name: string, rule: string, body: Expr, skip?: string): Entry {
    const start = { name: rule, parameters: [], body: sequence(body.span, [body]), hasValue: false, memoized: false };
    copies.push({ ...start, origin: { ...origin, kind: "probe" } });
    return { name, rule, skip };
  }
  const probes = [
    ...grammar.entries.map(({ name, rule, skip }, index) =>
      entryOf(name, `$start${index || ""}`, probed(callOf(rule), { owner: name, rest: 0 }), skip),
    ),
    entryOf("%skip", "$anySkip", choice(origin.span, main.skip ? [callOf(main.skip)] : [])),
  ];
  for (const name of called) {
    const rule = ruleNamed(grammar, name);
    copies.push({
      ...rule,
      name: copyName(name),
      body: probed(rule.body, { owner: rule.origin.name, rest: 0 }),
      memoized: tables.has(name),
      hasAutoTable: false,
      group: rule.group && copyName(rule.group),
      origin: { ...rule.origin, kind: "probe" },
    });
  }
  const added = withoutIdleActions(copies, grammar).map((rule) => [rule.name, rule] as const);
  return { ...grammar, rules: new Map([...grammar.rules, ...added]), probes };
}

function copyName(rule: string): string {
  return `$try$${rule}`;
}

function told(expr: Expr, name: Term, probed: Probed): Expr {
  return { kind: "trace", span: expr.span, expr, name, console: false, probed };
}

/** What the expression must still match after its nth child. */
function followersOf(expr: Expr, nth: number): readonly Expr[] {
  if (expr.kind === "sequence") return childrenOf(expr).slice(nth + 1);
  return expr.kind === "repeat" && (nth > 0 || (countOf(expr.min) ?? 0) > 1) ? [expr.item] : [];
}
