// Turns the commonest actions that engines run slowly into terms: those with `[head, ...tail]`, `Number(digits)` or a
// spread in an object.
//
// Precondition: the action returns one expression, made of nothing but those, labels, constants, arrays and objects.
// A label whose item is changed is read nowhere else. The standard globals are as the language defines them.
import type { CallExpression, Node, ObjectExpression } from "@babel/types";
import { constantIn, returnedExpression } from "../code/inspect.js";
import type { Expr, Item, Sequence } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import type { Grammar } from "../core/grammar.js";
import { constant, type Evaluate, type Fields, read, type Term } from "../core/terms.js";
import { mapBodies, rewrite } from "../core/traverse.js";
import { readCounts } from "../core/variables.js";
import { asNumber, numberFormula, type NumberReader, startingWith } from "./fuse-values.js";

const NUMBER_READERS: readonly NumberReader[] = ["Number", "parseFloat", "parseInt"];

export function unfoldActions(grammar: Grammar): Grammar {
  const references = grammar.scopes.flatMap((scope) => scope.blocks).flatMap((block) => block.references);
  const isHidden = (name: string): boolean => references.some((one) => one.name === name && one.declares);
  const readers = grammar.input.kind === "text" ? NUMBER_READERS.filter((name) => !isHidden(name)) : [];
  return mapBodies(grammar, (body) =>
    rewrite(body, (node) => (node.kind === "sequence" ? unfoldIn(node, readers) : node)),
  );
}

/** The action of a rule that was inlined is an item that only gives a value. */
function unfoldIn(original: Sequence, readers: readonly NumberReader[]): Sequence {
  let node = original;
  original.items.forEach(({ expr, variable }, index) => {
    if (expr.kind !== "sequence" || expr.items.length > 0) return;
    const done = unfold(expr.result, node, readers);
    if (done) node = { ...node, items: done.items.with(index, { expr: { ...expr, result: done.result }, variable }) };
  });
  return { ...node, ...unfold(node.result, node, readers) };
}

function unfold(
  term: Term | undefined,
  around: Sequence,
  readers: readonly NumberReader[],
): { items: Item[]; result: Term } | undefined {
  if (term?.kind !== "evaluate" || term.applyTo || term.routine.noticeable) return undefined;
  const unfolding = new Unfolding(term, around, readers);
  const result = unfolding.termFor(returnedExpression(term.routine.code));
  return result && unfolding.gains ? { items: unfolding.items, result } : undefined;
}

function isSimple(term: Term): boolean {
  return term.kind === "variable" || term.kind === "constant";
}

/** Each method gives `undefined` for what it cannot put as a term. */
class Unfolding {
  readonly items: Item[];
  gains = false;
  readonly #action: Evaluate;
  readonly #around: Sequence;
  readonly #readers: readonly NumberReader[];

  constructor(action: Evaluate, around: Sequence, readers: readonly NumberReader[]) {
    this.#action = action;
    this.#around = around;
    this.#readers = readers;
    this.items = [...around.items];
  }

  termFor(node: Node | null | undefined): Term | undefined {
    if (!node) return undefined;
    const label = this.#label(node);
    if (label) return isSimple(label) ? label : undefined;
    if (node.type === "ArrayExpression") return this.#array(node.elements);
    if (node.type === "ObjectExpression") return this.#object(node);
    if (node.type === "CallExpression") return this.#number(node);
    const known = constantIn(node);
    return known && constant(known.value);
  }

