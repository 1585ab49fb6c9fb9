// A shape is a TypeScript type as text, with holes for the types that are still being worked out, which are called
// slots. Shapes never change, a union never holds a union, and two shapes with one key are one type.

/** Names one of the types being worked out: that of a rule, a parameter, an accumulator or a piece of code. */
export type SlotId = string;

export type Shape = Atom | Ref | Union | ArrayShape | Form;

/** A `loose` type needs parentheses inside a union or before `[]`. */
interface Atom {
  readonly kind: "atom";
  readonly text: string;
  readonly loose: boolean;
}

interface Ref {
  readonly kind: "ref";
  readonly slot: SlotId;
}

interface Union {
  readonly kind: "union";
  readonly members: readonly Shape[];
}

interface ArrayShape {
  readonly kind: "array";
  readonly item: Shape;
}

/** Any other type with types inside it: an object, a tuple, a function, an instance of a generic type. */
interface Form {
  readonly kind: "form";
  readonly parts: readonly Piece[];
  readonly loose: boolean;
  /** Whether the shapes among the parts are operands, as those of `&` are. */
  readonly isOperator?: boolean;
}

/** Text, or a type inside it. */
export type Piece = string | Shape;

export const atom = (text: string, loose = false): Shape => ({ kind: "atom", text, loose });
export const ref = (slot: SlotId): Shape => ({ kind: "ref", slot });
export const arrayOf = (item: Shape): Shape => ({ kind: "array", item });
export const form = (parts: readonly Piece[], loose = false): Shape => ({ kind: "form", parts, loose });

export const operation = (parts: readonly Piece[], loose = false): Shape => ({
  kind: "form",
  parts,
  loose,
  isOperator: true,
});

export const NEVER = atom("never");
export const ANY = atom("any");
export const UNKNOWN = atom("unknown");
export const UNDEFINED = atom("undefined");
export const STRING = atom("string");
export const NUMBER = atom("number");
/** What TypeScript infers for `[]`. */
export const EMPTY_LIST = arrayOf(NEVER);
/** Stands for what code with an error gives. It adds nothing to a union. */
export const PENDING = atom("$Pending");

export function literalShape(value: string | number | boolean | null | undefined): Shape {
  if (typeof value === "number" && !Number.isFinite(value)) return NUMBER;
  return atom(typeof value === "string" ? quote(value) : String(value));
}

function quote(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (char) => char.replace(/[^]/g, escape));
}

export function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}

export function joined(items: readonly (readonly Piece[])[], separator: string): Piece[] {
  return items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

export function objectOf(members: readonly (readonly Piece[])[]): Shape {
  return members.length === 0 ? atom("{}") : form(["{ ", ...joined(members, "; "), " }"]);
}

export function tupleOf(elements: readonly (readonly Piece[])[]): Shape {
  return form(["[", ...joined(elements, ", "), "]"]);
}

/**
 * An object type's members, by the text before each one's type. Gives nothing for any other type, or one with methods.
 */
export function fieldsOf(shape: Shape): Map<string, Shape> | undefined {
  if (shape.kind !== "form" || shape.parts[0] !== "{ ") return undefined;
  const fields = new Map<string, Shape>();
  for (let index = 1; index < shape.parts.length; index += 3) {
    const [label, type, end] = shape.parts.slice(index, index + 3);
    if (typeof label !== "string" || typeof type !== "object" || (end !== "; " && end !== " }")) return undefined;
    fields.set(label, type);
  }
  return fields;
}

export function intersectionOf(operands: readonly Shape[]): Shape {
  const pieces = operands.map((operand) => [operand]);
  return operands.length > 1 ? operation(joined(pieces, " & "), true) : (operands[0] ?? UNKNOWN);
}

/** The operands of an intersection. Gives nothing for any other type. */
export function operandsOf(shape: Shape): Shape[] | undefined {
  if (shape.kind !== "form" || shape.parts[1] !== " & ") return undefined;
  return shape.parts.filter((part) => typeof part !== "string");
}

export function membersOf(shape: Shape): readonly Shape[] {
  return shape.kind === "union" ? shape.members : keyOf(shape) === "never" ? [] : [shape];
}

/** The primitive type of which this is a literal type. */
export function primitiveOf(key: string): string | undefined {
  if (/^"(?:[^"\\]|\\.)*"$/.test(key)) return "string";
  if (/^-?\d[\d.e+-]*$/.test(key)) return "number";
  if (/^-?\d+n$/.test(key)) return "bigint";
  return key === "true" || key === "false" ? "boolean" : undefined;
}

