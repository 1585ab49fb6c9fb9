// Reads the checker's types as shapes. The result is complete, is valid at the top level of the generated module, and
// refers to a slot (a type being worked out) wherever it recognizes one. TypeScript's own printer would cut a type
// short, write out the rules inside it and use names that are not in scope.
import { ts } from "ts-morph";
import { BOX } from "./branch-edits.js";
import {
  arrayOf,
  atom,
  form,
  intersectionOf,
  joined,
  keyOf,
  literalShape,
  objectOf,
  operation,
  outlineOf,
  type Piece,
  PENDING,
  propertyName,
  ref,
  refsIn,
  type Shape,
  type SlotId,
  tupleOf,
  unionOf,
} from "./shapes.js";
import { slotStoodFor } from "./stand-ins.js";
import type { TypeNames } from "./type-names.js";
import { writtenProperties } from "./written-properties.js";

/** Only a generic type that makes ever new instances of itself gets this deep. */
const DEEPEST = 40;
const MOST_COMPARED = 16;

export interface ReadContext {
  readonly checker: ts.TypeChecker;
  readonly names: TypeNames;
  /** Slots that the type is likely to be made of, with their types. */
  readonly likely: ReadonlyMap<SlotId, ts.Type>;
  slotOf(type: ts.Type): SlotId | undefined;
  readonly isExported: (slot: SlotId) => boolean;
  /** Whether the slot's type may come to hold the one being read. */
  isRecursive(slot: SlotId): boolean;
  readAny(): Shape;
  /** A slot for a recursive type that has no name in scope. */
  slotFor(name: string): SlotId;
  define(slot: SlotId, shape: Shape): void;
}

