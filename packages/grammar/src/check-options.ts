// A caller in JavaScript has no types to keep it from a wrong option.
import { EXPORTS } from "./core/grammar.js";
import { Problems, sourceFile } from "./diagnostics.js";
import type { CompileOptions } from "./options.js";

interface Kind {
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
}

const isText = (value: unknown): boolean => typeof value === "string";
const ofType = (type: string, wanted: string): Kind => ({ wanted, accepts: (value) => typeof value === type });
const oneOf = (...choices: unknown[]): Kind => ({
  wanted: `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`,
  accepts: (value) => choices.includes(value),
});

const TEXT = ofType("string", "a string");
const SWITCH = ofType("boolean", "true or false");
const NAMES: Kind = { wanted: "an array of names", accepts: (value) => Array.isArray(value) && value.every(isText) };
const MODULES: Kind = {
  wanted: "an object that gives a module's name for each variable",
  accepts: (value) => typeof value === "object" && !Array.isArray(value) && Object.values(value ?? {}).every(isText),
};

const KINDS: Record<keyof CompileOptions, Kind> = {
  path: TEXT,
  source: TEXT,
  readFile: ofType("function", "a function"),
  outputPath: TEXT,
  format: oneOf("ts", "js", "mjs", "cjs"),
  dialect: oneOf("pcgen", "peggy"),
  memo: oneOf("auto", "all", "none"),
  savepoints: NAMES,
  ignoreSavepoints: SWITCH,
  start: NAMES,
  dependencies: MODULES,
  budget: { wanted: "a whole number", accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 0 },
  exports: {
    wanted: 'an array of "repair" and "complete"',
    accepts: (value) => Array.isArray(value) && value.every(oneOf(...EXPORTS).accepts),
  },
  runtime: TEXT,
  trace: SWITCH,
  sourceMap: SWITCH,
  optimize: SWITCH,
  prettier: SWITCH,
  checkTypes: SWITCH,
};

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "this array";
  return typeof value === "function" || (typeof value === "object" && value) ? `this ${typeof value}` : String(value);
}

export function checkOptions(options: CompileOptions): Problems {
  const problems = new Problems();
  const given: Record<string, unknown> = { ...options };
  const span = { file: sourceFile(isText(options.path) ? options.path : "", ""), start: 0, end: 0 };
  for (const [name, { wanted, accepts }] of Object.entries(KINDS)) {
    const value = given[name] ?? undefined;
    if ((value === undefined && name !== "path") || accepts(value)) continue;
    problems.error("bad-option", span, `The option \`${name}\` must be ${wanted}, not ${describe(value)}.`);
  }
  return problems;
}
