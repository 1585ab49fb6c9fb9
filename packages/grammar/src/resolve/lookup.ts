import type { SourceFile } from "../diagnostics.js";
import type { Parameter, ReferenceExpression } from "../syntax/tree.js";
import { type Builtin, takes, thePrelude } from "./prelude.js";
import type { Definition, Unit } from "./unit.js";

export type Callee = Definition | Builtin;

/** Where an expression is written. In the prelude there is no unit. */
export interface Home {
  readonly file: SourceFile;
  readonly unit: Unit | undefined;
  readonly definition: Definition | undefined;
}

/** All that the name could mean there, whatever its arguments, the user's rule first. */
export function calleesNamed(name: string, { unit, definition }: Home): Callee[] {
  const rule = name === "super" ? definition?.replaced : unit?.rules.get(name);
  const builtins = (thePrelude().named.get(name) ?? []).filter((builtin) => builtin.isPublic || !unit);
  return rule ? [rule, ...builtins] : builtins;
}

/** A rule hides only the built-in with as many arguments. */
export function calleeOf({ name, args }: ReferenceExpression, home: Home): Callee | undefined {
  return calleesNamed(name.name, home).find((callee) =>
    callee.kind === "builtin" ? takes(callee, args.length) : callee.declaration.parameters.length === args.length,
  );
}

export interface ParameterUse {
  readonly name: string;
  readonly kind: "parser" | "value" | "function" | "state";
  /** The declared type, unless it leaves the type to the argument. */
  readonly type: string | undefined;
  readonly declaration: Parameter;
}

/** The parameter that takes the argument at `index`. */
export function parameterOf(callee: Callee, index: number): ParameterUse {
  const { parameters } = callee.declaration;
  const declaration = parameters[Math.min(index, parameters.length - 1)];
  if (!declaration) throw new Error(`${callee.declaration.name.name} takes no arguments.`);
  const type = declaration.type ? callee.file.text.slice(declaration.type.start, declaration.type.end) : undefined;
  const use = { name: declaration.name.name, declaration, type: undefined };
  if (type === undefined) return { ...use, kind: "parser" };
  if (callee.kind === "builtin") {
    if (type === "Function") return { ...use, kind: "function" };
    if (type === "State") return { ...use, kind: "state" };
    if (type === "unknown") return { ...use, kind: "value" };
  }
  return { ...use, kind: "value", type };
}

export function signatureOf(callee: Callee, name: string): string {
  const parameters = callee.declaration.parameters.map((parameter) => parameter.name.name);
  if (callee.kind === "builtin" && callee.repeats) parameters.push("…");
  return parameters.length === 0 ? name : `${name}(${parameters.join(", ")})`;
}
