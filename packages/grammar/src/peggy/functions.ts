// The grammar's code as functions. The names that are added to it start with `peg$`, which Peggy keeps for itself.
import { type Code, type Edit, replaceReference } from "../code/code.js";
import { bracketComparisons } from "../code/comparisons.js";
import type { Routine } from "../core/terms.js";
import type { EmitSettings } from "../emit/emission.js";
import { give, members, name, object, run } from "../js/build.js";
import type { CodeFunction, Inserted } from "../js/module.js";
import { js } from "../js/template.js";
import { UserCode } from "../js/user-code.js";
import { scopeName } from "./libraries.js";
import { HELPERS, INTERNALS, PARSE_ARGUMENTS, type Plan, type UnitCode } from "./unit-code.js";

export function routineFunction(
  own: string,
  { code, parameters }: Routine,
  { sharesPlace, directCalls, joins }: Plan,
  home: UnitCode,
  settings: EmitSettings,
): CodeFunction {
  const answers: Record<string, string> = {
    text: `${code.text.includes("$input") ? "peg$session.input" : "$input"}.slice(peg$start, peg$end)`,
    offset: "peg$start",
    range: "peg$session.range(peg$start, peg$end)",
    location: "peg$session.location(peg$start, peg$end)",
  };
  const calls = directCalls.map(({ name, start, end }) => ({ start, end, text: answers[name] ?? name }));
  const joined = joins.map(({ label, start, end }) => ({ start, end, text: `$joined(${label})` }));
  const place = sharesPlace || calls.length > 0 ? ["peg$start", "peg$end"] : [];
  return {
    kind: "code",
    name: own,
    parameters: [...parameters, ...place].map((name) => ({ name })),
    body: [
      ...(sharesPlace ? [run(js`peg$session.moveTo(peg$start, peg$end)`)] : []),
      linked(code, parameters, [...calls, ...joined], home, settings),
    ],
    declares: [],
    span: code.span,
  };
}

/** Runs the initializer, and makes the functions that need its variables, the helpers or the arguments of `parse`. */
export function scopeFunction(
  home: UnitCode,
  routines: readonly { routine: Routine; function: CodeFunction }[],
  isMain: boolean,
  settings: EmitSettings,
): CodeFunction {
  const { unit, initializer, declared } = home;
  const inner = routines.map((one) => one.function);
  const codes = [...(initializer ? [initializer] : []), ...routines.map(({ routine }) => routine.code)];
  const named = new Set(codes.flatMap(({ references }) => references.map(({ name }) => name)));
  const helpers = HELPERS.filter((helper) => (named.has(helper) || named.has("eval")) && !declared.has(helper));
  const made = object(inner.map((one) => [one.name, name(one.name)]));
  return {
    kind: "code",
    name: scopeName(unit),
    parameters: ["peg$session", ...PARSE_ARGUMENTS].map((name) => ({ name })),
    body: [
      ...(helpers.length > 0
        ? [{ kind: "let", variable: members(helpers), value: js`peg$session.helpers()` } as const]
        : []),
      ...(initializer ? [linked(initializer, [], [], home, settings)] : []),
      ...inner,
      give(isMain ? js`peg$session.begin(input, ${made})` : made),
    ],
    declares: [...helpers, ...declared, ...inner.map((one) => one.name)],
    span: initializer?.span ?? { file: unit.file, start: 0, end: 0 },
  };
}

function linked(
  code: Code,
  parameters: readonly string[],
  edits: readonly Edit[],
  { declared }: UnitCode,
  { moduleCode, folder }: EmitSettings,
): Inserted {
  const internals = code.references.flatMap((reference) => {
    const text = INTERNALS.get(reference.name);
    return text === undefined ? [] : [replaceReference(reference, text)];
  });
  const hidden = [...parameters, ...declared, ...HELPERS, ...PARSE_ARGUMENTS, ...INTERNALS.keys()];
  const all = [...bracketComparisons(code), ...edits, ...internals, ...moduleCode.renamesIn(code, hidden, folder)];
  return { kind: "inserted", code: new UserCode(code).edited(all) };
}
