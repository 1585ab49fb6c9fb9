import { leadingTextTest } from "../analyze/leading-text.js";
import { holdsSeed, startsWithSeed, topAlternativesOf } from "../analyze/memoization/rounds.js";
import { openingsOf } from "../analyze/openings.js";
import type { Choice, Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { nodesOf } from "../core/traverse.js";
import { type Context, isWrittenInside, placeOf, quote, Unanimous } from "./context.js";
import { implication } from "./implication.js";

interface Cause {
  readonly earlier: Expr;
  readonly reason: string;
  readonly hint: string;
}

export function checkDeadAlternatives(context: Context): void {
  const { grammar, facts, reached, problems } = context;
  const implies = implication(context);
  const openings = openingsOf(grammar, facts);
  const startApart = leadingTextTest(grammar, facts);
  const verdicts = new Unanimous();

  function causeOf(alternative: Expr, before: readonly Expr[]): Cause | undefined {
    const opening = openings(alternative);
    for (const earlier of before) {
      if (!facts.fallible(earlier)) {
        const how = facts.effects(earlier).fatal ? "matches or fails fatally" : "matches";
        return {
          earlier,
          reason: `always ${how}`,
          hint: `Move ${quote(earlier.span)} last, or remove what follows it.`,
        };
      }
      if ((openings(earlier) & opening) === 0n || startApart(earlier, alternative)) continue;
      if (!implies(alternative, earlier)) continue;
      const hint = implies(earlier, alternative) ? "Remove one of the two." : "Put the more specific one first.";
      return { earlier, reason: "matches wherever it would", hint };
    }
    return undefined;
  }

  for (const rule of reached) {
    if (rule.origin.kind === "builtin") continue;
    for (const choice of nodesOf(rule.body)) {
      if (choice.kind !== "choice") continue;
      const written = choice.alternatives.filter((alternative) => isWrittenInside(alternative, choice));
      for (const [index, alternative] of written.entries()) {
        const cause =
          causeOf(alternative, written.slice(0, index)) ?? baseComesFirst(alternative, choice, rule, context);
        const warn = ({ earlier, reason, hint }: Cause): void => {
          const message = `This alternative can never match: ${quote(earlier.span)} comes first and ${reason}.`;
          problems.warning("dead-alternative", alternative.span, message, { hints: [hint], notes: rule.origin.calls });
        };
        verdicts.vote(placeOf(alternative.span), cause && (() => warn(cause)));
      }
    }
  }
  verdicts.report();
}

/** In `e = n / e "+" n`, what matched in the first round matches again in the second. */
function baseComesFirst(alternative: Expr, choice: Choice, rule: Rule, { rounds }: Context): Cause | undefined {
  if (rounds.groups.get(rule.name)?.length !== 1 || !startsWithSeed(alternative, rounds)) return undefined;
  const all = topAlternativesOf(rule.body);
  const [earlier] = choice.alternatives;
  const firstRecursive = all.findIndex((one) => holdsSeed(one, rounds));
  if (!earlier || firstRecursive < 1 || !all.includes(alternative) || all[0] !== earlier) return undefined;
  if (!all.slice(firstRecursive).every((one) => startsWithSeed(one, rounds))) return undefined;
  return { earlier, reason: "ends the left recursion", hint: "Put the left-recursive alternatives first." };
}
