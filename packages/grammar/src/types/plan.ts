// The order in which to work out the slots (the unknown types of `equations.ts`). A slot comes after all that it
// depends on, except around a cycle. A slot that inference adds keeps its id from round to round.
import { calleesFirst, cyclesOf, type Graph, reachable } from "../analyze/graph.js";
import { dependenciesOf, type Equations, type Slot } from "./equations.js";
import type { SlotId } from "./shapes.js";

export class Plan {
  readonly slots: Map<SlotId, Slot>;
  readonly graph: Graph;
  /** The grammar's own slots, each after those that it depends on as far as cycles allow. */
  readonly order: readonly SlotId[];
  /** Those of `order` that TypeScript must work out, and those that they depend on. */
  readonly needed: readonly SlotId[];
  readonly #cycles = new Map<SlotId, readonly SlotId[]>();
  readonly #members = new Map<string, SlotId>();
  readonly #makers = new Map<SlotId, SlotId>();

  constructor({ slots }: Equations) {
    this.slots = new Map(slots);
    this.graph = new Map([...slots].map(([id, { source }]) => [id, [...new Set(dependenciesOf(source))]]));
    this.order = calleesFirst(this.graph);
    const asked = this.order.filter((id) => slots.get(id)?.source.kind !== "shapes");
    const reached = reachable(this.graph, asked);
    this.needed = this.order.filter((id) => reached.has(id));
    for (const cycle of cyclesOf(this.graph)) for (const id of cycle) this.#cycles.set(id, cycle);
  }

  /** Whether a type that TypeScript is asked for depends on a recursive one. */
  get hasCycles(): boolean {
    return this.needed.some((id) => this.#cycles.has(id));
  }

  /** A slot for one object or array that the code of the slot `maker` gives. `key` tells it from that code's others. */
  memberSlot(maker: SlotId, key: string, role: string): SlotId {
    const known = this.#members.get(`${maker} ${key}`);
    const parent = this.slots.get(maker);
    if (known !== undefined || !parent) return known ?? maker;
    const id = String(this.slots.size);
    this.slots.set(id, { ...parent, role, source: { kind: "shapes", shapes: [] } });
    this.#members.set(`${maker} ${key}`, id);
    this.#makers.set(id, maker);
    return id;
  }

  /** For a slot from `memberSlot`, its maker. Any other slot is its own. */
  makerOf(slot: SlotId): SlotId {
    return this.#makers.get(slot) ?? slot;
  }

  shareCycle(a: SlotId, b: SlotId): boolean {
    const cycle = this.#cycles.get(this.makerOf(a));
    return cycle !== undefined && cycle === this.#cycles.get(this.makerOf(b));
  }

  /** The shortest way from the slot back to itself, which starts with it. Empty if there is none. */
  cycleThrough(start: SlotId): SlotId[] {
    const cameFrom = new Map<SlotId, SlotId | undefined>([[start, undefined]]);
    for (const slot of cameFrom.keys()) {
      for (const next of this.graph.get(slot) ?? []) {
        if (next === start) {
          const way: SlotId[] = [];
          for (let step: SlotId | undefined = slot; step !== undefined; step = cameFrom.get(step)) way.push(step);
          return way.reverse();
        }
        if (!cameFrom.has(next)) cameFrom.set(next, slot);
      }
    }
    return [];
  }
}
