// Says whether every value of one shape is a value of another, without asking TypeScript. Errs towards "no".
import {
  EMPTY_LIST,
  fieldsOf,
  keyOf,
  membersOf,
  NEVER,
  objectOf,
  operandsOf,
  primitiveOf,
  type Shape,
  type SlotId,
} from "./shapes.js";

/** Beyond these, the answer is "no": how deep two types are compared, and with how many members of a union. */
const DEEPEST = 40;
const MOST_COMPARED = 32;
const DECLARED_ARRAY = /^(?:(?:readonly )?[\w$.]+(?:\[\])+|(?:Readonly)?Array<[^<>]*>)$/;

/** The members of a union, none of them a slot, arranged so that those which may include another are quick to find. */
export class Members {
  readonly byKey = new Map<string, Shape>();
  #byLayout: Map<string, Shape[]> | undefined;

  constructor(members: Iterable<Shape>) {
    for (const member of members) this.byKey.set(keyOf(member), member);
  }

  /** Whether it is one of them, or a literal of one. */
  has(key: string): boolean {
    return this.byKey.has(key) || this.byKey.has(primitiveOf(key) ?? "");
  }

  /** Those that are arrays as `shape` is, or tuples of its length, or objects with its properties. */
  alike(shape: Shape): readonly Shape[] {
    const layout = layoutOf(shape);
    if (layout === undefined) return [];
    if (!this.#byLayout) {
      this.#byLayout = new Map();
      for (const member of this.byKey.values()) {
        const own = layoutOf(member) ?? "";
        if (!this.#byLayout.get(own)?.push(member)) this.#byLayout.set(own, [member]);
      }
    }
    const found = this.#byLayout.get(layout) ?? [];
    return found.length <= MOST_COMPARED ? found : [];
  }
}

export class Inclusion {
  readonly #typeOf: (slot: SlotId) => Shape | undefined;
  readonly #members = new Map<string, Members>();
  readonly #refuted = new Set<string>();
  /** Pairs that hold, or are being compared. Meeting one of those again proves nothing against it. */
  readonly #assumed = new Set<string>();
  #depth = 0;

  constructor(typeOf: (slot: SlotId) => Shape | undefined) {
    this.#typeOf = typeOf;
  }

  /** The members of a shape, with each slot among them replaced by its own. */
  membersOf(shape: Shape): Members {
    const known = this.#members.get(keyOf(shape));
    if (known) return known;
    const slots = new Set<SlotId>();
    const found: Shape[] = [];
    const add = (inner: Shape): void => {
      for (const member of membersOf(inner)) {
        if (member.kind === "ref") slots.add(member.slot);
        else found.push(...this.#spread(member));
      }
    };
    add(shape);
    for (const slot of slots) add(this.#typeOf(slot) ?? NEVER);
    const members = new Members(found);
    this.#members.set(keyOf(shape), members);
    return members;
  }

  includes(wide: Shape, narrow: Shape): boolean {
    if (keyOf(wide) === keyOf(narrow)) return true;
    const candidates = this.membersOf(wide);
    const wanted = narrow.kind === "atom" ? [narrow] : this.membersOf(narrow).byKey.values();
    for (const member of wanted) {
      if (candidates.has(keyOf(member))) continue;
      if (!candidates.alike(member).some((candidate) => this.memberIncludes(candidate, member))) return false;
    }
    return true;
  }

  /** As `includes`, for two members of unions that are `alike`. */
  memberIncludes(wide: Shape, narrow: Shape): boolean {
    const pair = `${keyOf(wide)}\n${keyOf(narrow)}`;
    if (this.#assumed.has(pair)) return true;
    if (this.#refuted.has(pair) || this.#depth >= DEEPEST) return false;
    const before = this.#assumed.size;
    this.#assumed.add(pair);
    this.#depth++;
    const holds = this.#piecesInclude(wide, narrow);
    this.#depth--;
    if (holds) return true;
    // What was found meanwhile may have rested on this pair.
    for (const later of this.#assumed.size > before + 1 ? [...this.#assumed].slice(before) : [pair])
      this.#assumed.delete(later);
    this.#refuted.add(pair);
    return false;
  }

  #piecesInclude(wide: Shape, narrow: Shape): boolean {
    if (keyOf(narrow) === keyOf(EMPTY_LIST)) return true;
    if (wide.kind === "array" && narrow.kind === "array") return this.includes(wide.item, narrow.item);
    if (wide.kind !== "form" || narrow.kind !== "form") return false;
    const [fields, others] = [fieldsOf(wide), fieldsOf(narrow)];
    if (fields && others) return [...fields].every(([label, type]) => this.includes(type, others.get(label) ?? NEVER));
    return wide.parts.every((part, index) => {
      const other = narrow.parts[index];
      return typeof part === "string" || (typeof other === "object" && this.includes(part, other));
    });
  }

  /**
   * An intersection of objects that agree on their common properties is the union of their joins. Anything else is
   * itself.
   */
  #spread(member: Shape): Shape[] {
    const operands = operandsOf(member);
    if (!operands || this.#depth >= DEEPEST) return [member];
    this.#depth++;
    const choices = operands.map((operand) => [...this.membersOf(operand).byKey.values()].map(fieldsOf));
    this.#depth--;
    let joins: [string, Shape][][] = [[]];
    for (const objects of choices) {
      if (objects.includes(undefined) || joins.length * objects.length > MOST_COMPARED ** 2) return [member];
      joins = joins.flatMap((join) => objects.map((fields) => [...join, ...(fields ?? [])]));
    }
    const objects: Shape[] = [];
    for (const join of joins) {
      const fields = new Map(join);
      if (join.some(([label, type]) => keyOf(type) !== keyOf(fields.get(label) ?? type))) return [member];
      objects.push(objectOf([...fields]));
    }
    return objects;
  }
}

const layouts = new WeakMap<Shape, string | undefined>();

/** Equal for shapes that can be compared piece by piece. A function, for one, has none. */
function layoutOf(shape: Shape): string | undefined {
  if (shape.kind !== "form") return shape.kind === "array" || DECLARED_ARRAY.test(keyOf(shape)) ? "[]" : undefined;
  if (layouts.has(shape)) return layouts.get(shape);
  const fields = fieldsOf(shape);
  const text = shape.parts.map((part) => (typeof part === "string" ? part : "_")).join("");
  const layout = fields ? `{${[...fields.keys()].sort().join()}` : /^(?:\[|(?:Map|Set)<)/.test(text) ? text : undefined;
  layouts.set(shape, layout);
  return layout;
}
