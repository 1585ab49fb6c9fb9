// The grammar's code as functions. The names that are added to it start with `peg$`, which Peggy keeps for itself.
import { applyEdits, type Code, type Edit, replaceReference } from "../code/code.js";
import { bracketComparisons } from "../code/comparisons.js";
import type { Routine } from "../core/terms.js";
import type { EmitSettings } from "../emit/emission.js";
import type { CodeFunction } from "../emit/host.js";
import { scopeName } from "./libraries.js";
import { HELPERS, INTERNALS, PARSE_ARGUMENTS, type Plan, type UnitCode } from "./unit-code.js";

export function routineFunction(
  name: string,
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
  const text = linked(code, parameters, [...calls, ...joined], home, settings);
  const place = sharesPlace || calls.length > 0 ? ["peg$start", "peg$end"] : [];
  const lines = [
    `function ${name}(${[...parameters, ...place].join(", ")}) {`,
    ...(sharesPlace ? ["  peg$session.moveTo(peg$start, peg$end);"] : []),
    code.form === "body" ? asBody(text) : `  return ${text};`,
    "}",
  ];
  return {
    name,
    text: lines.join("\n"),
    own: [ownNames(code), ...joined.map((edit) => edit.text)].join(" "),
    span: code.span,
    code,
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
  const made = `{ ${inner.map(({ name }) => name).join(", ")} }`;
  const parts = [
    ...(helpers.length > 0 ? [`  let { ${helpers.join(", ")} } = peg$session.helpers();`] : []),
    ...(initializer ? [asBody(linked(initializer, [], [], home, settings))] : []),
    ...inner.map(({ text }) => `  ${text.replace(/\}$/, "  }")}`),
    `  return ${isMain ? `peg$session.begin(input, ${made})` : made};`,
  ];
  const name = scopeName(unit);
  return {
    name,
    text: `function ${name}(peg$session, input, options) {\n${parts.join("\n\n")}\n}`,
    own: [initializer ? ownNames(initializer) : "", ...inner.map(({ own }) => own)].join(" "),
    span: initializer?.span ?? { file: unit.file, start: 0, end: 0 },
    code: initializer,
    inner,
  };
}

function linked(
  code: Code,
  parameters: readonly string[],
  edits: readonly Edit[],
  { declared }: UnitCode,
  { moduleCode, folder }: EmitSettings,
): string {
  const internals = code.references.flatMap((reference) => {
    const text = INTERNALS.get(reference.name);
    return text === undefined ? [] : [replaceReference(reference, text)];
  });
  const hidden = [...parameters, ...declared, ...HELPERS, ...PARSE_ARGUMENTS, ...INTERNALS.keys()];
  return applyEdits(code.text, [
    ...bracketComparisons(code),
    ...edits,
    ...internals,
    ...moduleCode.renamesIn(code, hidden, folder),
  ]);
}

function ownNames({ references }: Code): string {
  return references.flatMap(({ name }) => INTERNALS.get(name) ?? []).join(" ");
}

function asBody(text: string): string {
  const body = text.replace(/^\s*\n|^ +/, "").trimEnd();
  return /^\s/.test(body) ? body : `  ${body}`;
}
