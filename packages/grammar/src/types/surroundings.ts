// What a grammar's code sees around it, declared as the generated module has it. So code that passes in the modules
// that are written for TypeScript passes in the output too.
import { runtimeParts } from "../assets.generated.js";
import type { Grammar } from "../core/grammar.js";
import type { Helper, Routine } from "../core/terms.js";
import type { ModuleCode } from "../link/module-code.js";
import type { Equations, Use } from "./equations.js";
import { literalShape, keyOf, NEVER, type Shape } from "./shapes.js";
import type { WideUnions } from "./wide-unions.js";

/** Everything about one build that the rounds of inference share. */
export interface Setting {
  readonly grammar: Grammar;
  readonly moduleCode: ModuleCode;
  readonly equations: Equations;
  /** The grammar's folder, where the modules that TypeScript reads stand. */
  readonly folder: string;
  /** The routines whose `reduce` is typed as a fold. */
  readonly folds: ReadonlySet<Routine>;
  readonly wide: WideUnions;
}

/** The runtime as a script, which makes its names global. */
export const runtimeScript: string = runtimeParts
  .map(({ declaration }) => declaration.map(({ text }) => text).join(""))
  .join("\n");

/** The generated module's own names, and the types that signatures here use. */
export function surroundings(
  { grammar, moduleCode, equations, folder }: Setting,
  print: (shape: Shape) => string,
): string {
  const { input, entries } = grammar;
  const results = entries.map(
    ({ name, rule }) => `${keyOf(literalShape(name))}: ${print(equations.rules.get(rule) ?? NEVER)}`,
  );
  const ownOptions = grammar.optionTypes.map((type) => ` & ${moduleCode.typeText(type, folder)}\n`).join("");
  const item = input.kind === "tokens" ? `(${moduleCode.typeText(input.type, folder)}\n)` : "never";
  const inputType = { text: "string", bytes: "globalThis.Uint8Array", tokens: `readonly ${item}[]` }[input.kind];
  const start = `<Rule extends keyof $Results = ${keyOf(literalShape(entries[0]?.name ?? ""))}>`;
  const parameters = `(input: ${inputType}, options?: ParseOptions & { startRule?: Rule })`;
  return `export {};
interface $Results { ${results.join("; ")} }
export type ParseOptions = $Options & { startRule?: keyof $Results }${ownOptions};
export type ParseResult<T> = $Result<T>;
declare function parse${start}${parameters}: $Results[Rule];
declare function safeParse${start}${parameters}: ParseResult<$Results[Rule]>;
declare const $input: ${inputType};
declare const $pos: number;
declare const $run: $Run;
type $Token = ${item};
type $Matched = ${input.kind === "tokens" ? `${item}[]` : "string"};
`;
}

export const HELPER_TYPES: Record<Helper, string> = {
  text: "() => $Matched",
  range: "() => { start: number; end: number }",
  location: "() => $Location",
  error: "(message: string) => never",
  warn: "(message: string) => void",
};

/** The parameter list of a function that holds the routine's code. */
export function parameterList({ routine, parameters }: Use, print: (shape: Shape, index: number) => string): string {
  return [
    ...routine.parameters.map((name, index) => `${name}: ${print(parameters[index] ?? NEVER, index)}`),
    ...routine.helpers.map((helper) => `${helper}: ${HELPER_TYPES[helper]}`),
    ...(routine.readsOptions ? ["options: ParseOptions"] : []),
  ].join(", ");
}
