// Fits `resume` to its grammar. It steps over the grammar's own kinds of quoted text, and it does not take for a
// mistake a token that may end the list around it, as the `"}"` of `"{" resume(…)* "}"` does.
import { analyze } from "../analyze/facts.js";
import { choice } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar } from "../core/grammar.js";
import { mapBodies, mapChildren, nodesOf } from "../core/traverse.js";
import { listEndsOf } from "./list-ends.js";
import { quotedTextsOf } from "./quoted-texts.js";

export function withResumingFitted(grammar: Grammar): Grammar {
  const nodes = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body));
  if (!nodes.some((node) => node.kind === "recover" && node.how === "resume")) return grammar;
  const facts = analyze(grammar);
  const listEnds = listEndsOf(grammar, facts);

  function withListEnds(node: Expr): Expr {
    const ends = listEnds.get(node) ?? [];
    const copy = mapChildren(node, withListEnds);
    return copy.kind === "recover" && ends.length > 0 ? { ...copy, unless: choice(node.span, ends) } : copy;
  }

  return mapBodies(grammar, (body, { origin }) =>
    origin.kind === "builtin" && origin.name === "passed_token"
      ? choice(body.span, [...quotedTextsOf(grammar, facts), body])
      : withListEnds(body),
  );
}