  #label(node: Node | undefined): Term | undefined {
    const { routine, args } = this.#action;
    return node?.type === "Identifier" ? args[routine.parameters.indexOf(node.name)] : undefined;
  }

  #isCallOfHelper(node: Node | undefined, helper: "text" | "range"): boolean {
    if (node?.type !== "CallExpression" || node.arguments.length > 0) return false;
    return (
      node.callee.type === "Identifier" && node.callee.name === helper && this.#action.routine.helpers.includes(helper)
    );
  }

  #formula(text: string, args: Record<string, Term>): Evaluate {
    const { span, owner } = this.#action.routine;
    this.gains = true;
    return formula(text, args, span, owner);
  }

  #array(elements: readonly (Node | null)[]): Term | undefined {
    const last = elements.at(-1);
    const tail = last?.type === "SpreadElement" ? last.argument : undefined;
    const heads = (tail ? elements.slice(0, -1) : elements).map((element) => this.termFor(element));
    if (!heads.every((head) => head !== undefined)) return undefined;
    if (!tail) return { kind: "tuple", items: heads };
    return this.#fuse(tail, "items", (expr, index) => {
      const isKnownBefore = (head: Term): boolean =>
        head.kind === "variable"
          ? !this.items.slice(index).some((item) => item.variable === head.variable)
          : isSimple(head);
      return heads.every(isKnownBefore) ? startingWith(heads, expr) : undefined;
    });
  }

  #number({ callee, arguments: [text, ...others] }: CallExpression): Term | undefined {
    const reader = this.#readers.find((name) => callee.type === "Identifier" && callee.name === name);
    const isDecimal = others.length === 0 || (others.length === 1 && constantIn(others[0])?.value === 10);
    if (!reader || this.#label(callee) || !isDecimal) return undefined;
    const { start } = this.#action;
    if (start && reader !== "parseInt" && this.#isCallOfHelper(text, "text"))
      return this.#formula(numberFormula(reader), { start });
    return this.#fuse(text, "number", (expr) => asNumber(reader, expr));
  }

  /** Changes the item that has the label, and gives its new value. */
  #fuse(
    label: Node | undefined,
    name: string,
    change: (expr: Expr, index: number) => Expr | undefined,
  ): Term | undefined {
    const term = this.#label(label);
    if (term?.kind !== "variable" || label?.type !== "Identifier") return undefined;
    const mentions = this.#action.routine.code.references.filter((one) => one.name === label.name);
    const index = this.items.findIndex((item) => item.variable === term.variable);
    const item = this.items[index];
    const isOnlyReader = item && mentions.length === 1 && readCounts(this.#around).get(term.variable) === 1;
    const expr = isOnlyReader ? change(item.expr, index) : undefined;
    if (!expr) return undefined;
    const variable = { name };
    this.items[index] = { expr, variable };
    this.gains = true;
    return read(variable);
  }

  #object({ properties }: ObjectExpression): Term | undefined {
    const parts: Term[] = [];
    for (const property of properties) {
      const part = this.#part(property);
      const previous = parts.at(-1);
      if (!part) return undefined;
      if (part.kind === "fields" && previous?.kind === "fields") parts[parts.length - 1] = joined(previous, part);
      else parts.push(part);
    }
    if (parts.every((part) => part.kind === "fields")) return parts[0] ?? { kind: "fields", fields: [] };
    const empty: Term = { kind: "fields", fields: [] };
    return (parts[0]?.kind === "fields" ? parts : [empty, ...parts]).reduce((target, source) => {
      const term = this.#formula("$spread(target, source)", { target, source });
      // The source may have getters.
      return { ...term, routine: { ...term.routine, callsBack: true } };
    });
  }

  /** What the property adds: fields, if they are known, or else a value to spread. */
  #part(property: ObjectExpression["properties"][number]): Term | undefined {
    if (property.type === "SpreadElement") return this.#spread(property.argument);
    if (property.type !== "ObjectProperty" || property.computed || property.key.type !== "Identifier") return undefined;
    const { name } = property.key;
    const value = name === "__proto__" ? undefined : this.termFor(property.value);
    return value && { kind: "fields", fields: [{ name, value }] };
  }

  #spread(source: Node): Term | undefined {
    const { start } = this.#action;
    if (start && this.#isCallOfHelper(source, "range")) {
      const fields = [
        { name: "start", value: this.#formula("$origin($run, Math.min(start, $pos))", { start }) },
        { name: "end", value: this.#formula("$origin($run, $pos)", {}) },
      ];
      return { kind: "fields", fields };
    }
    const label = this.#label(source);
    if (label?.kind !== "fields") return label?.kind === "variable" ? label : undefined;
    this.gains = true;
    return label.fields.every((field) => isSimple(field.value)) ? label : undefined;
  }
}

/** A name that comes twice keeps its first place and its last value. */
function joined(first: Fields, second: Fields): Fields {
  const byName = new Map([...first.fields, ...second.fields].map((field) => [field.name, field]));
  return { kind: "fields", fields: [...byName.values()] };
}
