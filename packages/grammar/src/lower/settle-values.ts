// Whether something has a value may hang on rules that are lowered later, or on itself. So lowering assumes that
// everything has one, and this takes out those that do not exist.
import { type Fact, solve } from "../analyze/fixed-point.js";
import { sequence } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { constant, type Constant, read, type Term, type Variable } from "../core/terms.js";
import { rewrite } from "../core/traverse.js";

export class TentativeValues {
  readonly #sources = new Map<Term, Expr>();

  /** The `null` of an option, which goes if what is optional has no value. */
  absent(optional: Expr): Constant {
    const term = constant(null);
    this.#sources.set(term, optional);
    return term;
  }

  /** Reads a variable bound to `source`. As a sequence's result, or in its tuple or object, this goes if that has no value. */
  read(variable: Variable, source: Expr): Term {
    const term = read(variable);
    this.#sources.set(term, source);
    return term;
  }

  /** `expr` between other items, as a sequence with its value. */
  around(before: Parameters<typeof sequence>[1], expr: Expr, after: readonly Expr[] = []): Expr {
    if (before.length + after.length === 0) return expr;
    const variable = { name: "value" };
    return sequence(expr.span, [...before, { expr, variable }, ...after], this.read(variable, expr));
  }

  settle(rules: ReadonlyMap<string, Rule>): Map<string, Rule> {
    const hasValue = solve({ rules }, { initial: false, step: (expr, of) => this.#hasValue(expr, of) });
    const settleNode = (node: Expr): Expr => {
      if (node.kind === "sequence") return { ...node, result: this.#result(node.result, hasValue) };
      if (node.kind === "repeat" && node.collect === "array" && !hasValue(node.item))
        return { ...node, collect: "nothing" };
      return node;
    };
    return new Map(
      [...rules].map(([name, rule]) => [
        name,
        { ...rule, body: rewrite(rule.body, settleNode), hasValue: hasValue.ofRule(name) },
      ]),
    );
  }

  #result(result: Term | undefined, hasValue: Fact<boolean>): Term | undefined {
    const exists = (term: Term): boolean => {
      const source = this.#sources.get(term);
      return !source || hasValue(source);
    };
    if (result?.kind === "fields") return { ...result, fields: result.fields.filter(({ value }) => exists(value)) };
    if (result?.kind !== "tuple") return result && exists(result) ? result : undefined;
    const items = result.items.filter(exists);
    const isLoose = result.items.some((item) => this.#sources.has(item));
    return isLoose && items.length < 2 ? items[0] : { kind: "tuple", items };
  }

  #hasValue(expr: Expr, of: Fact<boolean>): boolean {
    switch (expr.kind) {
      case "literal":
      case "class":
      case "tag":
      case "pattern":
      case "offset":
      case "slice":
      case "recover":
        return true;
      case "predicate":
      case "assign":
        return false;
      case "call":
        return of.ofRule(expr.rule);
      case "sequence":
        return this.#result(expr.result, of) !== undefined;
      case "choice":
        return expr.alternatives.some((alternative) => of(alternative));
      case "repeat":
        return expr.collect === "array" ? of(expr.item) : expr.collect !== "nothing";
      case "lookahead":
        return expr.direction === "ahead" && of(expr.expr);
      case "window":
        return of(expr.inner);
      case "token":
      case "verify":
      case "report":
      case "commit":
      case "backtrack":
      case "with":
      case "trace":
        return of(expr.expr);
    }
  }
}
