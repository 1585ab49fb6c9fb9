// What an expression records at its two ends, as the descriptions that errors list. These are estimates. Wording only
// ever picks from what a parse has really recorded, so a wrong one makes a message longer or shorter, but never false.
import type { Facts } from "../analyze/facts.js";
import { type Fact, solve } from "../analyze/fixed-point.js";
import { neverMoves } from "../analyze/outcomes.js";
import { ASCII, type CharSet, covers, intersect } from "../core/char-set.js";
import type { Expectation, Expr, Repeat, Report } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";

export type Names = ReadonlySet<string>;

const NONE: Names = new Set();
const LETTERS: CharSet = [
  [0x41, 0x5a],
  [0x61, 0x7a],
];

export function union(sets: readonly Names[]): Names {
  const some = sets.filter((set) => set.size > 0);
  return some.length > 1 ? new Set(some.flatMap((set) => [...set])) : (some[0] ?? NONE);
}

/** Sorted, and without repeats. The runtime splits its lists at two spaces, so a name that would be split is left out. */
export function listOf(names: Iterable<string>): string[] {
  return [...new Set(names)].filter((name) => !/^ | {2}| $|^$/.test(name)).sort();
}

export function descriptionOf(expected: Expectation | undefined): string | undefined {
  if (expected?.text.kind !== "constant") return undefined;
  if (["message", "cause", "offset", "fallback"].includes(expected.type)) return undefined;
  return expected.type === "literal" ? JSON.stringify(expected.text.value) : String(expected.text.value);
}

export function isLabel(expr: Expr): expr is Report & { how: "label" } {
  return expr.kind === "report" && expr.how === "label";
}

/** Whether nothing that is recorded at its end, or further in, is seen outside it. */
export function isSilent(expr: Expr): boolean {
  return expr.kind === "lookahead" || (expr.kind === "report" && expr.how === "opaque");
}

function only(name: string | undefined): Names {
  return name === undefined ? NONE : new Set([name]);
}

type Step = (expr: Expr, of: Fact<Names>) => Names;

export class Expectations {
  /** What is recorded at its start if nothing there matches. */
  readonly first: Fact<Names>;
  /** The rules of which one match may be all that it consumes. */
  readonly whole: Fact<Names>;
  readonly #grammar: Grammar;
  readonly #facts: Facts;
  readonly #solved = new Map<string, Fact<Names>>();

  constructor(grammar: Grammar, facts: Facts) {
    this.#grammar = grammar;
    this.#facts = facts;
    this.first = this.#solve("first", (expr, of) => this.#first(expr, of));
    this.whole = this.#solve("whole", (expr, of) => this.#whole(expr, of));
  }

