// A specialized rule is a function of its own, so the labels that its arguments read must be passed to it.
import { read, type Term, type Variable } from "../core/terms.js";
import { mapSubterms } from "../core/traverse.js";
import { calleeOf, parameterOf } from "../resolve/lookup.js";
import type * as Tree from "../syntax/tree.js";
import { argumentKey } from "./argument-key.js";
import { namesUsedBy, parsedCode } from "./code.js";
import type { Closure, Scope, Value } from "./context.js";
import type { Numbering } from "./numbering.js";

/** Arguments with equal keys lower to the same code. */
export interface Captured<T> {
  readonly key: string;
  readonly inner: T;
}

/** Turns arguments into what the callee sees, collecting the parameters that this takes. */
export class Capture {
  readonly parameters: Variable[] = [];
  readonly args: Term[] = [];
  readonly #numbering: Numbering;
  readonly #indexes = new Map<Variable, number>();
  readonly #closures = new Map<Closure, Captured<Closure>>();

  constructor(numbering: Numbering) {
    this.#numbering = numbering;
  }

  addArgument(term: Term, parameter: Variable): Term {
    this.args.push(term);
    this.parameters.push(parameter);
    return read(parameter);
  }

  closure(closure: Closure): Captured<Closure> {
    const known = this.#closures.get(closure);
    if (known) return known;
    const { expression, scope } = closure;
    const free = freeNames(expression, scope);
    const text = scope.file.text.slice(expression.start, expression.end);
    const place = [scope.unit, scope.skipOf, text.includes("super") && scope.definition];
    const keys = [argumentKey(expression, scope.file), ...place.map((part) => this.#numbering.of(part))];
    const inner = <T>(
      named: ReadonlyMap<string, T>,
      used: Set<string>,
      capture: (one: T) => Captured<T>,
    ): Map<string, T> =>
      new Map(
        [...named]
          .filter(([name]) => used.has(name))
          .map(([name, one]) => {
            const captured = capture(one);
            keys.push(name, captured.key);
            return [name, captured.inner];
          }),
      );
    const parsers = inner(scope.parsers, free.parsers, (one) => this.closure(one));
    const values = inner(scope.values, free.values, (one) => this.#value(one));
    const key = `#${this.#numbering.of(JSON.stringify(keys))}`;
    const captured = { key, inner: { expression, key, scope: { ...scope, parsers, values } } };
    this.#closures.set(closure, captured);
    return captured;
  }

  #value(value: Value): Captured<Value> {
    const keys = [String(value.bytes)];
    const capture = (term: Term): Term => {
      if (term.kind !== "variable") {
        keys.push(
          term.kind === "constant"
            ? constantKey(term.value)
            : `${term.kind} ${term.kind === "evaluate" ? this.#numbering.of(term.routine) : ""}`,
        );
        return mapSubterms(term, capture);
      }
      const index = this.#indexes.get(term.variable) ?? this.parameters.length;
      this.#indexes.set(term.variable, index);
      keys.push(`$${index}`);
      const parameter = this.parameters[index];
      return parameter ? read(parameter) : this.addArgument(term, { name: term.variable.name });
    };
    const inner = { ...value, term: capture(value.term), inCode: value.inCode && capture(value.inCode) };
    return { key: keys.join(" "), inner };
  }
}

export function constantKey(value: unknown): string {
  return JSON.stringify(value) ?? "undefined";
}

/** May include labels that the expression defines itself. */
function freeNames(expression: Tree.Expression, scope: Scope): { parsers: Set<string>; values: Set<string> } {
  const parsers = new Set<string>();
  const values = new Set<string>();
  const code = (range: Tree.Range, form: "body" | "expression"): void => {
    for (const name of namesUsedBy(parsedCode(range, form, scope))) values.add(name);
  };

  function visit(node: Tree.Argument | null, asValue = false): void {
    switch (node?.kind) {
      case "choice":
        return node.alternatives.forEach((alternative) => visit(alternative));
      case "sequence":
        if (node.action) code(node.action, "body");
        return node.items.forEach((item) => visit(item.kind === "item" ? item.expression : null));
      case "text":
      case "and":
      case "not":
      case "optional":
        return visit(node.operand);
      case "repeat":
        [node.min, node.max].forEach((bound) => visit(bound, true));
        return [node.operand, node.separator].forEach((part) => visit(part));
      case "predicate":
        return code(node.code, "body");
      case "code":
        return code(node.code, "expression");
      case "reference": {
        const callee = node.args.length > 0 ? calleeOf(node, scope) : undefined;
        if (callee) node.args.forEach((arg, index) => visit(arg, parameterOf(callee, index).kind !== "parser"));
        else (asValue ? values : parsers).add(node.name.name);
        return;
      }
      default:
        return;
    }
  }

  visit(expression);
  return { parsers, values };
}
