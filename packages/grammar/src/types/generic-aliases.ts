// Turns templates into generic aliases. A specialization is written as an instance of one only where the two are proved
// to have the same values, so no type changes its meaning. No alias takes a name that anything else has or mentions.
import { cyclesOf } from "../analyze/graph.js";
import { wordsIn } from "../link/choose-names.js";
import { firstFree, isReserved, pascalCase, SUFFIX } from "./alias-names.js";
import type { Instance, Slot, Template } from "./equations.js";
import { graphOf, type Solution } from "./flatten.js";
import { Inclusion } from "./inclusion.js";
import { atom, NEVER, print, ref, refsIn, type Shape, type SlotId, substitute } from "./shapes.js";
import type { Setting } from "./surroundings.js";

export interface GenericAlias {
  readonly name: string;
  readonly root: SlotId;
  /** The name of each stand-in that the type holds. */
  readonly parameters: ReadonlyMap<SlotId, string>;
  /** The slots to write as instances, each with an argument for every one of `parameters`. */
  readonly instances: readonly Instance[];
}

/**
 * Gives a test of whether a new alias of that name would collide with something, or hide it from the grammar's code.
 */
export function takenNames({ grammar, equations, moduleCode }: Setting): (name: string) => boolean {
  const code = [
    ...grammar.scopes.flatMap(({ blocks }) => blocks),
    ...[...equations.uses.keys()].map(({ code }) => code),
  ];
  const mentioned = new Set([
    ...equations.exported.values(),
    ...code.flatMap(({ references }) => references.map(({ name }) => name)),
    ...[...equations.declarations].flatMap(({ text }) => namesIn(text)),
  ]);
  return (name) => mentioned.has(name) || isReserved(name, moduleCode);
}

/** The words of a type, but for those in strings. */
function namesIn(type: string): string[] {
  return wordsIn(type.replace(/"(?:[^"\\]|\\.)*"/g, ""));
}

/** `types` has no cycle of bare unions. */
export function genericAliases(
  types: Solution,
  slots: ReadonlyMap<SlotId, Slot>,
  templates: readonly Template[],
  isTaken: (name: string) => boolean,
): GenericAlias[] {
  if (templates.length === 0) return [];
  const isStandIn = new Set(templates.flatMap(({ parameters }) => parameters.map(({ standIn }) => standIn)));
  const isInstance = new Set(templates.flatMap(({ instances }) => instances.map(({ slot }) => slot)));
  const graph = graphOf(types, refsIn);
  /** The template's slots that its root leads to, going on from those that `enters` allows. */
  const slotsIn = (root: SlotId, enters: (slot: SlotId) => boolean): SlotId[] => {
    const found = new Set([root]);
    for (const slot of found) {
      if (isStandIn.has(slot) || (slot !== root && !enters(slot))) continue;
      for (const next of graph.get(slot) ?? []) if (slots.get(next)?.template === root) found.add(next);
    }
    return [...found].filter((slot) => slot === root || isStandIn.has(slot) || enters(slot));
  };

  const filledIn = new Map<SlotId, Shape>();
  const inclusion = new Inclusion((slot) =>
    isStandIn.has(slot) ? markOf(slot) : (filledIn.get(slot) ?? types.get(slot)),
  );
  const fits = ({ root, parameters }: Template, own: readonly SlotId[], { slot, args }: Instance): boolean => {
    const copies = new Map(own.map((id) => [id, ref(`${id}/${slot}`)]));
    parameters.forEach(({ standIn }, index) => copies.set(standIn, types.get(args[index] ?? "") ?? NEVER));
    for (const id of own)
      filledIn.set(
        `${id}/${slot}`,
        substitute(types.get(id) ?? NEVER, (inner) => copies.get(inner)),
      );
    const [filled, actual] = [ref(`${root}/${slot}`), ref(slot)];
    return inclusion.includes(filled, actual) && inclusion.includes(actual, filled);
  };

  // Inferred types may name globals that the code does not, such as a type from the project's declaration files.
  const used = new Set([...types.values()].flatMap((shape) => namesIn(print(shape, () => ""))));
  const isFree = (name: string): boolean => !isTaken(name) && !used.has(name);
  const buildsObject = (slot: SlotId): boolean => !isStandIn.has(slot) && holdsObject(types.get(slot) ?? NEVER);
  const proved = templates.flatMap((template) => {
    const { root, rule } = template;
    if (!slotsIn(root, (slot) => !isInstance.has(slot)).some(buildsObject)) return [];
    const own = slotsIn(root, () => true);
    const fitting = template.instances.filter((instance) => instance.slot === root || fits(template, own, instance));
    if (!fitting.some(({ slot }) => slots.get(slot)?.template === undefined)) return [];
    const plain = pascalCase(rule.origin.name);
    const name = isFree(plain) ? plain : firstFree(plain + SUFFIX, isFree);
    used.add(name);
    const isHeld = template.parameters.map(({ standIn }) => own.includes(standIn));
    const held = <T>(items: readonly T[]): T[] => items.filter((_, index) => isHeld[index]);
    const instances = fitting.map(({ slot, args }) => ({ slot, args: held(args) }));
    return [{ name, root, instances, parameters: held(template.parameters) }];
  });

  return proved.map(({ parameters, ...alias }) => {
    const names = new Map<SlotId, string>();
    const isUnused = (name: string): boolean => isFree(name) && ![...names.values()].includes(name);
    for (const { name, standIn } of parameters) {
      const plain = pascalCase(name);
      names.set(standIn, isUnused(plain) ? plain : firstFree(`T${plain}`, isUnused));
    }
    return { ...alias, parameters: names };
  });
}

/** A type that only the stand-in has. */
function markOf(standIn: SlotId): Shape {
  return atom(`?${standIn}`);
}

function holdsObject(shape: Shape): boolean {
  if (shape.kind === "atom" || shape.kind === "ref") return false;
  if (shape.kind === "array") return holdsObject(shape.item);
  if (shape.kind === "union") return shape.members.some(holdsObject);
  return shape.parts.some((part) => (typeof part === "string" ? part === "{ " : holdsObject(part)));
}

/**
 * Leaves out each instance whose name would never end, as it is part of its own argument with no rule's name between.
 */
export function withoutEndlessNames(
  aliases: readonly GenericAlias[],
  types: Solution,
  exported: ReadonlyMap<SlotId, string>,
): GenericAlias[] {
  if (aliases.length === 0) return [];
  const graph = new Map(graphOf(types, (shape) => refsIn(shape).filter((slot) => !exported.has(slot))));
  for (const { slot, args } of aliases.flatMap(({ instances }) => instances)) graph.set(slot, args);
  const endless = new Set(cyclesOf(graph).flat());
  return aliases.map((alias) => ({ ...alias, instances: alias.instances.filter(({ slot }) => !endless.has(slot)) }));
}
