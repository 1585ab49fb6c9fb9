// Reads one action for `unfold-actions.ts`.
import type { CallExpression, Node, ObjectExpression } from "@babel/types";
import { termActs } from "../analyze/effects.js";
import type { Facts } from "../analyze/facts.js";
import { isNamed } from "../code/functions.js";
import { constantIn, returnedExpression } from "../code/inspect.js";
import type { Expr, Item, Sequence } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { constant, type Evaluate, type Fields, read, type Term, type Variable } from "../core/terms.js";
import { readCounts } from "../core/variables.js";
import {
  asEntries,
  asNumber,
  asPieces,
  asText,
  NUMBER_READERS,
  numberFormula,
  type NumberReader,
  startingWith,
} from "./fuse-values.js";

/** The term for an action that stands in `around`, with the items that it then needs, if that is any faster. */
export function unfold(
  action: Term | undefined,
  around: Sequence,
  grammar: Grammar,
  facts: Facts,
): { items: Item[]; result: Term } | undefined {
  if (action?.kind !== "evaluate" || action.routine.noticeable) return undefined;
  const unfolding = new Unfolding(action, around, grammar, facts);
  const result = unfolding.result();
  return result && { items: unfolding.items, result };
}

/** Each method gives `undefined` for what it cannot put as a term. */
class Unfolding {
  readonly items: Item[];
  readonly #action: Evaluate;
  readonly #around: Sequence;
  readonly #grammar: Grammar;
  readonly #facts: Facts;
  readonly #labels: Map<string, Term | undefined>;
  /** The variables that the code has read so far, and those among them whose items were changed. */
  readonly #read: Variable[] = [];
  readonly #fused: Variable[] = [];
  #gains = false;

  constructor(action: Evaluate, around: Sequence, grammar: Grammar, facts: Facts) {
    this.items = [...around.items];
    this.#action = action;
    this.#around = around;
    this.#grammar = grammar;
    this.#facts = facts;
    this.#labels = new Map(action.routine.parameters.map((name, index) => [name, action.args[index]]));
  }

  result(): Term | undefined {
    const { routine, applyTo } = this.#action;
    const node = returnedExpression(routine.code);
    const term = applyTo ? this.#applied(node, applyTo) : this.#term(node);
    const isReadOnce = (variable: Variable): boolean =>
      this.#read.filter((other) => other === variable).length === 1 && readCounts(this.#around).get(variable) === 1;
    return this.#gains && this.#fused.every(isReadOnce) ? term : undefined;
  }