  /** The keywords that it can begin with, whatever names hide them. */
  keywords(expr: Expr): Names {
    return this.#solve("keywords", (node, of) => {
      if (node.kind === "call") return of.ofRule(node.rule);
      if (node.kind === "literal") return only(node.isKeyword ? node.text : undefined);
      return union(this.leading(node).map((child) => of(child)));
    })(expr);
  }

  /** What may be recorded at the end of a match: that which could have made it longer. */
  tails(expr: Expr): Names {
    return this.#solve("tails", (node, of) => this.#tails(node, of))(expr);
  }

  /** If it begins with a list that has no separator, what an item of that begins with. */
  turns(expr: Expr): Names {
    return this.#solve("turns", (node, of) => {
      if (node.kind === "call") return of.ofRule(node.rule);
      if (isSilent(node) || isLabel(node) || node.kind === "token") return NONE;
      if (node.kind === "repeat") return node.separator || node.item.kind === "class" ? NONE : this.#nextTurn(node);
      return union(this.leading(node).map((child) => of(child)));
    })(expr);
  }

  /** Whether what follows it is not tried where it fails. A line end is required, though it may match nothing. */
  isRequired(expr: Expr, first: Fact<Names> = this.first): boolean {
    if (!this.#facts.nullable(expr)) return true;
    return !neverMoves(expr) && this.#facts.fallible(expr) && first(expr).size > 0;
  }

  /** The children that are tried at its start. */
  leading(expr: Expr, first: Fact<Names> = this.first): readonly Expr[] {
    if (expr.kind === "lookahead" && expr.direction !== "ahead") return [];
    const children = childrenOf(expr);
    if (expr.kind === "choice") return children;
    if (expr.kind !== "sequence") return children.slice(0, 1);
    const last = children.findIndex((child) => this.isRequired(child, first));
    return last < 0 ? children : children.slice(0, last + 1);
  }

  #solve(name: string, step: Step): Fact<Names> {
    const known = this.#solved.get(name);
    if (known) return known;
    // What a rule has been given is kept, so that the search ends whatever the step does.
    const given = new Map<Expr, Names>([...this.#grammar.rules.values()].map(({ body }) => [body, NONE]));
    const growing: Step = (expr, of) => {
      const before = given.get(expr);
      const found = union([before ?? NONE, step(expr, of)]);
      if (before) given.set(expr, found);
      return found;
    };
    const property = { initial: NONE, step: growing, equal: (a: Names, b: Names) => a.size === b.size };
    const fact = solve(this.#grammar, property, this.#facts.calls);
    this.#solved.set(name, fact);
    return fact;
  }

  #first(expr: Expr, of: Fact<Names>): Names {
    if (expr.kind === "call") return of.ofRule(expr.rule);
    if (expr.kind === "literal" || expr.kind === "class") return only(descriptionOf(expr.expected));
    if (expr.kind === "report" && (expr.how === "label" || expr.how === "opaque")) {
      // A test such as `!a` is recorded only where it refuses something, and `eof` wherever something else stands.
      const isTest = neverMoves(expr) && expr.expected?.type !== "end";
      const isHeard = expr.how === "label" || this.#facts.fallible(expr);
      return isTest || !isHeard ? NONE : only(descriptionOf(expr.expected));
    }
    return union(this.leading(expr, of).map((child) => of(child)));
  }

  #whole(expr: Expr, of: Fact<Names>): Names {
    if (expr.kind === "call") return union([only(expr.rule), of.ofRule(expr.rule)]);
    if (isSilent(expr)) return NONE;
    if (expr.kind === "repeat") return (countOf(expr.min) ?? 0) <= 1 ? of(expr.item) : NONE;
    if (expr.kind !== "sequence") return union(this.leading(expr).map((child) => of(child)));
    const solid = childrenOf(expr).filter((child) => !this.#facts.nullable(child));
    return solid.length > 1 ? NONE : union((solid.length > 0 ? solid : childrenOf(expr)).map((child) => of(child)));
  }

  #tails(expr: Expr, of: Fact<Names>): Names {
    if (isSilent(expr)) return NONE;
    switch (expr.kind) {
      case "call":
        return union([of.ofRule(expr.rule), this.#leftSteps(expr.rule)]);
      case "repeat":
        return union([of(expr.item), this.#nextTurn(expr), ...(expr.separator ? [of(expr.separator)] : [])]);
      case "choice":
        return union([...expr.alternatives.map((one) => of(one)), this.#longerAlternatives(expr.alternatives)]);
      case "sequence": {
        const items = childrenOf(expr).filter((item) => !neverMoves(item));
        const last = items.findLastIndex((item) => !this.#facts.nullable(item));
        const before = items[last - 1];
        // `(name "=")? value` is tried much as `name "=" value / value` is.
        const isOption = before !== undefined && (before.kind === "repeat" || this.#facts.nullable(before));
        return union([
          ...items.slice(Math.max(last, 0)).map((item) => of(item)),
          ...items.slice(Math.max(last, 0) + 1).map((item) => this.first(item)),
          isOption ? this.#longerAlternatives(items.slice(last - 1, last + 1)) : NONE,
        ]);
      }
      default:
        return union(this.leading(expr).map((child) => of(child)));
    }
  }

  /** What the rules that call each other first, this one among them, go on with after such a call. */
  #leftSteps(rule: string): Names {
    const group = this.#facts.leftRecursive.get(rule) ?? [];
    return union(group.map((name) => this.#after(ruleNamed(this.#grammar, name).body, new Set(group), 0)));
  }

  #nextTurn({ item, separator, max }: Repeat): Names {
    if (max && countOf(max) === 1) return NONE;
    return union([this.first(separator ?? item), separator && !this.isRequired(separator) ? this.first(item) : NONE]);
  }

  /** In `term "+" sum / term`, the `"+"` is recorded at the end of a match of the second alternative. */
  #longerAlternatives(alternatives: readonly Expr[]): Names {
    const found: Names[] = [];
    let later = NONE;
    for (const alternative of alternatives.toReversed()) {
      if (later.size > 0) found.push(this.#after(alternative, later, 2), this.#afterLetters(alternative));
      later = union([later, this.whole(alternative)]);
    }
    return union(found);
  }

  /** What a token goes on with after letters, which may also be a name, as the `r` of `r"text"` may. */
  #afterLetters(expr: Expr): Names {
    return this.#solve("after letters", (node, of) => {
      if (node.kind === "call") return of.ofRule(node.rule);
      if (isSilent(node)) return NONE;
      const [head, next] = node.kind === "sequence" ? childrenOf(node).filter((item) => !neverMoves(item)) : [];
      const units = head && next ? intersect(this.#facts.first(head).units, ASCII) : [];
      if (head && next && units.length > 0 && covers(LETTERS, units))
        return union([this.first(head), this.first(next)]);
      return union(this.leading(node).map((child) => of(child)));
    })(expr);
  }

  /** What is recorded next, where the expression has begun with one of the rules. It looks into so many `calls`. */
  #after(expr: Expr, rules: Names, calls: number): Names {
    if (isSilent(expr)) return NONE;
    if (expr.kind === "call")
      return calls > 0 ? this.#after(ruleNamed(this.#grammar, expr.rule).body, rules, calls - 1) : NONE;
    const leading = this.leading(expr);
    const head = leading.at(-1);
    const inner = leading.map((child) => this.#after(child, rules, calls));
    if (!head || ![...this.whole(head)].some((rule) => rules.has(rule))) return union(inner);
    if (expr.kind === "repeat") return union([...inner, this.#nextTurn(expr)]);
    const rest = expr.kind === "sequence" ? this.first({ ...expr, items: expr.items.slice(leading.length) }) : NONE;
    return union([...inner, rest]);
  }
}
