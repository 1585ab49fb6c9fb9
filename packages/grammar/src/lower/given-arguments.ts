// Specializing writes a rule's arguments into its body. These say where, so that its type can be made generic again.
import type { GivenArgument, Origin } from "../core/grammar.js";
import type { Callee } from "../resolve/lookup.js";
import { constantKey } from "./capture.js";
import { type Closure, type Scope, spanOf } from "./context.js";

export function givenArguments({ declaration }: Callee, { parsers, values }: Scope): Origin["given"] {
  return declaration.parameters.flatMap(({ name: { name: parameter } }) => {
    const [closure, term] = [parsers.get(parameter), values.get(parameter)?.term];
    if (closure) return described(closure).map((argument) => ({ ...argument, parameter }));
    return term?.kind === "constant" ? [{ key: constantKey(term.value), parameter }] : [];
  });
}

export function inlinedArguments({ parsers }: Scope): GivenArgument[] {
  const closures = new Set(parsers.values());
  for (const { scope } of closures) for (const outer of scope.parsers.values()) closures.add(outer);
  return [...closures].flatMap(described);
}

function described({ key, expression, scope }: Closure): GivenArgument[] {
  return key === undefined ? [] : [{ key, span: spanOf(expression, scope) }];
}
