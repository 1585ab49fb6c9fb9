// A rule with a display name, which only a run with a log has to care about.
import type { Rule } from "../core/grammar.js";
import type { Term } from "../core/terms.js";
import type { Emission } from "./emission.js";

/** The rule without its display name, and that name, if the rule can give the log its scope by calling itself. */
export function withoutDisplayName({ facts }: Emission, rule: Rule): { inner: Rule; name: Term } | undefined {
  const { body } = rule;
  if (body.kind !== "report" || body.how !== "label" || body.skip || body.expected?.text.kind !== "constant")
    return undefined;
  const { records, recovers } = facts.effects(body.expr);
  const isPlain = records && !recovers && !rule.memoized && !facts.leftRecursive.has(rule.name);
  return isPlain ? { inner: { ...rule, body: body.expr }, name: body.expected.text } : undefined;
}
