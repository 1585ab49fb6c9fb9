// Among the operators of one `precedence` that could stand at a place, the longest wins. So where `&&` is an operator,
// `"&"` becomes `!"&&" "&"`. A rule that needs such a change is copied, as it may have other callers.
import { type Fact, solve } from "../analyze/fixed-point.js";
import { callGraph, cyclesOf } from "../analyze/graph.js";
import { leftChildrenOf } from "../analyze/left-recursion.js";
import { neverMoves, nullable as canBeEmpty } from "../analyze/outcomes.js";
import { choice, lookahead, sequence } from "../core/build.js";
import { contains } from "../core/char-set.js";
import type { CharClass, Expr, Item, Literal } from "../core/expressions.js";
import { type InputKind, type Rule, ruleNamed } from "../core/grammar.js";
import { read, type Term } from "../core/terms.js";
import { childrenOf, mapChildren, mapSubterms, mapTerms, nodesOf, rewrite, termsOf } from "../core/traverse.js";
import { freeVariables, freshCopy } from "../core/variables.js";
import { unitsAsText } from "./word-shape.js";

/** The text that an operator begins with. */
interface Sign {
  readonly text: Literal | CharClass;
  /** The rest of the operator. */
  readonly rest: readonly Expr[];
  /** Whether something before or around it may refuse it. */
  readonly isConditional: boolean;
}

const WRAPPERS: readonly Expr["kind"][] = ["token", "slice", "report", "commit", "backtrack", "trace"];

export function preferLongestOperators(rules: Map<string, Rule>, input: InputKind): Map<string, Rule> {
  const tables = [...rules.values()].filter((rule) => operatorsOf(rule).length > 0);
  if (input.kind === "tokens" || tables.length === 0) return rules;
  const operators = new Operators(rules);
  for (const table of tables) operators.preferLongestIn(table);
  return operators.rules;
}

function operatorsOf({ origin, body }: Rule): Item[] {
  if (origin.kind !== "part") return [];
  return nodesOf(body).flatMap((node) => (node.kind === "sequence" ? node.items.filter((item) => item.operator) : []));
}

class Operators {
  readonly rules: Map<string, Rule>;
  readonly #nullable: Fact<boolean>;
  readonly #recursive: ReadonlySet<string>;

  constructor(rules: ReadonlyMap<string, Rule>) {
    const calls = callGraph({ rules });
    this.rules = new Map(rules);
    // A copy is only made of a rule that consumes something, which is what this says of a rule that it does not know.
    this.#nullable = solve({ rules }, canBeEmpty, calls);
    this.#recursive = new Set(cyclesOf(calls).flat());
  }

