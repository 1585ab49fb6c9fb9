// `r = r a / r b / base` becomes `base (a / b)*`, folding as it goes.
//
// Precondition: the rule is alone in its group, and the alternatives that begin by calling it come first. Each of
// those consumes something more, and neither they nor the others have another left call of it. The last round of
// growing would only parse the base again, from the same state and to the same outcome.
import { analyze, type Facts } from "../analyze/facts.js";
import { leftCallsOf } from "../analyze/left-recursion.js";
import { choice } from "../core/build.js";
import type { Call, Expr } from "../core/expressions.js";
import type { Grammar, Rule } from "../core/grammar.js";
import { mapBodies } from "../core/traverse.js";
import { Steps } from "./left-steps.js";

export function loopLeftRecursion(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  return mapBodies(
    grammar,
    (body, rule) => (facts.leftRecursive.get(rule.name)?.length === 1 && asLoop(body, rule, facts)) || body,
  );
}

function asLoop(body: Expr, rule: Rule, facts: Facts): Expr | undefined {
  if (body.kind === "report") {
    // A label names only a failure of the base, as every later one is further on.
    const isAround = body.how === "label" && !facts.nullable(body);
    const loop = isAround ? asLoop(body.expr, rule, facts) : undefined;
    return loop && loop.kind === "sequence" ? withBase(loop, (base) => ({ ...body, expr: base })) : undefined;
  }
  if (body.kind !== "choice") return undefined;
  const callsItself = (expr: Expr): boolean =>
    leftCallsOf(expr, facts.nullable).some((call) => call.rule === rule.name);
  const count = body.alternatives.findIndex((alternative) => !callsItself(alternative));
  const bases = body.alternatives.slice(count);
  if (count < 0 || bases.some(callsItself)) return undefined;

  const steps = new Steps();
  const tails: Expr[] = [];
  for (const alternative of body.alternatives.slice(0, count)) {
    const step = steps.split(alternative);
    if (!step || !isSameCall(step.head, rule) || facts.nullable(step.tail)) return undefined;
    if (facts.nullable(body) && callsItself(step.tail)) return undefined;
    tails.push(step.tail);
  }
  return steps.loop(choice(body.span, bases), choice(body.span, tails));
}

function isSameCall(call: Call, { name, parameters }: Rule): boolean {
  return (
    call.rule === name && call.args.every((arg, index) => arg.kind === "variable" && arg.variable === parameters[index])
  );
}

function withBase(loop: Extract<Expr, { kind: "sequence" }>, change: (base: Expr) => Expr): Expr {
  const at = loop.items.length - 2;
  return {
    ...loop,
    items: loop.items.map((item, index) => (index === at ? { ...item, expr: change(item.expr) } : item)),
  };
}