/** A union without repeats, or members that plainly add nothing. `null` and `undefined` go last. */
export function unionOf(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap(membersOf);
  if (all.length < 2) return all[0] ?? NEVER;
  const byKey = new Map<string, Shape>();
  const hasBoth = ["true", "false"].every((text) => all.some((member) => keyOf(member) === text));
  for (const member of all) {
    const merged = hasBoth && primitiveOf(keyOf(member)) === "boolean" ? atom("boolean") : member;
    byKey.set(keyOf(merged), merged);
  }
  if (byKey.has("any")) return ANY;
  if (byKey.has("unknown")) return UNKNOWN;
  for (const key of byKey.keys()) if (byKey.has(primitiveOf(key) ?? "")) byKey.delete(key);
  for (const key of ["never[]", "$Pending[]"]) {
    if (byKey.has(key) && [...byKey].some(([other, { kind }]) => other !== key && kind === "array")) byKey.delete(key);
  }
  if (byKey.size > 1) byKey.delete(keyOf(PENDING));
  const rank = (member: Shape): number => ["null", "undefined"].indexOf(keyOf(member));
  const members = [...byKey.values()].sort((a, b) => rank(a) - rank(b));
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? NEVER);
}

/** A copy with `change` applied to each shape directly inside. */
export function mapInner(shape: Shape, change: (inner: Shape) => Shape): Shape {
  switch (shape.kind) {
    case "atom":
    case "ref":
      return shape;
    case "union":
      return unionOf(shape.members.map((member) => change(member)));
    case "array":
      return arrayOf(change(shape.item));
    case "form":
      return { ...shape, parts: shape.parts.map((part) => (typeof part === "string" ? part : change(part))) };
  }
}

export function substitute(shape: Shape, replace: (slot: SlotId) => Shape | undefined): Shape {
  return shape.kind === "ref" ? (replace(shape.slot) ?? shape) : mapInner(shape, (inner) => substitute(inner, replace));
}

export function refsIn(part: Piece): SlotId[] {
  if (typeof part === "string" || part.kind === "atom") return [];
  if (part.kind === "ref") return [part.slot];
  if (part.kind === "array") return refsIn(part.item);
  return (part.kind === "union" ? part.members : part.parts).flatMap(refsIn);
}

/** The slots that are members of the shape itself, with no object or array around them. */
export function bareRefsIn(shape: Shape): SlotId[] {
  return membersOf(shape).flatMap((member) => (member.kind === "ref" ? [member.slot] : []));
}

export function print(shape: Shape, nameOf: (slot: SlotId) => string): string {
  const operand = (inner: Shape): string => {
    const text = print(inner, nameOf);
    return inner.kind === "union" || ("loose" in inner && inner.loose) ? `(${text})` : text;
  };
  switch (shape.kind) {
    case "atom":
      return shape.text;
    case "ref":
      return nameOf(shape.slot);
    case "union":
      return shape.members.map(operand).join(" | ");
    case "array":
      return `${operand(shape.item)}[]`;
    case "form":
      return shape.parts
        .map((part) => (typeof part === "string" ? part : shape.isOperator ? operand(part) : print(part, nameOf)))
        .join("");
  }
}

const keys = new WeakMap<Shape, string>();

/** Text that is equal for equal shapes. */
export function keyOf(shape: Shape): string {
  if (shape.kind === "atom") return shape.text;
  const key = keys.get(shape) ?? print(shape, (slot) => `#${slot}`);
  keys.set(shape, key);
  return key;
}

/** What tells an object or array from the others in a union, and stays the same from round to round. */
export function outlineOf(shape: Shape): string {
  if (shape.kind !== "form") return shape.kind;
  const tagOf = (part: Shape): string => (primitiveOf(keyOf(part)) === "string" ? keyOf(part) : "");
  return shape.parts.map((part) => (typeof part === "string" ? part : tagOf(part))).join("");
}