export class TypeReader {
  readonly #context: ReadContext;
  readonly #checker: ts.TypeChecker;
  /** The types being read, with a slot for each that turned out to hold itself. */
  readonly #open = new Map<ts.Type, SlotId | undefined>();
  readonly #done = new Map<ts.Type, Shape>();
  #isEndless = false;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#checker = context.checker;
  }

  read(type: ts.Type): Shape {
    const done = this.#done.get(type);
    if (done) return done;
    if (this.#open.has(type)) {
      const name = (type.aliasSymbol ?? type.getSymbol())?.name ?? "";
      const slot = this.#open.get(type) ?? this.#context.slotFor(name.startsWith("__") ? "" : name);
      this.#open.set(type, slot);
      return ref(slot);
    }
    if (this.#open.size > DEEPEST) this.#isEndless = true;
    if (this.#isEndless) return PENDING;
    this.#open.set(type, undefined);
    const shape =
      this.#simple(type) ?? this.#wrapped(type) ?? this.#named(type) ?? this.#known(type) ?? this.#structure(type);
    const slot = this.#open.get(type);
    this.#open.delete(type);
    if (slot !== undefined) this.#context.define(slot, shape);
    const result = slot === undefined ? shape : ref(slot);
    this.#done.set(type, result);
    return result;
  }

  #simple(type: ts.Type): Shape | undefined {
    const { Any, Unknown, Never, Void, Undefined, Null, String, Number, BigInt, Boolean, ESSymbol, NonPrimitive } =
      ts.TypeFlags;
    if (type.flags & Any) return this.#context.readAny();
    if (type.flags & ts.TypeFlags.EnumLike) return this.#enum(type);
    if (type.isStringLiteral() || type.isNumberLiteral()) return literalShape(type.value);
    if (type.flags & ts.TypeFlags.UniqueESSymbol) return atom("symbol");
    const keyword =
      Unknown | Never | Void | Undefined | Null | String | Number | BigInt | Boolean | ESSymbol | NonPrimitive;
    return type.flags & (keyword | ts.TypeFlags.Literal) ? this.#printed(type) : undefined;
  }

  #printed(type: ts.Type, loose = false): Shape {
    const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseStructuralFallback;
    return atom(this.#checker.typeToString(type, undefined, flags), loose);
  }

  #enum(type: ts.Type): Shape | undefined {
    const name = this.#context.names.nameOf(type.symbol);
    return name === undefined
      ? type.isStringLiteral() || type.isNumberLiteral()
        ? literalShape(type.value)
        : undefined
      : atom(name);
  }

  /** What was put in a box to keep it apart from the code's other results, or a slot's stand-in. */
  #wrapped(type: ts.Type): Shape | undefined {
    const [, boxed] = type.getSymbol()?.name === BOX && isReference(type) ? this.#checker.getTypeArguments(type) : [];
    if (boxed) return this.read(boxed);
    const slot = slotStoodFor(type, this.#checker);
    return slot === undefined ? undefined : ref(slot);
  }

  /** A type that the user or a library named. */
  #named(type: ts.Type): Shape | undefined {
    const { names } = this.#context;
    const alias = type.aliasSymbol && names.nameOf(type.aliasSymbol);
    if (alias) {
      const shape = this.#instance(alias, type.aliasTypeArguments ?? []);
      // TypeScript refuses `type A = Record<string, A>`, but takes it written out.
      if (!refsIn(shape).some((slot) => this.#context.isRecursive(slot))) return shape;
    }
    const target = isReference(type) ? type.target : type;
    if (!target.isClassOrInterface() || this.#checker.isArrayType(type)) return undefined;
    const name = names.nameOf(target.symbol);
    if (name === undefined) return undefined;
    const given = isReference(type) ? this.#checker.getTypeArguments(type) : [];
    const parameters = target.typeParameters ?? [];
    const args = given.slice(0, parameters.length);
    // Leaves `Uint8Array<ArrayBufferLike>` as it is usually written.
    while (args.length > 0 && args.at(-1) === parameters[args.length - 1]?.getDefault()) args.pop();
    return this.#instance(name, args);
  }

  #instance(name: string, args: readonly ts.Type[]): Shape {
    if (args.length === 0) return atom(name);
    return form([
      `${name}<`,
      ...joined(
        args.map((arg) => [this.read(arg)]),
        ", ",
      ),
      ">",
    ]);
  }

  #known(type: ts.Type): Shape | undefined {
    const { likely, isExported } = this.#context;
    const same = [
      this.#context.slotOf(type) ?? [],
      [...likely.keys()].filter((slot) => likely.get(slot) === type),
    ].flat();
    const slot = same.find(isExported) ?? same[0];
    return slot === undefined ? undefined : ref(slot);
  }

  #structure(type: ts.Type): Shape {
    const checker = this.#checker;
    if (type.isUnion()) return this.#union(type);
    if (type.isIntersection()) {
      const operands = new Map(type.types.map((operand) => this.read(operand)).map((shape) => [keyOf(shape), shape]));
      return intersectionOf([...operands.values()]);
    }
    if (!(type.flags & ts.TypeFlags.Object)) return this.#printed(type, true);
    if (isReference(type) && (checker.isArrayType(type) || checker.isTupleType(type))) return this.#list(type);
    return this.#object(type);
  }

  /** TypeScript spreads a union within a union. Where all of a slot's members are there, they are read as that slot. */
  #union(type: ts.UnionType): Shape {
    const identify = (member: ts.Type): ts.Type | SlotId => this.#context.slotOf(member) ?? member;
    const present = new Set(type.types.map(identify));
    const left = new Set(present);
    const shapes: Shape[] = [];
    const take = (part: ts.Type, shape: () => Shape): void => {
      if (!part.isUnion() || part.flags & ts.TypeFlags.Boolean) return;
      const members = part.types;
      if (!members.every((member) => present.has(identify(member)))) return;
      if (!members.some((member) => left.has(identify(member)))) return;
      for (const member of members) left.delete(identify(member));
      shapes.push(shape());
    };
    for (const [slot, likely] of this.#context.likely) take(likely, () => ref(slot));
    for (const part of writtenMembersOf(type)) take(part, () => this.read(part));
    const rest = this.#widest(type.types.filter((member) => left.has(identify(member))));
    // The checker's order depends on which types it happened to meet first.
    return unionOf([...shapes, ...sorted(rest)]);
  }

  /**
   * Reads a union's members. An object from an earlier round is left out if this round has a wider one with its
   * outline.
   */
  #widest(members: readonly ts.Type[]): Shape[] {
    const groups = new Map<string, ts.Type[]>();
    for (const member of members) {
      const shape = this.read(member);
      const outline = shape.kind === "atom" || shape.kind === "ref" ? keyOf(shape) : outlineOf(shape);
      const group = groups.get(outline) ?? [];
      group.push(member);
      groups.set(outline, group);
    }
    return [...groups.values()].flatMap((group) => {
      const kept = new Set(group);
      // Of two equal types the longer goes, as the shorter is the one that names its rules.
      const longestFirst =
        group.length > MOST_COMPARED
          ? []
          : group.toSorted((a, b) => keyOf(this.read(b)).length - keyOf(this.read(a)).length);
      for (const member of longestFirst) {
        if ([...kept].some((other) => other !== member && this.#checker.isTypeAssignableTo(member, other)))
          kept.delete(member);
      }
      return [...kept].map((member) => this.read(member));
    });
  }

  #list(type: ts.TypeReference): Shape {
    const items = this.#checker.getTypeArguments(type);
    const { target } = type;
    if (!isTupleTarget(target)) {
      const array = arrayOf(unionOf(items.slice(0, 1).map((item) => this.read(item))));
      return target.symbol.name === "Array" ? array : form(["readonly ", array], true);
    }
    const elements = items.slice(0, target.elementFlags.length).map((item, index): Piece[] => {
      const flags = target.elementFlags[index] ?? ts.ElementFlags.Required;
      if (flags & ts.ElementFlags.Rest) return ["...", arrayOf(this.read(item))];
      return flags & ts.ElementFlags.Optional ? [operation([this.read(item), "?"])] : [this.read(item)];
    });
    return target.readonly ? form(["readonly ", tupleOf(elements)], true) : tupleOf(elements);
  }

  #object(type: ts.Type): Shape {
    const checker = this.#checker;
    const className =
      type.getSymbol() &&
      type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum) &&
      !isInstance(type) &&
      this.#context.names.nameOf(type.symbol);
    if (className) return atom(`typeof ${className}`, true);
    if (type.getSymbol()?.name === "globalThis") return atom("typeof globalThis", true);
    const calls = type.getCallSignatures();
    const constructs = type.getConstructSignatures();
    if ([...calls, ...constructs].some((signature) => signature.typeParameters)) return this.#printed(type, true);

    const { own, standIns } = writtenProperties(type, checker);
    const properties = own.filter(isPublic);
    const isTagged = properties.some((property) => checker.getTypeOfSymbol(property).isStringLiteral());
    const members = [
      ...checker
        .getIndexInfosOfType(type)
        .map((index) => [
          `${index.isReadonly ? "readonly " : ""}[key: `,
          this.read(index.keyType),
          "]: ",
          this.read(index.type),
        ]),
      ...properties.flatMap((property) => this.#property(property, isTagged)),
      ...constructs.map((signature) => ["new ", ...this.#signature(signature, ": ")]),
    ];
    const [only] = calls;
    if (only && calls.length === 1 && members.length === 0) return form(this.#signature(only, " => "), true);
    const object = objectOf([...calls.map((signature) => this.#signature(signature, ": ")), ...members]);
    return intersectionOf([...standIns.map(ref), ...(members.length === 0 && standIns.length > 0 ? [] : [object])]);
  }

  #property(property: ts.Symbol, isTagged: boolean): Piece[][] {
    const type = this.#checker.getTypeOfSymbol(property);
    const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
    // TypeScript gives each of several returned objects the others' properties. Beside a tag they are only noise.
    if (isTagged && isOptional && type.flags & ts.TypeFlags.Undefined) return [];
    const wellKnown = /^__@(\w+)@\d+$/.exec(property.name)?.[1];
    if (wellKnown !== undefined && !(wellKnown in Symbol)) return [];
    const name = wellKnown === undefined ? propertyName(property.name) : `[Symbol.${wellKnown}]`;
    return [
      [
        `${modifiersOf(property) & ts.ModifierFlags.Readonly ? "readonly " : ""}${name}${isOptional ? "?" : ""}: `,
        this.read(type),
      ],
    ];
  }

  #signature(signature: ts.Signature, arrow: string): Piece[] {
    const checker = this.#checker;
    const names = signature.parameters.map(({ name }, index) => (name.startsWith("__") ? `arg${index}` : name));
    const parameters = signature.parameters.map((parameter, index): Piece[] => {
      const declaration =
        parameter.valueDeclaration && ts.isParameter(parameter.valueDeclaration)
          ? parameter.valueDeclaration
          : undefined;
      const optional = declaration && checker.isOptionalParameter(declaration) ? "?" : "";
      return [
        `${declaration?.dotDotDotToken ? "..." : ""}${names[index]}${optional}: `,
        this.read(checker.getTypeOfSymbol(parameter)),
      ];
    });
    const guard = checker.getTypePredicateOfSignature(signature);
    const returns =
      guard?.kind === ts.TypePredicateKind.Identifier
        ? [`${names[guard.parameterIndex]} is `, this.read(guard.type)]
        : [this.read(signature.getReturnType())];
    return ["(", ...joined(parameters, ", "), `)${arrow}`, ...returns];
  }
}

function isReference(type: ts.Type): type is ts.TypeReference {
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0
  );
}

function isInstance(type: ts.Type): boolean {
  return isReference(type) || type.isClassOrInterface();
}

function isTupleTarget(target: ts.GenericType): target is ts.TupleType {
  return (target.objectFlags & ts.ObjectFlags.Tuple) !== 0;
}

/** The members of a union as it was put together, before named unions among them were spread. */
function writtenMembersOf(type: ts.UnionType): readonly ts.Type[] {
  const { origin } = type as { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : [];
}

function modifiersOf({ valueDeclaration }: ts.Symbol): ts.ModifierFlags {
  return valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : ts.ModifierFlags.None;
}

function isPublic(property: ts.Symbol): boolean {
  const isPrivateName = String(property.escapedName).startsWith("__#");
  return !isPrivateName && !(modifiersOf(property) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** Sorted by their text, in which slots go by their numbers, and so by the grammar's order. */
function sorted(shapes: readonly Shape[]): Shape[] {
  const padded = (shape: Shape): string =>
    keyOf(shape).replace(/#(\d+)/g, (_, digits: string) => `#${digits.padStart(9, "0")}`);
  return shapes
    .map((shape) => ({ shape, text: padded(shape) }))
    .sort((a, b) => (a.text === b.text ? 0 : a.text < b.text ? -1 : 1))
    .map(({ shape }) => shape);
}