  /** For the function of `map` and the like. */
  #applied(callee: Node | undefined, args: readonly Term[]): Term | undefined {
    if (args.some(termActs)) return undefined;
    const reader = this.#reader(callee);
    if (reader && args.length === 1) return this.#fuse(args[0], "number", (expr) => asNumber(reader, expr));
    if (callee?.type !== "ArrowFunctionExpression" || callee.async) return undefined;
    for (const [index, parameter] of callee.params.entries()) {
      if (parameter.type !== "Identifier" || parameter.typeAnnotation) return undefined;
      this.#labels.set(parameter.name, args[index]);
    }
    return this.#term(callee.body);
  }

  #term(node: Node | null | undefined): Term | undefined {
    if (!node) return undefined;
    if (node.type === "Identifier" && this.#labels.has(node.name)) return this.#use(this.#label(node));
    if (node.type === "ArrayExpression") return this.#array(node.elements);
    if (node.type === "ObjectExpression") return this.#object(node);
    if (node.type === "CallExpression") return this.#join(node) ?? this.#number(node) ?? this.#fromEntries(node);
    if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression") return this.#term(node.expression);
    const known = constantIn(node);
    return known && constant(known.value);
  }

  #label(node: Node | undefined): Term | undefined {
    return node?.type === "Identifier" ? this.#labels.get(node.name) : undefined;
  }

  /** Only a variable or a constant is the same wherever it is put. */
  #use(term: Term | undefined): Term | undefined {
    if (term?.kind === "variable") this.#read.push(term.variable);
    return term?.kind === "variable" || term?.kind === "constant" ? term : undefined;
  }

  #reader(node: Node | undefined): NumberReader | undefined {
    const reader = NUMBER_READERS.find((name) => node?.type === "Identifier" && node.name === name);
    return reader && this.#isGlobal(reader) && this.#grammar.input.kind === "text" ? reader : undefined;
  }

  #isGlobal(global: string): boolean {
    const inModule = this.#grammar.scopes.flatMap((scope) => scope.blocks).flatMap((block) => block.references);
    return !this.#labels.has(global) && !inModule.some(({ name, declares }) => name === global && declares);
  }

  /** Where the action's match starts, if the node is a call of the helper. */
  #startFor(helper: "text" | "range", node: Node | undefined): Term | undefined {
    const callee = node?.type === "CallExpression" && node.arguments.length === 0 ? node.callee : undefined;
    const isHelper = this.#action.routine.helpers.includes(helper) && !this.#labels.has(helper);
    return isHelper && callee?.type === "Identifier" && callee.name === helper ? this.#action.start : undefined;
  }

  /** With `callsBack`, it may run the user's code, such as a getter. */
  #formula(text: string, args: Record<string, Term>, callsBack = false): Evaluate {
    const term = formula(text, args, this.#action.routine.span, this.#action.routine.owner);
    this.#gains = true;
    return { ...term, routine: { ...term.routine, callsBack } };
  }

  /** Changes the item that has the label, and gives its new value. */
  #fuse(
    label: Term | undefined,
    name: string,
    change: (expr: Expr, index: number) => Expr | undefined,
  ): Term | undefined {
    if (label?.kind !== "variable") return undefined;
    const index = this.items.findIndex((item) => item.variable === label.variable);
    const item = this.items[index];
    const expr = item && change(item.expr, index);
    if (!expr) return undefined;
    const variable = { name };
    this.items[index] = { expr, variable };
    this.#use(label);
    this.#fused.push(label.variable);
    this.#gains = true;
    return read(variable);
  }

  #array(elements: readonly (Node | null)[]): Term | undefined {
    const last = elements.at(-1);
    const tail = last?.type === "SpreadElement" ? last.argument : undefined;
    const heads = (tail ? elements.slice(0, -1) : elements).map((element) => this.#term(element));
    if (!heads.every((head) => head !== undefined)) return undefined;
    this.#gains = true;
    if (!tail) return { kind: "tuple", items: heads };
    return this.#fuse(this.#label(tail), "items", (expr, index) => {
      const isKnownBefore = (head: Term): boolean =>
        head.kind === "variable"
          ? !this.items.slice(index).some((item) => item.variable === head.variable)
          : head.kind === "constant";
      return heads.every(isKnownBefore) ? startingWith(heads, expr) : undefined;
    });
  }

  /** The label in `label.join("")`, over text. */
  #joined(node: Node | undefined): Term | undefined {
    if (node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
    const { object, property, computed } = node.callee;
    const isJoin = !computed && property.type === "Identifier" && property.name === "join";
    const hasNoGlue = node.arguments.length === 1 && constantIn(node.arguments[0])?.value === "";
    return isJoin && hasNoGlue && this.#grammar.input.kind === "text" ? this.#label(object) : undefined;
  }

  #join(node: CallExpression): Term | undefined {
    const label = this.#joined(node);
    const text = this.#fuse(label, "text", (expr) => asText(expr, this.#grammar));
    const pieces = text ? undefined : this.#fuse(label, "pieces", asPieces);
    return pieces ? this.#formula("$joined(pieces)", { pieces }, true) : text;
  }

  #fromEntries({ callee, arguments: [list, ...others] }: CallExpression): Term | undefined {
    if (callee.type !== "MemberExpression" || callee.computed || others.length > 0) return undefined;
    if (!isNamed(callee.object, "Object") || !isNamed(callee.property, "fromEntries") || !this.#isGlobal("Object"))
      return undefined;
    const entries = this.#fuse(this.#label(list), "entries", (expr) => asEntries(expr, this.#grammar, this.#facts));
    return entries && this.#formula("$fromEntries(entries)", { entries }, true);
  }

  #number({ callee, arguments: [text, ...others] }: CallExpression): Term | undefined {
    const reader = this.#reader(callee);
    const isDecimal = others.length === 0 || (others.length === 1 && constantIn(others[0])?.value === 10);
    if (!reader || !isDecimal) return undefined;
    const start = this.#startFor("text", text);
    if (start) return reader === "parseInt" ? undefined : this.#formula(numberFormula(reader), { start });
    const joined = this.#joined(text);
    return this.#fuse(joined ?? this.#label(text), "number", (expr) => {
      const slice = joined ? asText(expr, this.#grammar) : expr;
      return slice && asNumber(reader, slice);
    });
  }

  #object({ properties }: ObjectExpression): Term | undefined {
    const parts: Term[] = [{ kind: "fields", fields: [] }];
    // Written in place, it needs no function and no types.
    this.#gains = true;
    for (const property of properties) {
      const part = this.#part(property);
      const previous = parts.at(-1);
      if (!part) return undefined;
      if (part.kind === "fields" && previous?.kind === "fields") parts[parts.length - 1] = merged(previous, part);
      else parts.push(part);
    }
    return parts.reduce((target, source) => this.#formula("$spread(target, source)", { target, source }, true));
  }

  /** What the property adds: fields, if they are known, or else a value to spread. */
  #part(property: ObjectExpression["properties"][number]): Term | undefined {
    if (property.type === "SpreadElement") return this.#spread(property.argument);
    if (property.type !== "ObjectProperty" || property.computed || property.key.type !== "Identifier") return undefined;
    const { name } = property.key;
    const value = name === "__proto__" ? undefined : this.#term(property.value);
    return value && { kind: "fields", fields: [{ name, value }] };
  }

  #spread(source: Node): Term | undefined {
    const start = this.#startFor("range", source);
    if (start) {
      const fields = [
        { name: "start", value: this.#formula("$origin($run, Math.min(start, $pos))", { start }) },
        { name: "end", value: this.#formula("$origin($run, $pos)", {}) },
      ];
      return { kind: "fields", fields };
    }
    const label = this.#label(source);
    if (label?.kind !== "fields") return this.#use(label);
    this.#gains = true;
    return label.fields.every((field) => this.#use(field.value)) ? label : undefined;
  }
}

/** A name that comes twice keeps its first place and its last value. */
function merged(first: Fields, second: Fields): Fields {
  const byName = new Map([...first.fields, ...second.fields].map((field) => [field.name, field]));
  return { kind: "fields", fields: [...byName.values()] };
}
