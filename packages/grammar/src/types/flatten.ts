// TypeScript refuses unions that hold each other with no object or array between, as in `A = B | 1` with `B = A | 2`.
// This removes every such cycle, and leaves each type the same values.
import { cyclesOf, type Graph } from "../analyze/graph.js";
import { bareRefsIn, membersOf, NEVER, ref, type Shape, type SlotId, substitute, unionOf } from "./shapes.js";

/** A type for every slot. The types may refer to each other. */
export type Solution = ReadonlyMap<SlotId, Shape>;

export function graphOf(solution: Solution, edgesOf: (shape: Shape) => readonly SlotId[]): Graph {
  return new Map([...solution].map(([slot, shape]) => [slot, edgesOf(shape)]));
}

/**
 * The slots of a cycle all have one type, so that with the highest rank gets every member and stands for the others.
 */
export function flatten(solution: Solution, ranks: ReadonlyMap<SlotId, number>): Map<SlotId, Shape> {
  const position = new Map([...solution.keys()].map((slot, index) => [slot, index]));
  const flat = new Map(solution);
  const heads = new Map<SlotId, Shape>();
  for (const group of cyclesOf(graphOf(solution, bareRefsIn))) {
    group.sort((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0));
    const [head, ...rest] = group.toSorted((a, b) => (ranks.get(b) ?? 0) - (ranks.get(a) ?? 0));
    if (head === undefined) continue;
    const inGroup = new Set(group);
    const members = group.flatMap((slot) => membersOf(solution.get(slot) ?? NEVER));
    flat.set(head, unionOf(members.filter((member) => member.kind !== "ref" || !inGroup.has(member.slot))));
    for (const slot of rest) {
      flat.set(slot, ref(head));
      heads.set(slot, ref(head));
    }
  }
  return new Map([...flat].map(([slot, shape]) => [slot, substitute(shape, (other) => heads.get(other))]));
}
