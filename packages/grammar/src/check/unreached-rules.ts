import { type Context, nameOf, placeOf } from "./context.js";

/** Another file's rules are a library, from which a grammar takes what it needs. */
export function checkUnreachedRules({ grammar, reached, settings, problems }: Context): void {
  const used = new Set(reached.map((rule) => placeOf(rule.origin.span)));
  const start = settings.dialect === "peggy" ? "`--allowed-start-rules`" : "`%start`";
  for (const rule of grammar.rules.values()) {
    const { kind, span } = rule.origin;
    if (kind !== "user" || span.file !== grammar.file || used.has(placeOf(span))) continue;
    problems.warning("unreached-rule", span, `Nothing reaches the rule ${nameOf(rule)}.`, {
      hints: [rule.origin.calls.length > 0 ? "Use it or remove it." : `Use it, list it in ${start} or remove it.`],
    });
  }
}
