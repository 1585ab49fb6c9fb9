// Turns a solution into the aliases that a person would write: one for each exported rule, a generic one for a rule
// with parameters, and others only where a type is recursive or too long to repeat. Every type keeps its values, and no
// alias refers to itself in a way that TypeScript refuses.
import { calleesFirst, cyclesOf } from "../analyze/graph.js";
import { firstFree, pascalCase } from "./alias-names.js";
import type { Equations, Slot } from "./equations.js";
import { flatten, graphOf, type Solution } from "./flatten.js";
import { type GenericAlias, genericAliases, withoutEndlessNames } from "./generic-aliases.js";
import {
  atom,
  bareRefsIn,
  keyOf,
  mapInner,
  membersOf,
  NEVER,
  operandsOf,
  print,
  ref,
  refsIn,
  type Shape,
  type SlotId,
  substitute,
} from "./shapes.js";
import { Simplifier } from "./simplify.js";
import type { Alias } from "./typing.js";

const LONGEST_REPEATED = 2000;

export interface Tidy {
  /** In the order of their slots. */
  readonly aliases: ReadonlyMap<SlotId, Alias>;
  /** The aliases' slots, each after those that its union is made of. */
  readonly order: readonly SlotId[];
  readonly print: (shape: Shape) => string;
  /** As `print`, but an exported alias is never seen through. */
  readonly name: (shape: Shape) => string;
  /** Whether polishing has made a difference to what was printed so far. */
  readonly isPolished: () => boolean;
}

/** Asks for the types as they are best read: with generic aliases, and with no member of a union that adds nothing. */
export interface Polish {
  readonly isTaken: (name: string) => boolean;
}

export function tidy(
  solution: Solution,
  slots: ReadonlyMap<SlotId, Slot>,
  equations: Equations,
  polish?: Polish,
): Tidy {
  const { exported, ranks, templates } = equations;
  const isReal = (slot: SlotId): boolean => slots.get(slot)?.template === undefined;
  const flat = flatten(polish ? solution : new Map([...solution].filter(([slot]) => isReal(slot))), ranks);
  const candidates = polish ? genericAliases(flat, slots, templates, polish.isTaken) : [];
  const { kept, inline, generics } = arrange(flat, slots, exported, candidates);
  const order = calleesFirst(graphOf(kept, bareRefsIn));
  const simplifier = new Simplifier(kept, order, exported.keys(), polish !== undefined);
  const instances = new Map(
    generics.flatMap(({ name, instances }) =>
      instances.map(({ slot, args }) => [slot, { name, args: args.map((arg) => inline(ref(arg))) }]),
    ),
  );
  const roots = new Set(generics.map(({ root }) => root));

  const names = new Map(exported);
  const taken = new Set<string>();
  for (const id of kept.keys()) {
    const slot = slots.get(id);
    if (!slot || names.has(id) || instances.has(id) || !isReal(id)) continue;
    const name = firstFree(
      `${pascalCase(slot.owner)}$${slot.role.replace(/\P{ID_Continue}/gu, "")}`,
      (name) => !taken.has(name),
    );
    names.set(id, name);
    taken.add(name);
  }
  const written = [...kept].filter(([slot]) => names.has(slot) || roots.has(slot));

  const show = (shape: Shape): string => print(simplifier.simplify(inline(shape)), nameOf);
  function nameOf(slot: SlotId): string {
    const instance = instances.get(slot);
    if (!instance || names.has(slot)) return names.get(slot) ?? "never";
    const { name, args } = instance;
    names.set(slot, args.length === 0 ? name : `${name}<${args.map(show).join(", ")}>`);
    return nameOf(slot);
  }
  const unfold = unfolder(kept, instances);
  const aliasOf = (slot: SlotId, shape: Shape): Alias => ({
    name: nameOf(slot),
    type: print(simplifier.simplify(unfold(shape)), nameOf),
    exported: exported.has(slot) || roots.has(slot),
  });
  return {
    aliases: new Map(written.map(([slot, shape]) => [slot, aliasOf(slot, shape)])),
    order,
    print: show,
    name: (shape) => (shape.kind === "ref" && exported.get(shape.slot)) || show(shape),
    isPolished: () => simplifier.hasPolished || generics.length > 0,
  };
}

interface Arrangement {
  /** The slots that go by a name, each with its type. */
  readonly kept: Solution;
  /** Writes the other slots into a shape. */
  readonly inline: (shape: Shape) => Shape;
}

