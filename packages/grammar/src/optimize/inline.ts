// Puts the bodies of small rules in place of their calls.
//
// Precondition: the rule has no table or seed, which belong to its function, and does not call itself. Its arguments
// are bound in front of it, so they are still computed once.
import { analyze } from "../analyze/facts.js";
import { calleesFirst } from "../analyze/graph.js";
import { sequence, success } from "../core/build.js";
import type { Call, Expr } from "../core/expressions.js";
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import { read } from "../core/terms.js";
import { nodesOf, rewrite } from "../core/traverse.js";
import { freshCopy } from "../core/variables.js";

/** In tests and loops. A rule with one caller may be larger, since inlining it adds no code. */
const MAX_SIZE = 3;
const MAX_SIZE_IF_CALLED_ONCE = 6;
/** A rule that hides its failures is two functions, and if it nests, they use up the stack twice as fast. */
const MAX_SIZE_IF_IT_TAKES_TWO_FRAMES = 10;
/** For a rule that calls no other, as the item of a loop. It is typically one character of a word or a string. */
const MAX_SIZE_IN_LOOP = 8;

export function inline(grammar: Grammar): Grammar {
  const facts = analyze(grammar);
  const calls = new Map<string, number>();
  for (const node of [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body))) {
    if (node.kind === "call") calls.set(node.rule, (calls.get(node.rule) ?? 0) + 1);
  }

  const rules = new Map(grammar.rules);
  const small = new Map<string, Rule>();
  const smallInLoops = new Map<string, Rule>();
  for (const name of calleesFirst(facts.calls)) {
    const written = ruleNamed(grammar, name);
    const body = rewrite(written.body, (node) =>
      node.kind === "repeat" ? { ...node, item: expandFrom(smallInLoops, node.item) } : expandFrom(small, node),
    );
    const rule = { ...written, body };
    rules.set(name, rule);
    const nodes = nodesOf(body);
    if (rule.memoized || facts.leftRecursive.has(name) || ["skip", "probe"].includes(rule.origin.kind)) continue;
    if (nodes.some((node) => node.kind === "call" && node.rule === name)) continue;
    // A recursive rule stays a function where that is what makes its depth count.
    if (facts.recursive.has(name) && calls.get(name) !== 1) continue;
    const size = nodes.reduce((sum, node) => sum + sizeOf(node), 0);
    const isNamedNesting = facts.recursive.has(name) && body.kind === "report" && body.how === "opaque";
    const ifCalledOnce = isNamedNesting ? MAX_SIZE_IF_IT_TAKES_TWO_FRAMES : MAX_SIZE_IF_CALLED_ONCE;
    if (size <= (calls.get(name) === 1 ? ifCalledOnce : MAX_SIZE)) small.set(name, rule);
    if (size <= MAX_SIZE_IN_LOOP && !nodes.some((node) => node.kind === "call")) smallInLoops.set(name, rule);
  }
  return { ...grammar, rules };
}

function sizeOf(node: Expr): number {
  if (node.kind === "sequence") return node.result?.kind === "evaluate" ? 1 : 0;
  if (node.kind === "recover" || node.kind === "window") return MAX_SIZE_IF_CALLED_ONCE;
  if (node.kind === "report") return node.how === "opaque" || node.remark ? 0 : 2;
  return node.kind === "slice" || node.kind === "choice" || node.kind === "token" ? 0 : 1;
}

function expandFrom(rules: ReadonlyMap<string, Rule>, node: Expr): Expr {
  const callee = node.kind === "call" ? rules.get(node.rule) : undefined;
  return node.kind === "call" && callee ? expand(node, callee) : node;
}

function expand({ span, args }: Call, { parameters, body }: Rule): Expr {
  const bound = args.map((arg, index) => ({
    expr: success(span, arg),
    variable: { name: parameters[index]?.name ?? "value" },
  }));
  const copy = freshCopy(
    body,
    new Map(parameters.map((parameter, index) => [parameter, read(bound[index]?.variable ?? parameter)])),
  );
  const variable = { name: "value" };
  return bound.length === 0 ? copy : sequence(span, [...bound, { expr: copy, variable }], read(variable));
}
