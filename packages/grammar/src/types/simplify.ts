// Makes a type shorter to read, and leaves it the same values.
import type { Solution } from "./flatten.js";
import { Inclusion, Members } from "./inclusion.js";
import {
  arrayOf,
  atom,
  EMPTY_LIST,
  keyOf,
  mapInner,
  membersOf,
  NEVER,
  ref,
  type Shape,
  type SlotId,
  unionOf,
} from "./shapes.js";

const KEYWORDS: ReadonlySet<string> = new Set("string number boolean bigint null undefined never never[]".split(" "));

/**
 * Sees through an alias of a keyword, drops from a union what an alias in it has, and names a rule's union of objects
 * where TypeScript has spread it. If it `polishes`, it also drops an array or object that a wider one includes, and in
 * a union writes `never[]` as `[]`.
 */
export class Simplifier {
  /** Whether polishing has changed anything so far. */
  hasPolished = false;
  readonly #polishes: boolean;
  readonly #inclusion: Inclusion;
  readonly #keywords = new Map<SlotId, Shape>();
  /** The exported unions that each object is written in. */
  readonly #unionsWith = new Map<string, SlotId[]>();
  readonly #done = new Map<string, Shape>();

  /** `order` has each slot of `types` after those that its union is made of. */
  constructor(types: Solution, order: readonly SlotId[], exported: Iterable<SlotId>, polishes: boolean) {
    this.#polishes = polishes;
    this.#inclusion = new Inclusion((slot) => types.get(slot));
    for (const slot of order) {
      const seenThrough = unionOf(membersOf(types.get(slot) ?? NEVER).map((member) => this.#keyword(member)));
      if (KEYWORDS.has(keyOf(seenThrough))) this.#keywords.set(slot, seenThrough);
    }
    for (const slot of exported) {
      const members = membersOf(types.get(slot) ?? NEVER).filter(({ kind }) => kind !== "atom");
      for (const key of members.length > 1 ? members.filter(({ kind }) => kind === "form").map(keyOf) : []) {
        if (!this.#unionsWith.get(key)?.push(slot)) this.#unionsWith.set(key, [slot]);
      }
    }
  }

  simplify(shape: Shape): Shape {
    if (shape.kind === "atom" || shape.kind === "ref") return this.#keyword(shape);
    const known = this.#done.get(keyOf(shape));
    if (known) return known;
    const lean = this.#withoutIncluded(shape);
    // Only an inner union is named, as the outer one may be the very alias that is being written.
    const inside = mapInner(this.#keyword(lean), (inner) => this.simplify(this.#withNames(inner)));
    const simple = this.#withEmptyTuples(this.#withoutIncluded(inside));
    this.#done.set(keyOf(shape), simple);
    return simple;
  }

  #keyword(shape: Shape): Shape {
    return (shape.kind === "ref" && this.#keywords.get(shape.slot)) || shape;
  }

  /** Whether each member of `narrow` is, letter for letter, one of `wide`'s. */
  #has(wide: Members, narrow: Shape): boolean {
    if (narrow.kind !== "ref") return wide.has(keyOf(narrow));
    for (const key of this.#inclusion.membersOf(narrow).byKey.keys()) if (!wide.has(key)) return false;
    return true;
  }

  #withoutIncluded(shape: Shape): Shape {
    if (shape.kind !== "union") return shape;
    const kept = new Set(shape.members);
    const aliases = shape.members.flatMap((alias) =>
      alias.kind === "ref" ? [{ alias, members: this.#inclusion.membersOf(alias) }] : [],
    );
    const unnamed = new Members(shape.members.filter(({ kind }) => kind !== "ref"));
    for (const member of shape.members.toReversed()) {
      kept.delete(member);
      if (aliases.some(({ alias, members }) => kept.has(alias) && this.#has(members, member))) continue;
      const isIn = (wider: Shape): boolean => this.#inclusion.memberIncludes(wider, member);
      const isIncluded =
        this.#polishes &&
        member.kind !== "ref" &&
        member.kind !== "atom" &&
        (unnamed.alike(member).some((wider) => kept.has(wider) && isIn(wider)) ||
          aliases.some(({ alias, members }) => kept.has(alias) && members.alike(member).some(isIn)));
      if (isIncluded) this.hasPolished = true;
      else kept.add(member);
    }
    return unionOf(shape.members.filter((member) => kept.has(member)));
  }

  #withNames(shape: Shape): Shape {
    if (shape.kind !== "union") return shape;
    const candidates = new Set(shape.members.flatMap((member) => this.#unionsWith.get(keyOf(member)) ?? []));
    const whole = [...candidates].map(ref).filter((alias) => this.#has(this.#inclusion.membersOf(shape), alias));
    return unionOf([...whole, ...shape.members]);
  }

  #withEmptyTuples(shape: Shape): Shape {
    if (shape.kind !== "union" || !this.#polishes) return shape;
    const respell = (member: Shape): Shape => {
      if (member.kind !== "array") return member;
      if (keyOf(member) !== keyOf(EMPTY_LIST)) return arrayOf(respell(member.item));
      this.hasPolished = true;
      return atom("[]");
    };
    return mapInner(shape, respell);
  }
}