/** Decides which slots go by a name. It gives up a generic alias with a piece that would need an alias of its own. */
function arrange(
  flat: Solution,
  slots: ReadonlyMap<SlotId, Slot>,
  exported: ReadonlyMap<SlotId, string>,
  candidates: readonly GenericAlias[],
): Arrangement & { generics: readonly GenericAlias[] } {
  const types = new Map(flat);
  for (const [standIn, name] of candidates.flatMap(({ parameters }) => [...parameters])) types.set(standIn, atom(name));
  const generics = withoutEndlessNames(candidates, types, exported);
  const named = new Set([
    ...generics.flatMap(({ instances }) => instances.map(({ slot }) => slot)),
    ...exported.keys(),
  ]);
  const { kept, inline } = inlineUnnamed(adoptNames(types, slots, named), named);
  const unwritable = new Set([...kept.keys()].flatMap((slot) => (named.has(slot) ? [] : [slots.get(slot)?.template])));
  const writable = candidates.filter(({ root }) => !unwritable.has(root));
  return writable.length < candidates.length ? arrange(flat, slots, exported, writable) : { kept, inline, generics };
}

/**
 * TypeScript refuses `type Expr = Num | List<Expr>`, as it needs an alias's arguments before it looks at the alias.
 * This gives a function that writes out such an instance in the type of an alias. Inside an object or array it may
 * stay.
 */
function unfolder(
  kept: Solution,
  instances: ReadonlyMap<SlotId, { readonly args: readonly Shape[] }>,
): (shape: Shape) => Shape {
  if (instances.size === 0) return (shape) => shape;
  const isOpen = (shape: Shape): boolean => shape.kind === "union" || operandsOf(shape) !== undefined;
  const neededBy = (shape: Shape): SlotId[] =>
    shape.kind === "ref"
      ? [shape.slot]
      : isOpen(shape)
        ? (operandsOf(shape) ?? membersOf(shape)).flatMap(neededBy)
        : [];
  const graph = new Map(
    [...kept].map(([slot, shape]) => [slot, [shape, ...(instances.get(slot)?.args ?? [])].flatMap(neededBy)]),
  );
  const circular = new Set(cyclesOf(graph).flat());
  return function unfold(shape: Shape): Shape {
    if (shape.kind !== "ref") return isOpen(shape) ? mapInner(shape, unfold) : shape;
    return instances.has(shape.slot) && circular.has(shape.slot) ? unfold(kept.get(shape.slot) ?? NEVER) : shape;
  };
}

/**
 * Where a rule's type is just that of a slot without a name, such as its action's, the slot goes by the rule's name.
 */
function adoptNames(types: Map<SlotId, Shape>, slots: ReadonlyMap<SlotId, Slot>, named: ReadonlySet<SlotId>): Solution {
  const adopted = new Map<SlotId, Shape>();
  const adopt = (rule: SlotId, isAllowed: (slot: SlotId) => boolean): void => {
    const chain: SlotId[] = [];
    let shape = types.get(rule) ?? NEVER;
    while (shape.kind === "ref" && !named.has(shape.slot) && !adopted.has(shape.slot) && isAllowed(shape.slot)) {
      chain.push(shape.slot);
      shape = types.get(shape.slot) ?? NEVER;
    }
    if (shape.kind === "ref" || membersOf(shape).every((member) => member.kind === "atom")) return;
    types.set(rule, shape);
    for (const slot of chain) {
      types.set(slot, ref(rule));
      adopted.set(slot, ref(rule));
    }
  };
  for (const rule of named) adopt(rule, (slot) => slots.get(slot)?.owner === slots.get(rule)?.owner);
  // A rule may also lend its name to another rule's slot, but not to a plain list. Several rules may share
  // `list(item)`, and in the others `Item[]` says more than the first one's name.
  const unnamed = graphOf(types, (shape) => refsIn(shape).filter((slot) => !named.has(slot)));
  const recursive = new Set(cyclesOf(unnamed).flat());
  const isPlainList = (shape: Shape = NEVER): boolean => shape.kind === "array" && shape.item.kind !== "form";
  for (const rule of named) adopt(rule, (slot) => !isPlainList(types.get(slot)) || recursive.has(slot));
  return types;
}

function inlineUnnamed(types: Solution, named: ReadonlySet<SlotId>): Arrangement {
  const inlined = new Map<SlotId, Shape>();
  const expanded = new Map<SlotId, Shape>();
  const recursive = new Set<SlotId>();
  const inline = (shape: Shape): Shape => substitute(shape, (slot) => inlined.get(slot));
  const graph = graphOf(types, (shape) => refsIn(shape).filter((slot) => !named.has(slot)));
  const mentions = new Map<SlotId, number>();
  for (const slot of [...graph.values()].flat()) mentions.set(slot, (mentions.get(slot) ?? 0) + 1);
  for (const slot of calleesFirst(graph)) {
    for (const needed of graph.get(slot) ?? []) if (!expanded.has(needed)) recursive.add(needed);
    const shape = inline(types.get(slot) ?? NEVER);
    expanded.set(slot, shape);
    const isTooLong = (mentions.get(slot) ?? 0) > 1 && keyOf(shape).length > LONGEST_REPEATED;
    if (!named.has(slot) && !recursive.has(slot) && !isTooLong) inlined.set(slot, shape);
  }
  const kept = [...types.keys()].filter((slot) => !inlined.has(slot));
  return { kept: new Map(kept.map((slot) => [slot, expanded.get(slot) ?? NEVER])), inline };
}
