// Writes the probe: a module that is never run or checked, from which one round of inference reads its types. It has a
// function for each piece of code, whose return type is the answer, and aliases for the slots (the unknown types).
//
// Slot 7 appears twice: `$p7` is its type from the previous round and `$n7` its new one. New types are written in
// terms of the new types that they depend on, so the checker carries a type along any chain of rules within one round.
// Only a reference that closes a cycle, and a rule's alias in the user's code, mean a previous type. So no alias
// depends on itself.
import { applyEdits, type Edit } from "../code/code.js";
import { boxEdits, BOXING, unboxed } from "./branch-edits.js";
import type { Source, Use } from "./equations.js";
import type { Solution } from "./flatten.js";
import type { Hiding } from "./hidden-unions.js";
import { literalEdits } from "./literal-edits.js";
import { ModuleText } from "./module-text.js";
import { probeEdits, REDUCING } from "./reduce-calls.js";
import { print, type Shape, type SlotId, unionOf } from "./shapes.js";
import { STAND_IN_DECLARATION } from "./stand-ins.js";
import { parameterList, type Setting, surroundings } from "./surroundings.js";

export interface Probe {
  readonly text: ModuleText<SlotId>;
  /** Slots of built-in code that is the same as an earlier slot's, with the same types. */
  readonly copies: ReadonlyMap<SlotId, SlotId>;
  /** The alias by which the slot `from` refers to another. */
  nameFor(slot: SlotId, from: SlotId): string;
}

export const previousName = (slot: SlotId): string => `$p${slot}`;
export const newName = (slot: SlotId): string => `$n${slot}`;
export const functionName = (slot: SlotId): string => `$f${slot}`;
/** The alias of just what the slot's code gives. In `newName`'s, an `any` that is not trusted has become `never`. */
export const rawName = (slot: SlotId): string => `$r${slot}`;

const TOOLS = `
type $Pending = never;
type $Returned<F> = F extends (...args: never) => infer R ? R : never;
type $NotVoid<T> = void extends T ? (T extends void ? undefined : T) : T;
type $Trusted<T> = unknown extends T ? T : $NotVoid<T>;
type $NotAny<T> = unknown extends T ? (0 extends 1 & T ? never : T) : $NotVoid<T>;
type $Matching<T, L> = unknown extends T ? T
  : T extends string ? (L extends T ? L : never)
  : T extends { type?: infer K } ? (L extends K ? T : never) : never;
declare const $never: never;
declare function $apply<A extends unknown[]>(): <R = any>(f: (...args: A) => R) => R;
declare function $guard<T>(): { <S extends T>(f: (value: T) => value is S): S; (f: (value: T) => unknown): T };
`;

/**
 * `order` has each slot after those it depends on, as far as cycles allow. An `any` goes on to other slots
 * only from those that are `trusted`.
 */
