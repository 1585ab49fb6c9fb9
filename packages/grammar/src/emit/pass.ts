// The variables of a run, and how a driver sets them up. They are module-level `var`s, which engines read fastest.
// Putting them back afterwards lets code parse again, and leaves nothing of a parse reachable.
import { assign, constant, literal, local, name, object } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { amendedWording } from "./amendments.js";
import type { Emission } from "./emission.js";
import type { RunVariable } from "./host.js";
import { INPUT, RUN, stateName } from "./names.js";
import { globalType, inputTypeOf } from "./signatures.js";
import { typed, valueOf } from "./terms.js";
import { Writer } from "./writer.js";

const COPY = local("copy");

/** All that a parser may have, but for the grammar's state. */
export function runVariables(emission: Emission): RunVariable[] {
  return [
    { name: "$run", type: "$Run", initial: RUN },
    { name: "$input", type: inputTypeOf(emission), initial: INPUT },
    { name: "$end", type: "number", initial: js`${INPUT}.length` },
    { name: "$value", type: "unknown" },
    { name: "$log", type: "$Log | undefined", initial: js`${RUN}.log` },
    { name: "$from", type: "number", initial: js`${RUN}.from` },
    { name: "$depth", type: "number", initial: js`Math.min(${RUN}.options.maxDepth ?? 255, 255)` },
    { name: "$mark", type: "number", initial: literal(0) },
    { name: "$copy", type: "$Copy", initial: COPY },
    { name: "$units", type: globalType(emission, "Uint16Array"), initial: js`${COPY}.units` },
    ...emission.perRun.values(),
    ...(emission.host?.variables ?? []),
  ];
}

export function stateVariables(emission: Emission): RunVariable[] {
  const out = new Writer(emission, "");
  return emission.grammar.states.map((state) => {
    const type = emission.settings.typing.states.get(state) ?? "unknown";
    return { name: stateName(state), type, initial: typed(out, valueOf(out, state.initial), type) };
  });
}

/** The statements, with the variables set for them and put back afterwards. */
export function withVariables(variables: readonly RunVariable[], statements: Block): Block {
  // Taking an array apart goes through its iterator, which a short parse would feel.
  const all = object(variables.map((variable) => [variable.name, name(variable.name)]));
  const outer = local("outer");
  const isCopied = variables.some((variable) => variable.name === "$copy" || variable.name === "$units");
  return [
    ...(isCopied ? [constant(COPY, js`$borrow(${INPUT})`)] : []),
    constant(outer, all),
    {
      kind: "try",
      body: [...variables.flatMap((one) => (one.initial ? assign(name(one.name), one.initial) : [])), ...statements],
      finally: [assign(all, outer), ...(isCopied ? [assign(js`${COPY}.isFree`, literal(true))] : [])],
    },
  ];
}

/** What the runtime calls a driver through. */
export function parserObject(emission: Emission, driver: string): Expression {
  const lister = emission.has("recover") ? "$mistakes" : emission.has("context") ? "$allErrors" : undefined;
  const toError = amendedWording(emission);
  return object([
    ["pass", name(driver)],
    ...(lister ? [["allErrors", name(lister)] as const] : []),
    ...(toError ? [["toError", toError] as const] : []),
  ]);
}
