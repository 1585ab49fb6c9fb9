// TypeScript goes through all of a union's members each time that code mentions a value of it. So a thousand actions
// that pass on one union of a thousand members would take a million steps or more. This finds such wide unions, from
// the equations alone. It may take a narrow union for a wide one, which costs a little time and changes no value's
// type.
//
// Code that only moves such a value about is shown a stand-in for the union (`hidden-unions.ts`). Code that looks into
// it must see the union itself, and has its branches kept apart (`branch-edits.ts`).
import { type Graph, reachable, reversed } from "../analyze/graph.js";
import { mayPassOn } from "./branch-edits.js";
import { dependenciesOf, type Equations, inputsOf, type Source, type Use } from "./equations.js";
import { bareRefsIn, membersOf, refsIn, type SlotId } from "./shapes.js";

/** A union is wide if this many slots and objects may add to it. */
const WIDE = 96;

export interface WideUnions {
  readonly slots: ReadonlySet<SlotId>;
  /** The user's code whose value is needed, and that one of them may reach. */
  readonly uses: ReadonlySet<Use>;
}

export function wideUnions({ slots, uses }: Equations): WideUnions {
  const sources = [...slots].map(([id, { source }]) => [id, source] as const);
  const passing: Graph = new Map(sources.map(([id, source]) => [id, passedOnBy(source).slice(0, WIDE)]));
  const objects = new Map(sources.map(([id, source]) => [id, objectsIn(source)]));
  const isWide = (start: SlotId): boolean => {
    const reached = new Set([start]);
    let count = 0;
    for (const id of reached) {
      count += objects.get(id) ?? 0;
      for (const next of passing.get(id) ?? []) reached.add(next);
      if (reached.size + count >= WIDE) return true;
    }
    return false;
  };
  const wide = new Set([...slots.keys()].filter(isWide));
  const reached = reachable(reversed(new Map(sources.map(([id, source]) => [id, dependenciesOf(source)]))), wide);
  const isReached = (use: Use): boolean => inputsOf(use).some((input) => refsIn(input).some((id) => reached.has(id)));
  const inferred = sources.flatMap(([, source]) => (source.kind === "result" ? [source.use] : []));
  const all = [...inferred, ...[...uses.values()].filter(({ demand }) => demand)];
  return { slots: wide, uses: new Set(all.filter((use) => !use.routine.builtin && isReached(use))) };
}

/** The slots whose members may be among this one's. */
function passedOnBy(source: Source): SlotId[] {
  if (source.kind === "shapes") return source.shapes.flatMap(bareRefsIn);
  return source.kind !== "result" || mayPassOn(source.use) ? dependenciesOf(source) : [];
}

function objectsIn(source: Source): number {
  return source.kind === "shapes" ? source.shapes.flatMap(membersOf).filter(({ kind }) => kind === "form").length : 0;
}