export function writeProbe(
  setting: Setting,
  order: readonly SlotId[],
  previous: Solution,
  trusted: ReadonlySet<SlotId>,
  hiding: Hiding,
): Probe {
  const { equations, moduleCode, folder } = setting;
  const text = new ModuleText<SlotId>();
  const position = new Map(order.map((slot, index) => [slot, index]));
  const nameFor = (slot: SlotId, from: SlotId): string =>
    (position.get(slot) ?? Infinity) < (position.get(from) ?? 0) ? newName(slot) : previousName(slot);

  for (const { code, edits } of moduleCode.blocksFor(folder)) text.write(`${applyEdits(code.text, edits)}\n;\n`);
  text.write(
    TOOLS + REDUCING + BOXING + STAND_IN_DECLARATION + surroundings(setting, (shape) => print(shape, previousName)),
  );
  for (const [slot, name] of equations.exported) text.write(`export type ${name} = ${previousName(slot)};\n`);
  for (const [slot, shape] of previous) text.write(`type ${previousName(slot)} = ${print(shape, previousName)};\n`);

  const copies = new Map<SlotId, SlotId>();
  const builtins = new Map<string, SlotId>();
  for (const slot of order) {
    const source = equations.slots.get(slot)?.source;
    if (!source) continue;
    const isHidden = source.kind === "result" && hiding.from.has(source.use);
    const isBoxed = source.kind === "result" && !isHidden && setting.wide.uses.has(source.use);
    const shownAs = (other: SlotId): string => (isHidden && hiding.standInFor(other)) || nameFor(other, slot);
    const show = (shape: Shape): string => print(shape, shownAs);
    if (source.kind === "shapes") {
      text.write(`type ${newName(slot)} = ${show(unionOf(source.shapes))};\n`);
      continue;
    }
    const asked = question(source, show, (use) => codeOf(setting, use, shownAs(slot), isBoxed));
    const original = builtins.get(asked);
    if (original !== undefined) {
      copies.set(slot, original);
      text.write(`type ${newName(slot)} = ${newName(original)};\n`);
      continue;
    }
    if (source.kind === "token" || source.use.routine.builtin) builtins.set(asked, slot);
    text.region(slot, () => text.write(`function ${functionName(slot)}${asked}\n`));
    text.write(`type ${rawName(slot)} = $Returned<typeof ${functionName(slot)}>;\n`);
    const result = `${trusted.has(slot) ? "$Trusted" : "$NotAny"}<${isBoxed ? unboxed(rawName(slot)) : rawName(slot)}>`;
    // Stand-ins must not reach other code, which therefore waits a round for this result.
    text.write(`type ${newName(slot)} = ${isHidden ? previousName(slot) : result};\n`);
  }
  return { text, copies, nameFor };
}

/** The parameters and body of a function whose return type is the slot's type. */
function question(
  source: Exclude<Source, { kind: "shapes" }>,
  show: (shape: Shape) => string,
  textOf: (use: Use) => string,
): string {
  if (source.kind === "token") return `(token: $Matching<$Token, ${show(source.literal)}>) { return token; }`;
  const { use } = source;
  const returning = (value: string, before = ""): string =>
    `(${parameterList(use, show)}) { ${before}return ${value}; }`;
  const code = textOf(use);
  const expression = `(${code}\n)`;
  if (source.kind === "guard") {
    const { subject, parameter } = source;
    return returning(
      parameter === undefined ? `$guard<${show(subject)}>()(${expression})` : `${expression} ? ${parameter} : $never`,
    );
  }
  if (use.applied) return returning(`$apply<[${use.applied.map(show).join(", ")}]>()(${expression})`);
  // An arrow function that always throws gives `never`, where a declared one gives `void`.
  if (use.routine.code.form === "body") return returning("$body()", `const $body = () => {${code}\n}; `);
  // A property widens a literal as `let` does.
  if (use.widens) return returning(`({ value: ${expression} }).value`);
  // `typeof` of a constant keeps a literal. The comma keeps `[]` from being an array of `any`.
  return returning("$value as typeof $value", `const $value = (void 0, ${expression}); `);
}

/** `previousResult` names what the code gave in the previous round. */
function codeOf({ moduleCode, folder, folds }: Setting, use: Use, previousResult: string, isBoxed: boolean): string {
  const { routine, widens } = use;
  const { code, parameters } = routine;
  const { own, inner } = literalEdits(code);
  const renames = moduleCode.renamesIn(code, parameters, folder);
  const reduces = folds.has(routine) ? probeEdits(code, previousResult) : [];
  const isRemoved = (edit: Edit): boolean => reduces.some(({ start, end }) => start < edit.start && edit.end < end);
  return applyEdits(code.text, [
    ...(isBoxed ? boxEdits(use) : []),
    ...reduces,
    ...renames.filter((edit) => !isRemoved(edit)),
    ...(widens ? [] : own),
    ...inner,
  ]);
}
