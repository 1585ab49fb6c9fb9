// Writes the module in which the grammar's code is checked, with the signatures that the output gives it. Each stretch
// of it is a `Region`, so that any error in it can be traced to the grammar.
import { applyEdits } from "../code/code.js";
import type { Routine } from "../core/terms.js";
import { type Span, textOf } from "../diagnostics.js";
import { RESULT, separateCheckEdits } from "./branch-edits.js";
import type { Requirement, Use } from "./equations.js";
import { ModuleText } from "./module-text.js";
import type { Plan } from "./plan.js";
import { parameterList, type Setting, surroundings } from "./surroundings.js";
import type { Tidy } from "./tidy.js";
import type { Signature } from "./typing.js";

/** What a stretch of the module is there to check. `written` is module code, or a type that the author declared. */
export type Region =
  | { readonly kind: "written"; readonly span: Span }
  | { readonly kind: "alias"; readonly span: Span; readonly owner: string }
  | { readonly kind: "routine"; readonly use: Use }
  | { readonly kind: "requirement"; readonly requirement: Requirement };

export function writeCheckModule(
  setting: Setting,
  plan: Plan,
  types: Tidy,
  signatures: ReadonlyMap<Routine, Signature>,
): ModuleText<Region> {
  const { equations, moduleCode, folder } = setting;
  const text = new ModuleText<Region>();
  // These come first, and in this order, so that the checker resolves a long chain of aliases one link at a time.
  for (const id of types.order) {
    const [alias, slot] = [types.aliases.get(id), plan.slots.get(id)];
    if (!alias || !slot) continue;
    text.region({ kind: "alias", span: slot.span, owner: slot.owner }, () =>
      text.write(`export type ${alias.name} = ${alias.type};\n`),
    );
  }
  // `$Pending` is the type of code that has an error. As `any`, it causes no more errors where it is used.
  text.write(`type $Pending = any;\n${surroundings(setting, types.print)}`);
  for (const { code, edits } of moduleCode.blocksFor(folder)) {
    text.region({ kind: "written", span: code.span }, () => text.copy(code.text, code.span, edits));
    text.write("\n;\n");
  }
  for (const type of equations.declarations) {
    text.region({ kind: "written", span: type.span }, () => {
      const offset = Math.max(0, textOf(type.span).indexOf(type.text));
      text.write("{ type $Declared = ");
      text.copy(moduleCode.typeText(type, folder), { ...type.span, start: type.span.start + offset });
      text.write("\n; }\n");
    });
  }
  const builtins = new Set<string>();
  for (const [routine, signature] of signatures) {
    const use = equations.uses.get(routine);
    if (!use) continue;
    const head = `(function (${parameterList(use, (_, index) => signature.parameters[index] ?? "never")}): ${signature.returns} {`;
    const key = routine.builtin ? JSON.stringify([head, signature.applied, routine.code.text]) : undefined;
    if (key !== undefined && builtins.has(key)) continue;
    if (key !== undefined) builtins.add(key);
    text.region({ kind: "routine", use }, () => writeRoutine(text, setting, use, head, signature));
  }
  for (const requirement of equations.requirements) {
    const [actual, wanted] = [types.print(requirement.actual), types.print(requirement.demand.shape)];
    if (actual === wanted) continue;
    text.region({ kind: "requirement", requirement }, () =>
      text.write(`(function (value: ${actual}): ${wanted} { return value; });\n`),
    );
  }
  return text;
}

function writeRoutine(
  text: ModuleText<Region>,
  { moduleCode, folder, wide }: Setting,
  use: Use,
  head: string,
  signature: Signature,
): void {
  const { code, parameters, builtin } = use.routine;
  const [before, after] = use.applied
    ? [`const $apply: ${functionType(signature)} = (`, "\n); throw $apply;"]
    : code.form === "body"
      ? ["", "\n"]
      : ["return (", "\n);"];
  const apart = wide.uses.has(use) ? separateCheckEdits(use) : [];
  text.write(head + (apart.length > 0 ? `let ${RESULT}: ${signature.returns};` : "") + before);
  if (builtin) text.write(applyEdits(code.text, moduleCode.renamesIn(code, parameters)));
  else
    text.copy(code.text, code.span, [...apart, ...moduleCode.renamesIn(code, parameters, folder), ...signature.edits]);
  text.write(`${after}});\n`);
}

/** The type of the function that a routine gives, if it is applied. */
export function functionType({ applied, returns }: Signature): string {
  return `(${applied.map((type, index) => `arg${index + 1}: ${type}`).join(", ")}) => ${returns}`;
}
