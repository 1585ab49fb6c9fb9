// Reads a group of rules that call each other first as a chain: a base, then one tail after another. In
//
//   prefix   = variable / call
//   variable = prefix "." name / name
//   call     = prefix "()"
//
// `name` is a base, and `"." name` and `"()"` are tails. Each is a link, and belongs to the rule that it stands in. A
// rule gives the matches that end in a link of its own, or of a rule that it passes on, as `prefix` does the others.
import type { Facts } from "../analyze/facts.js";
import { leftCallsOf } from "../analyze/left-recursion.js";
import type { Expr, Report } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { Steps } from "./left-steps.js";

export interface Link {
  readonly owner: string;
  /** For a tail, the rule whose match it follows. */
  readonly after: string | undefined;
  /** Alternatives that stand next to each other, and have the two above in common. */
  readonly alternatives: [Expr, ...Expr[]];
}

export interface Chain {
  readonly steps: Steps;
  /** In the order in which the rule that the chain was read from comes to them, as far as it passes them on. */
  readonly links: readonly Link[];
  /** For each rule, those whose links can end a match of it. */
  readonly ends: ReadonlyMap<string, readonly string[]>;
  /** The names that the rules have in errors. */
  readonly labels: ReadonlyMap<string, Report>;
  /** Whether each rule has its tails before the rules that it passes on. */
  readonly hasTailsFirst: boolean;
}

/**
 * Gives nothing unless every link consumes something, each rule has its bases last, and no rule passes another on in
 * two ways, or itself.
 */
export function chainOf(members: readonly Rule[], first: Rule, facts: Facts): Chain | undefined {
  const names = new Set(members.map((rule) => rule.name));
  const steps = new Steps();
  const labels = new Map<string, Report>();
  /** A string names a rule that is passed on. */
  const parts = new Map<string, (Link | string)[]>();
  let hasTailsFirst = true;

  function partOf(alternative: Expr, owner: string): Link | string | undefined {
    if (!leftCallsOf(alternative, facts.nullable).some((call) => names.has(call.rule)))
      return facts.nullable(alternative) ? undefined : { owner, after: undefined, alternatives: [alternative] };
    if (alternative.kind === "call") return alternative.rule;
    const step = steps.split(alternative);
    if (!step || !names.has(step.head.rule) || facts.nullable(step.tail)) return undefined;
    return { owner, after: step.head.rule, alternatives: [step.tail] };
  }

  for (const { name, body, parameters } of members) {
    if (parameters.length > 0) return undefined;
    const label = body.kind === "report" && body.how === "label" ? body : undefined;
    if (label) labels.set(name, label);
    const inner = label?.expr ?? body;
    const own: (Link | string)[] = [];
    for (const alternative of inner.kind === "choice" ? inner.alternatives : [inner]) {
      const [last, part] = [own.at(-1), partOf(alternative, name)];
      if (part === undefined || (isBase(last) && !isBase(part))) return undefined;
      if (typeof last === "string" && typeof part === "object" && !isBase(part)) hasTailsFirst = false;
      if (typeof last === "object" && typeof part === "object" && last.after === part.after)
        last.alternatives.push(...part.alternatives);
      else own.push(part);
    }
    parts.set(name, own);
  }

  const ends = new Map<string, readonly string[]>();
  for (const name of names) {
    const found = [name];
    for (const one of found) {
      found.push(...(parts.get(one) ?? []).filter((part) => typeof part === "string"));
      if (new Set(found).size < found.length) return undefined;
    }
    ends.set(name, found);
  }
  const linksOf = (name: string): Link[] =>
    (parts.get(name) ?? []).flatMap((part) => (typeof part === "string" ? linksOf(part) : [part]));
  return { steps, links: [...new Set([first.name, ...names].flatMap(linksOf))], ends, labels, hasTailsFirst };
}

function isBase(part: Link | string | undefined): boolean {
  return typeof part === "object" && part.after === undefined;
}
