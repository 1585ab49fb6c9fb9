// A memoized match hands out the same value each time, so code that changes it changes what others see.
import { changesIn } from "../code/changes.js";
import { returnedExpression } from "../code/inspect.js";
import type { Expr } from "../core/expressions.js";
import { type Rule, ruleNamed } from "../core/grammar.js";
import type { Term, Variable } from "../core/terms.js";
import { nodesOf } from "../core/traverse.js";
import { type Context, placeOf, Unanimous } from "./context.js";
import { argumentOf, spanOfNode } from "./user-code.js";

export function checkChangedValues(context: Context): void {
  const { reached, userCode, problems } = context;
  if (!reached.some((rule) => rule.memoized)) return;
  const verdicts = new Unanimous();
  for (const { rule, term, code } of userCode) {
    for (const { name, node, isAssignment } of changesIn(code)) {
      if (isAssignment) continue;
      const variable = variableOf(argumentOf(term, name));
      const source = variable && sourceOf(variable, rule);
      const table = source && tableBehind(source, context, new Set());
      const span = spanOfNode(code, node);
      const message = `This changes \`${name}\` in place, but a memo table keeps that value for the next match.`;
      const hints = [`Build a new value instead, as \`[head, ...tail]\` and \`{ ...node, key }\` do.`];
      const warn = (): void =>
        problems.warning("changed-memoized-value", span, message, { hints, notes: rule.origin.calls });
      verdicts.vote(placeOf(span), table ? warn : undefined);
    }
  }
  verdicts.report();
}

/** The expression that gives the variable its value. */
function sourceOf(variable: Variable, rule: Rule): Expr | undefined {
  const items = nodesOf(rule.body).flatMap((node) => (node.kind === "sequence" ? node.items : []));
  return items.find((item) => item.variable === variable)?.expr;
}

/** The variable whose value the term passes on as it is. */
function variableOf(term: Term | undefined): Variable | undefined {
  if (term?.kind === "variable") return term.variable;
  if (term?.kind !== "evaluate" || term.applyTo) return undefined;
  const returned = returnedExpression(term.routine.code);
  return returned?.type === "Identifier" ? variableOf(argumentOf(term, returned.name)) : undefined;
}

/** Whether the expression's value may be the very one that a table holds. */
function tableBehind(expr: Expr, context: Context, seen: Set<Expr>): boolean {
  if (seen.has(expr)) return false;
  seen.add(expr);
  const behind = (inner: Expr): boolean => tableBehind(inner, context, seen);
  switch (expr.kind) {
    case "call": {
      // The match so far of a left-recursive rule does not come from its table.
      if (context.rounds.seeds.has(expr)) return false;
      const rule = ruleNamed(context.grammar, expr.rule);
      return rule.memoized || behind(rule.body);
    }
    case "sequence": {
      const variable = variableOf(expr.result);
      return variable !== undefined && expr.items.some((item) => item.variable === variable && behind(item.expr));
    }
    case "choice":
      return expr.alternatives.some(behind);
    case "slice":
      return false;
    default:
      return "expr" in expr && behind(expr.expr);
  }
}
