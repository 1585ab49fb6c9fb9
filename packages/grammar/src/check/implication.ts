// Whether one expression is sure to match wherever another does. Errs towards "no".
import { type Fact, solve } from "../analyze/fixed-point.js";
import { numberShapes } from "../analyze/shapes.js";
import { ASCII, type CharSet, covers, intersect } from "../core/char-set.js";
import type { Expr, Literal } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import { ruleNamed } from "../core/grammar.js";
import { countOf, type Term } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";
import type { Context } from "./context.js";

/** What is left to match. `skip` is the skipping before a token, and `unknown` stands for anything at all. */
type Todo = { readonly head: Head; readonly rest: Todo } | undefined;
type Head = Expr | { readonly kind: "skip"; readonly skip: string } | { readonly kind: "unknown" };

const UNKNOWN: Todo = { head: { kind: "unknown" }, rest: undefined };
const MOST_STEPS = 400;

export type Implies = (given: Expr, sure: Expr) => boolean;

/** With "matches or cuts", it is enough that `sure` gets as far as a cut, after which nothing else is tried. */
export function implication(context: Context, outcome: "matches" | "matches or cuts" = "matches"): Implies {
  const { grammar, facts } = context;
  const shapeOf = numberShapes();
  const isConditional = solve(grammar, { initial: false, step: conditional(context) }, facts.calls);
  const units = new Map<Literal, readonly Expr[] | undefined>();
  let stepsLeft = 0;

  const prepend = (heads: readonly Head[], rest: Todo): Todo =>
    heads.reduceRight<Todo>((after, head) => ({ head, rest: after }), rest);

  function unitsOf(literal: Literal): readonly Expr[] | undefined {
    if (!units.has(literal)) {
      const sets = grammar.input.kind === "tokens" ? undefined : spellingsOf(literal, grammar.input);
      const toClass = (set: CharSet): Expr => ({ kind: "class", span: literal.span, set, codePoints: false });
      units.set(literal, sets?.map(toClass));
    }
    return units.get(literal);
  }

  /** The parts that the head matches one after the other, if it is that simple. */
  function partsOf(head: Head): readonly Head[] | undefined {
    switch (head.kind) {
      case "literal":
        return unitsOf(head);
      case "token":
        return [{ kind: "skip", skip: head.skip }, head.expr];
      case "call":
        return facts.leftRecursive.has(head.rule) ? undefined : [ruleNamed(grammar, head.rule).body];
      case "sequence":
      case "slice":
      case "report":
      case "commit":
      case "trace":
      case "offset":
        return childrenOf(head);
      default:
        return undefined;
    }
  }

  function cannotFail(todo: Todo): boolean {
    for (let step = todo; step; step = step.rest) {
      const { head } = step;
      if (head.kind === "unknown" || (head.kind !== "skip" && facts.fallible(head))) return false;
    }
    return true;
  }

  function isAlike(a: Head, b: Head): boolean {
    if (a.kind === "unknown" || b.kind === "unknown") return false;
    if (a.kind === "skip" || b.kind === "skip") return a.kind === "skip" && b.kind === "skip" && a.skip === b.skip;
    if (a.kind === "class" && b.kind === "class") {
      if (shapeOf(a) === shapeOf(b)) return true;
      // Past the basic plane, or inside a surrogate pair, the two may not take the same number of units.
      const sameWidth = a.codePoints === b.codePoints || covers([[0, 0xd7ff]], a.set);
      return sameWidth && covers(b.beyondAscii ? intersect(b.set, ASCII) : b.set, a.set);
    }
    return a.kind === b.kind && shapeOf(a) === shapeOf(b) && !isConditional(b);
  }

  function holds(given: Todo, sure: Todo): boolean {
    if (!sure || cannotFail(sure)) return true;
    // A cut ends with its sequence, so what follows that may still fail in the ordinary way.
    if (outcome === "matches or cuts" && sure.head.kind === "commit" && cannotFail(sure.rest)) return true;
    if (!given || --stepsLeft < 0) return false;
    const [a, b] = [given.head, sure.head];
    if (isAlike(a, b)) return holds(given.rest, sure.rest);

    // Calls are opened last, which gives the other side the chance to come to the same call.
    const [aParts, bParts] = [partsOf(a), partsOf(b)];
    if (aParts && a.kind !== "call") return holds(prepend(aParts, given.rest), sure);
    if (bParts && b.kind !== "call") return holds(given, prepend(bParts, sure.rest));
    if (bParts && holds(given, prepend(bParts, sure.rest))) return true;
    if (aParts) return holds(prepend(aParts, given.rest), sure);

    if (a.kind === "choice") {
      return a.alternatives.length > 0 && a.alternatives.every((head) => holds({ head, rest: given.rest }, sure));
    }
    // With nothing after it that can fail, it does not matter which alternative matches, or how many turns.
    if (b.kind === "choice" && cannotFail(sure.rest)) {
      return b.alternatives.some((head) => holds(given, { head, rest: undefined }));
    }
    if (b.kind === "repeat" && countOf(b.min) === 1 && !b.max && cannotFail(sure.rest)) {
      return !facts.nullable(b.item) && holds(given, { head: b.item, rest: undefined });
    }
    if (a.kind === "repeat" && countOf(a.min)) return holds({ head: a.item, rest: UNKNOWN }, sure);
    if (a.kind === "verify") return holds({ head: a.expr, rest: given.rest }, sure);
    return (a.kind === "lookahead" || a.kind === "predicate") && holds(given.rest, sure);
  }

  return (given, sure) => {
    stepsLeft = MOST_STEPS;
    return holds({ head: given, rest: undefined }, { head: sure, rest: undefined });
  };
}

/** Whether the outcome may hang on more than the input. */
function conditional({ grammar, facts }: Context): (expr: Expr, of: Fact<boolean>) => boolean {
  const varies = (term: Term | undefined): boolean => term !== undefined && term.kind !== "constant";
  return (expr, of) => {
    if (childrenOf(expr).some((child) => of(child))) return true;
    switch (expr.kind) {
      case "predicate":
      case "window":
        return true;
      case "verify":
        return facts.effects(expr).acts;
      case "tag":
        return varies(expr.text);
      case "pattern":
        return varies(expr.source);
      case "repeat":
        return varies(expr.min) || varies(expr.max);
      case "call":
        // A built-in that is given nothing, such as `integer`, tests only what it has read.
        if (ruleNamed(grammar, expr.rule).origin.kind === "builtin" && expr.args.length === 0) return false;
        return of.ofRule(expr.rule);
      case "token":
        return of.ofRule(expr.skip);
      default:
        return false;
    }
  };
}
