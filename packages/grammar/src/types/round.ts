// One round of inference: asks the checker what each piece of code gives, if the rules that it recurses through have
// the previous round's types. It changes no solution; `solve.ts` decides what to keep.
import { ts } from "ts-morph";
import type { Slot, Use } from "./equations.js";
import type { Solution } from "./flatten.js";
import { type Hiding, looksIntoStandIn } from "./hidden-unions.js";
import type { Plan } from "./plan.js";
import { functionName, newName, previousName, type Probe, rawName, writeProbe } from "./probe.js";
import type { BuildProject, Module } from "./project.js";
import { TypeReader } from "./read-type.js";
import {
  ANY,
  keyOf,
  membersOf,
  NEVER,
  PENDING,
  outlineOf,
  ref,
  type Shape,
  type SlotId,
  UNDEFINED,
  unionOf,
} from "./shapes.js";
import type { Setting } from "./surroundings.js";
import { TypeNames } from "./type-names.js";

const MOST_LIKELY = 24;

export class Round {
  /** The new type of each slot that was asked about, and of the slots made for its members. */
  readonly found = new Map<SlotId, Shape>();
  /** The slots in whose type an `any` was replaced by `PENDING`. */
  readonly withAny = new Set<SlotId>();
  /** The slots whose code gives `void`, which as a value is `undefined`. */
  readonly withVoid = new Set<SlotId>();
  /** The code that looked into a stand-in, and so has no result in this round. */
  readonly inquisitive = new Set<Use>();
  readonly #hiding: Hiding;
  readonly #plan: Plan;
  readonly #exported: ReadonlyMap<SlotId, string>;
  readonly #trusted: ReadonlySet<SlotId>;
  readonly #probe: Probe;
  readonly #module: Module;
  readonly #names: TypeNames;
  readonly #aliases = new Map<string, ts.TypeAliasDeclaration>();
  readonly #bodies = new Map<string, ts.Node | undefined>();
  readonly #aliasSlots = new Map<string, SlotId>();
  /** The slot of each object that the user's code has made. */
  readonly #slots = new Map<ts.Type, SlotId>();

  constructor(
    setting: Setting,
    project: BuildProject,
    plan: Plan,
    previous: Solution,
    trusted: ReadonlySet<SlotId>,
    hiding: Hiding,
  ) {
    this.#plan = plan;
    this.#exported = setting.equations.exported;
    this.#trusted = trusted;
    this.#probe = writeProbe(setting, plan.needed, previous, trusted, hiding);
    this.#hiding = hiding;
    this.#module = project.load(this.#probe.text.text);
    this.#names = new TypeNames(this.#module);
    for (const statement of this.#module.file.statements) {
      if (ts.isTypeAliasDeclaration(statement)) this.#aliases.set(statement.name.text, statement);
      if (ts.isFunctionDeclaration(statement)) this.#bodies.set(statement.name?.text ?? "", statement.body);
    }
    for (const id of previous.keys()) this.#aliasSlots.set(previousName(id), id).set(newName(id), id);
  }

  /** Asking in dependency order keeps the checker's own recursion shallow. */
  run(previousOrder: readonly SlotId[]): void {
    for (const id of previousOrder) this.#typeOf(previousName(id));
    for (const id of this.#plan.needed) {
      const slot = this.#plan.slots.get(id);
      const original = this.#probe.copies.get(id);
      if (original !== undefined) this.found.set(id, this.found.get(original) ?? NEVER);
      else if (slot?.source.kind === "result" && this.#looksInside(id, slot.source.use))
        this.inquisitive.add(slot.source.use);
      else if (slot && slot.source.kind !== "shapes") this.found.set(id, this.#read(id, slot));
      this.#typeOf(newName(id));
    }
  }

  /** The slots whose code has an error with this round's types. */
  faulty(): Set<SlotId> {
    const { program, file } = this.#module;
    return new Set(
      program.getSemanticDiagnostics(file).flatMap(({ start }) => this.#probe.text.regionAt(start ?? -1) ?? []),
    );
  }

  #looksInside(id: SlotId, use: Use): boolean {
    const body = this.#hiding.from.has(use) ? this.#bodies.get(functionName(id)) : undefined;
    return body !== undefined && looksIntoStandIn(body, this.#module.checker);
  }

  #typeOf(alias: string): ts.Type | undefined {
    const declaration = this.#aliases.get(alias);
    return declaration && this.#module.checker.getTypeAtLocation(declaration.name);
  }

  #slotOf(type: ts.Type): SlotId | undefined {
    const alias = type.aliasSymbol?.name;
    return (alias && this.#aliasSlots.get(alias)) ?? this.#slots.get(type);
  }

  #read(id: SlotId, slot: Slot): Shape {
    const type = this.#typeOf(rawName(id));
    if (!type) return NEVER;
    const counts = new Map<string, number>();
    const memberSlot = (kind: string, role: string): SlotId => {
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      return this.#plan.memberSlot(id, `${kind} ${counts.get(kind)}`, role);
    };
    const reader = new TypeReader({
      checker: this.#module.checker,
      names: this.#names,
      likely: this.#likely(id),
      slotOf: (inner) => this.#slotOf(inner),
      isExported: (other) => this.#exported.has(other),
      isRecursive: (other) => this.#plan.shareCycle(id, other),
      readAny: () => {
        if (this.#trusted.has(id)) return ANY;
        if (slot.template === undefined) this.withAny.add(id);
        return PENDING;
      },
      slotFor: (name) => memberSlot(`named ${name}`, name || "nested"),
      define: (member, shape) => this.found.set(member, shape),
    });

    // Each object or array that the user's code makes gets a slot of its own. Recursive code may be given that object
    // apart from its rule's union, as after `filter`. Without a slot it would be written one level deeper every round.
    const isMaker = slot.source.kind === "result" && !slot.source.use.routine.builtin;
    const slotsByKey = new Map<string, SlotId>();
    const members = membersOf(reader.read(type)).map((member) => {
      if (keyOf(member) === "void") {
        this.withVoid.add(id);
        return UNDEFINED;
      }
      if (!isMaker || member.kind === "atom" || member.kind === "ref") return member;
      const made = memberSlot(outlineOf(member), slot.role);
      this.found.set(made, member);
      slotsByKey.set(keyOf(member), made);
      return ref(made);
    });
    for (const member of slotsByKey.size === 0 ? [] : type.isUnion() ? type.types : [type]) {
      const isUnique = member.getSymbol()?.name === "__object" && member.getProperties().length > 0;
      const made = isUnique ? slotsByKey.get(keyOf(reader.read(member))) : undefined;
      if (made !== undefined) this.#slots.set(member, made);
    }
    return unionOf(members);
  }

  /** The slots whose values the code is given, and then those that they are made of, with their types. */
  #likely(id: SlotId): Map<SlotId, ts.Type> {
    const likely = new Map<SlotId, ts.Type>();
    const reached = new Set(this.#plan.graph.get(id));
    for (const other of reached) {
      if (likely.size >= MOST_LIKELY) break;
      const type = this.#typeOf(this.#probe.nameFor(other, id));
      if (type) likely.set(other, type);
      if (this.#plan.slots.get(other)?.source.kind !== "shapes") continue;
      for (const next of this.#plan.graph.get(other)?.slice(0, MOST_LIKELY) ?? []) reached.add(next);
    }
    return likely;
  }
}
