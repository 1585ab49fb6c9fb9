// Finds a file's keywords, which `unreserved` needs before most rules have been lowered. So the file is lowered once
// more, apart, and with all its rules, since a grammar that imports it may not reach them all.
import { callGraph, reachable } from "../analyze/graph.js";
import type { Literal } from "../core/expressions.js";
import { type Rule, ruleNamed } from "../core/grammar.js";
import { calleeOf, nodesOf } from "../core/traverse.js";
import { Problems } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";
import { standsAlone } from "../resolve/levels.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Definition, Unit } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import { LimitReached, topScope } from "./context.js";
import { Specializer } from "./specializer.js";

export function keywordsOf(unit: Unit, resolved: Resolved, options: CompileOptions): Literal[] {
  try {
    const literals = reachedRules(unit, new Specializer(resolved, options, new Problems(), () => []))
      .flatMap((rule) => nodesOf(rule.body))
      .filter((node) => node.kind === "literal")
      .filter((literal) => literal.isKeyword);
    return [...new Map(literals.map((literal) => [`${literal.folding} ${literal.text}`, literal])).values()];
  } catch (error) {
    // If the grammar reaches the rule at fault, its own lowering says so.
    if (error instanceof LimitReached) return [];
    throw error;
  }
}

/** Each rule as its callers use it. One that is only called inside tokens has no keywords, so it must not be a root. */
function reachedRules(unit: Unit, specializer: Specializer): Rule[] {
  const own = unit.definitions.filter((one) => unit.rules.get(one.declaration.name.name) === one && standsAlone(one));
  const asRoot = new Map(
    own.map((definition) => {
      const { file, declaration } = definition;
      const site = { scope: topScope(unit, file, ""), skipping: true };
      const call = specializer.call(definition, [], site, spanIn(file, declaration.name));
      return [definition, nodesOf(call).flatMap((node) => calleeOf(node) ?? [])];
    }),
  );
  specializer.drain();
  const rules = specializer.finish();
  const graph = callGraph({ rules });
  const stemsFrom = ({ file, declaration }: Definition, name: string): boolean => {
    const { span } = ruleNamed({ rules }, name).origin;
    return span.file === file && span.start === declaration.name.start;
  };

  const called = [...new Set([...graph.values()].flat())];
  const starts = unit.start?.rules.flatMap(({ name }) => unit.rules.get(name) ?? []) ?? own.slice(0, 1);
  const rootsFor = (definitions: readonly Definition[]): string[] =>
    definitions.flatMap((one) => asRoot.get(one) ?? []);
  const uncalled = own.filter((one) => !called.some((name) => stemsFrom(one, name)));
  let reached = [...reachable(graph, [...specializer.wordRules, ...rootsFor([...starts, ...uncalled])])];
  // What is left are rules that only call each other.
  for (const one of own) {
    if (!reached.some((name) => stemsFrom(one, name)))
      reached = [...reachable(graph, [...reached, ...rootsFor([one])])];
  }
  return reached.map((name) => ruleNamed({ rules }, name));
}