  preferLongestIn(table: Rule): void {
    const items = operatorsOf(table);
    const signs = new Map(items.map((item) => [item, this.#signsOf(item.expr)]));
    const rewritten = new Map(
      items.map((item) => {
        const rivals = items
          .filter((other) => other.operator === item.operator)
          .flatMap((other) => signs.get(other) ?? []);
        const own = signs.get(item) ?? [];
        let index = 0;
        const unlessLonger = (sign: Sign): Expr => {
          // An earlier alternative that is nothing but its text has had its chance.
          const earlier = own.slice(0, index++).filter(({ rest }) => rest.length === 0);
          return this.#unlessLonger(
            sign,
            rivals.filter((rival) => !earlier.includes(rival)),
          );
        };
        return [item.variable, this.#mapSigns(item.expr, [], false, unlessLonger, [])];
      }),
    );
    const body = rewrite(table.body, (node) => {
      if (node.kind !== "sequence") return node;
      return {
        ...node,
        items: node.items.map((item) =>
          item.operator ? { ...item, expr: rewritten.get(item.variable) ?? item.expr } : item,
        ),
      };
    });
    this.rules.set(table.name, { ...table, body });
  }

  #signsOf(operator: Expr): Sign[] {
    const signs: Sign[] = [];
    this.#mapSigns(operator, [], false, (sign) => (signs.push(sign), sign.text), []);
    return signs;
  }

  /** Gives the very same expression if `change` changes nothing. `callers` end a cycle of rules. */
  #mapSigns(
    expr: Expr,
    rest: readonly Expr[],
    isConditional: boolean,
    change: (sign: Sign) => Expr,
    callers: readonly string[],
  ): Expr {
    const inner = (child: Expr, after = rest, conditional = isConditional): Expr =>
      this.#mapSigns(child, after, conditional, change, callers);
    const children = childrenOf(expr);
    let changed = children;
    if (expr.kind === "literal" || expr.kind === "class") return change({ text: expr, rest, isConditional });
    if (expr.kind === "call" && !callers.includes(expr.rule)) {
      const rule = ruleNamed(this, expr.rule);
      const body = this.#mapSigns(rule.body, rest, isConditional, change, [...callers, expr.rule]);
      return body === rule.body ? expr : { ...expr, rule: this.#addCopy(rule, body) };
    }
    if (expr.kind === "sequence") {
      // What may be left out in front, such as whitespace, is no part of the operator.
      const first = children.findIndex((child) => !this.#nullable(child));
      const conditional = isConditional || children.slice(0, first).some((child) => neverMoves(child) && isTest(child));
      changed = children.map((child, index) =>
        index === first ? inner(child, [...children.slice(first + 1), ...rest], conditional) : child,
      );
    } else if (expr.kind === "choice" || WRAPPERS.includes(expr.kind)) changed = children.map((child) => inner(child));
    else if (expr.kind === "verify" || expr.kind === "with") changed = [inner(expr.expr, rest, true)];
    let index = 0;
    return changed.every((child, at) => child === children[at])
      ? expr
      : mapChildren(expr, (child) => changed[index++] ?? child);
  }

  #unlessLonger({ text, rest }: Sign, rivals: readonly Sign[]): Expr {
    const tests = rivals.flatMap((rival) => {
      const next = unitAfter(text, rival.text);
      return next === undefined || this.#dealsWith(rest, next) ? [] : (testOf(rival) ?? []);
    });
    if (tests.length === 0) return text;
    const variable = { name: "value" };
    const notLonger = lookahead(
      text.span,
      "not",
      rewrite(choice(text.span, tests), (node) => ({ ...node, span: text.span })),
    );
    return sequence(text.span, [notLonger, { expr: text, variable }], read(variable));
  }

  /** Whether the rest of an operator may itself take that unit, as in `$("<" "="?)`, or refuses it already. */
  #dealsWith(rest: readonly Expr[], unit: number): boolean {
    const mayBegin = (expr: Expr): boolean => {
      if (expr.kind === "literal") return expr.units[0] === unit;
      if (expr.kind === "class") return contains(expr.set, unit);
      if (expr.kind !== "call") return leftChildrenOf(expr, this.#nullable).some(mayBegin);
      // A rule that nests, as an operand does, begins a token of its own.
      return !this.#recursive.has(expr.rule) && mayBegin(ruleNamed(this, expr.rule).body);
    };
    const [first] = rest;
    return first !== undefined && mayBegin(sequence(first.span, rest));
  }

  /** Code is typed once for each place where it stands, so the copy gets its own. */
  #addCopy(rule: Rule, body: Expr): string {
    let name = `${rule.name}$operator`;
    for (let count = 2; this.rules.has(name); count++) name = `${rule.name}$operator$${count}`;
    const parameters = rule.parameters.map((parameter) => ({ ...parameter }));
    const passed = new Map(
      rule.parameters.map((parameter, index) => [parameter, read(parameters[index] ?? parameter)]),
    );
    const ownCode = (term: Term): Term =>
      mapSubterms(term.kind === "evaluate" ? { ...term, routine: { ...term.routine } } : term, ownCode);
    const copy = rewrite(freshCopy(body, passed), (node) => mapTerms(node, ownCode));
    this.rules.set(name, { ...rule, name, parameters, body: copy, origin: { ...rule.origin, exportsType: false } });
    return name;
  }
}

/** The unit with which `longer` goes on, if it begins with `text` and is longer. */
function unitAfter(text: Sign["text"], longer: Sign["text"]): number | undefined {
  if (longer.kind !== "literal") return undefined;
  if (text.kind === "class") return contains(text.set, longer.units[0] ?? -1) ? longer.units[1] : undefined;
  const fold = (literal: Literal): string =>
    (text.folding ?? longer.folding) ? unitsAsText(literal).toLowerCase() : unitsAsText(literal);
  return fold(longer).startsWith(fold(text)) ? longer.units[text.units.length] : undefined;
}

function isTest(expr: Expr): boolean {
  return nodesOf(expr).some((node) => node.kind === "predicate" || node.kind === "lookahead");
}

/** Matches where the sign stands, with the tests that come right after it. Gives nothing if it takes code to tell. */
function testOf({ text, rest, isConditional }: Sign): Expr | undefined {
  const firstToMove = rest.findIndex((part) => !neverMoves(part));
  const test = sequence(text.span, [text, ...(firstToMove < 0 ? rest : rest.slice(0, firstToMove)).filter(isTest)]);
  const hasCode = nodesOf(test)
    .flatMap(termsOf)
    .some((term) => term.kind === "evaluate" || term.kind === "state");
  return isConditional || hasCode || freeVariables(test).length > 0 ? undefined : freshCopy(test);
}
