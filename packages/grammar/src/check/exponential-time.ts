import { repeatsOf } from "../analyze/memoization/repeats.js";
import { holdsSeed, startsWithSeed, topAlternativesOf } from "../analyze/memoization/rounds.js";
import { Tables } from "../analyze/memoization/tables.js";
import { type Rule, ruleNamed } from "../core/grammar.js";
import { checkBeyondTables } from "./beyond-tables.js";
import { type Context, nameOf } from "./context.js";

/** One warning for each group of rules that call each other, as one cure serves them all. */
export function checkExponentialTime(context: Context): void {
  const { grammar, facts, settings, reached, problems } = context;
  const beyondTables = checkBeyondTables(context);
  if (settings.memo !== "none" || facts.recursive.size === 0) return;
  const search = repeatsOf(grammar, facts);
  const tables = new Tables(grammar, facts, search);
  const loops = new Set(reached.filter((rule) => mayBecomeLoop(rule, context)).map((rule) => rule.name));
  const warned = new Set<unknown>();
  for (const { owner, rule, calls } of search.find("certain", loops).repeats) {
    const group = search.groups.get(owner);
    if (warned.has(group) || beyondTables.has(owner) || !tables.shareOpenCycle(rule, owner)) continue;
    // A table on some cycles is the author's own cure, and which calls it answers is beyond this check.
    if (group?.some((name) => tables.rules.has(name) && context.rounds.groups.has(name))) continue;
    warned.add(group);
    const [first, again] = calls;
    const name = nameOf(ruleNamed(grammar, rule));
    const cause = first === again ? "in the last round of left recursion" : "after backtracking";
    const message = `${name} is parsed again here ${cause}, at every level of nesting, which takes exponential time.`;
    const earlier = first === again ? [] : [{ span: first.span, message: "It is first parsed here." }];
    problems.warning("exponential-time", again.span, message, {
      hints: ["Build with `--memo auto`, which memoizes just the rules that need it."],
      notes: [...earlier, ...ruleNamed(grammar, owner).origin.calls],
    });
  }
}

/** Direct left recursion whose recursive alternatives all come first. */
function mayBecomeLoop(rule: Rule, { rounds }: Context): boolean {
  if (rounds.groups.get(rule.name)?.length !== 1) return false;
  const alternatives = topAlternativesOf(rule.body);
  const recursive = alternatives.filter((alternative) => holdsSeed(alternative, rounds));
  return alternatives.slice(0, recursive.length).every((alternative) => startsWithSeed(alternative, rounds));
}
