// A thread is what is left of one way through the grammar: a stack of expressions to match, without values or order
// of preference. Skipping is left out.
import { ANY_CHAR } from "../../core/char-set.js";
import type { Expr, Literal, Repeat } from "../../core/expressions.js";
import { spellingsOf } from "../../core/folding.js";
import { type Grammar, ruleNamed } from "../../core/grammar.js";
import { constant, countOf } from "../../core/terms.js";
import { childrenOf } from "../../core/traverse.js";
import type { Facts } from "../facts.js";
import { type Fact, solve } from "../fixed-point.js";
import { type Mask, openingsOf } from "../openings.js";
import { outlineOf } from "../pattern.js";

/** The most that an expression may call. */
export const Calls = { none: 0, rules: 1, recursiveRules: 2 } as const;

interface Summary {
  readonly id: number;
  readonly opening: Mask;
  /** The rule whose end the thread can reach without consuming anything. Its callers add to `opening`. */
  readonly opensInto: string | undefined;
  readonly calls: number;
}

export type Goal = Summary & { readonly kind: "match"; readonly expr: Expr; readonly rest: Thread };

export type Thread =
  Goal | (Summary & { readonly kind: "end" }) | (Summary & { readonly kind: "return"; readonly rule: string });

export class Threads {
  /** The end of an attempt that a fatal failure leaves, and of one that makes it an ordinary failure. */
  readonly end: Thread = { kind: "end", id: 0, opening: 0n, opensInto: undefined, calls: Calls.none };
  readonly endOfTrial: Thread = { ...this.end, id: 1 };
  readonly calls: Fact<number>;
  readonly openings: Fact<Mask>;

  readonly #grammar: Grammar;
  readonly #facts: Facts;
  readonly #goals = new Map<Expr, Map<Thread, Goal>>();
  readonly #parts = new Map<Expr, readonly Expr[]>();
  readonly #insideWord = new Set<Expr>();
  #count = 2;

  constructor(grammar: Grammar, facts: Facts) {
    this.#grammar = grammar;
    this.#facts = facts;
    this.openings = openingsOf(grammar, facts);
    const step = (expr: Expr, of: Fact<number>): number => {
      if (expr.kind !== "call") return childrenOf(expr).reduce((most, child) => Math.max(most, of(child)), 0);
      return facts.recursive.has(expr.rule) ? Calls.recursiveRules : Math.max(Calls.rules, of.ofRule(expr.rule));
    };
    this.calls = solve(grammar, { initial: Calls.none, step }, facts.calls);
  }

  /** Goes on in every caller of the rule. */
  returnFrom(rule: string): Thread {
    return { kind: "return", rule, id: this.#count++, opening: 0n, opensInto: rule, calls: Calls.recursiveRules };
  }

  /** An expression that is on the stack already gives the thread from there, which keeps their number finite. */
  push(expr: Expr, rest: Thread): Goal {
    const byRest = this.#goals.get(expr) ?? new Map<Thread, Goal>();
    const known = byRest.get(rest) ?? (byRest.size > 0 ? findOnStack(expr, rest) : undefined);
    const mayBeEmpty = this.#facts.nullable(expr);
    const goal = known ?? {
      kind: "match",
      expr,
      rest,
      id: this.#count++,
      opening: mayBeEmpty ? this.openings(expr) | rest.opening : this.openings(expr),
      opensInto: mayBeEmpty ? rest.opensInto : undefined,
      calls: Math.max(this.calls(expr), rest.calls),
    };
    this.#goals.set(expr, byRest.set(rest, goal));
    return goal;
  }

  pushAll(exprs: readonly Expr[], rest: Thread): Thread {
    return exprs.reduceRight<Thread>((after, expr) => this.push(expr, after), rest);
  }

  /** What follows a turn of the repetition. */
  afterTurn(expr: Repeat, rest: Thread): Thread {
    if (expr.max && countOf(expr.max) === 1) return rest;
    if (!expr.separator && countOf(expr.min) === 0 && !expr.max) return this.push(expr, rest);
    const laterTurns = this.#partsOf(expr, () => {
      const items = (expr.separator ? [expr.separator, expr.item] : [expr.item]).map((part) => ({ expr: part }));
      const isRun = !expr.separator && expr.item.kind === "class";
      const item: Expr = isRun ? { ...expr.item } : { kind: "sequence", span: expr.span, items };
      return [{ kind: "repeat", span: expr.span, item, min: constant(0), collect: "nothing" }];
    });
    return this.pushAll(laterTurns, rest);
  }

  /** Whether it consumes one character, byte or token. */
  isUnit(expr: Expr): boolean {
    if (expr.kind !== "literal") return expr.kind === "class";
    return this.#grammar.input.kind === "tokens" && expr.units.length > 0;
  }

  /** Whether it goes on with a literal or a run of characters, so that nothing is skipped before it. */
  isInsideWord(expr: Expr): boolean {
    return this.#insideWord.has(expr);
  }

  /** The ways to go on from a goal that is not a unit, without consuming anything. */
  expand({ expr, rest }: Goal): Thread[] {
    switch (expr.kind) {
      case "literal":
        return [this.pushAll(this.#unitsOf(expr), rest)];
      case "tag":
      case "pattern":
        return [this.push(outlineOf(expr), rest)];
      case "call":
        return [this.push(ruleNamed(this.#grammar, expr.rule).body, rest)];
      case "choice":
        return expr.alternatives.map((alternative) => this.push(alternative, rest));
      case "repeat": {
        if (expr.item.kind === "class" && !countOf(expr.min)) this.#insideWord.add(expr.item);
        const turn = this.push(expr.item, this.afterTurn(expr, rest));
        return countOf(expr.min) ? [turn] : [turn, rest];
      }
      case "lookahead":
        return expr.direction === "behind" ? [rest] : [rest, this.push(expr.expr, this.endOfTrial)];
      case "backtrack":
        return [this.push(expr.expr, rest === this.end ? this.endOfTrial : rest)];
      case "recover":
        return [this.push(expr.expr, rest === this.end ? this.endOfTrial : rest), this.push(expr.resume, rest)];
      case "window":
        // Each window has entries of its own, so no table could share what is parsed inside.
        return [this.push(expr.outer, rest)];
      default:
        return [this.pushAll(childrenOf(expr), rest)];
    }
  }

  #unitsOf(literal: Literal): readonly Expr[] {
    return this.#partsOf(literal, () => {
      const sets = spellingsOf(literal, this.#grammar.input) ?? literal.units.map(() => ANY_CHAR);
      const units = sets.map((set): Expr => ({ kind: "class", span: literal.span, set, codePoints: false }));
      for (const unit of units.slice(1)) this.#insideWord.add(unit);
      return units;
    });
  }

  /** Threads are compared by identity, so the nodes made for an expression are made once. */
  #partsOf(expr: Expr, make: () => readonly Expr[]): readonly Expr[] {
    const parts = this.#parts.get(expr) ?? make();
    this.#parts.set(expr, parts);
    return parts;
  }
}

function findOnStack(expr: Expr, thread: Thread): Goal | undefined {
  for (let goal = thread; "rest" in goal; goal = goal.rest) if (goal.expr === expr) return goal;
  return undefined;
}
