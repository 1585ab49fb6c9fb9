// Hands out slots, the unknown types of `equations.ts`. A rule, parameter or state variable always gets the same one,
// and the exported rules get the first, in the grammar's order.
import { type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import type { DeclaredType, State, Variable } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import type { ModuleCode } from "../link/module-code.js";
import { exportedAliasNames } from "./alias-names.js";
import type { Slot } from "./equations.js";
import { atom, ref, type Shape, type SlotId, UNDEFINED, unionOf } from "./shapes.js";

/** A slot whose type is the union of what is added to `shapes`. */
export interface OpenSlot {
  readonly id: SlotId;
  readonly shape: Shape;
  readonly shapes: Shape[];
}

export class SlotTable {
  readonly slots = new Map<SlotId, Slot>();
  readonly exported = new Map<SlotId, string>();
  readonly declarations = new Set<DeclaredType>();
  readonly #grammar: Grammar;
  readonly #moduleCode: ModuleCode;
  readonly #folder: string;
  readonly #open = new Map<Rule | Variable | State, OpenSlot>();
  readonly #byAlias = new Map<string, Shape>();
  readonly #exportedAt = new Map<string, OpenSlot>();

  constructor(grammar: Grammar, moduleCode: ModuleCode, folder: string) {
    this.#folder = folder;
    this.#grammar = grammar;
    this.#moduleCode = moduleCode;
    for (const [rule, name] of exportedAliasNames(grammar, moduleCode)) {
      const slot = this.ofRule(rule);
      this.exported.set(slot.id, name);
      this.#byAlias.set(name, slot.shape);
      this.#exportedAt.set(definitionOf(rule), slot);
    }
  }

  /** The id that the next slot gets. */
  get nextId(): SlotId {
    return String(this.slots.size);
  }

  add(slot: Slot): SlotId {
    const id = this.nextId;
    this.slots.set(id, slot);
    return id;
  }

  addOpen(slot: Omit<Slot, "source">): OpenSlot {
    const shapes: Shape[] = [];
    const id = this.add({ ...slot, source: { kind: "shapes", shapes } });
    return { id, shape: ref(id), shapes };
  }

  open(key: Rule | Variable | State, owner: string, role: string, span: Span): OpenSlot {
    const slot = this.#open.get(key) ?? this.addOpen({ owner, role, span });
    this.#open.set(key, slot);
    return slot;
  }

  ofRule(rule: Rule): OpenSlot {
    return this.open(rule, rule.origin.name, rule.origin.kind === "part" ? "part" : "value", rule.origin.span);
  }

  /** The type of a call. A rule has one type, whether or not it is specialized for skipping. */
  ofCall(name: string): Shape {
    const rule = ruleNamed(this.#grammar, name);
    if (!rule.hasValue) return UNDEFINED;
    const exported = rule.origin.kind === "user" ? this.#exportedAt.get(definitionOf(rule)) : undefined;
    return (exported ?? this.ofRule(rule)).shape;
  }

  ofState(state: State): Shape {
    return state.declaredType
      ? this.declared(state.declaredType)
      : this.open(state, state.name, "state", state.span).shape;
  }

  declared(type: DeclaredType): Shape {
    this.declarations.add(type);
    const text = this.#moduleCode.typeText(type, this.#folder).trim();
    const closed = /\/\/.*$/.test(text) ? `${text}\n` : text;
    // In `-> Expr | null`, a rule's alias becomes its slot, so that `flatten` sees a cycle of unions through it.
    const names = /^[\w$|\s]+$/.test(text) ? text.split("|").map((name) => name.trim()) : [];
    if (names.some((name) => this.#byAlias.has(name))) {
      return unionOf(names.filter(Boolean).map((name) => this.#byAlias.get(name) ?? atom(name, /\s/.test(name))));
    }
    return atom(closed, !/^[\w$.]+(?:\[\])*$/.test(text));
  }
}

/** The same for all the specializations of a rule. */
export function definitionOf({ origin }: Rule): string {
  return `${origin.span.file.path}:${origin.span.start}:${origin.name}`;
}
