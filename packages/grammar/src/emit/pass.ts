// The variables of a run, and the function that sets them up. They are module-level `var`s, which engines read
// fastest. Putting them back afterwards lets code parse again, and leaves nothing of a parse reachable.
import { type Entry, ruleNamed } from "../core/grammar.js";
import { name } from "../js/build.js";
import { printExpression } from "../js/print.js";
import type { Expression } from "../js/tree.js";
import { inputTypeOf } from "./api.js";
import type { Emission } from "./emission.js";
import { functionName, stateName } from "./names.js";
import type { RunVariable } from "./host.js";
import { typed, valueOf } from "./terms.js";
import { indent, quote } from "./text.js";
import { Writer } from "./writer.js";

export function variablesOf(emission: Emission, mentioned: ReadonlySet<string>): RunVariable[] {
  const out = new Writer(emission, "");
  const standard = [
    { name: "$run", type: "$Run", initial: "run" },
    { name: "$input", type: inputTypeOf(emission), initial: "input" },
    { name: "$end", type: "number", initial: "input.length" },
    { name: "$value", type: "unknown", initial: "undefined" },
    { name: "$log", type: "$Log | undefined", initial: "run.log" },
    { name: "$from", type: "number", initial: "run.from" },
    { name: "$depth", type: "number", initial: "0" },
  ];
  const copied = [
    { name: "$copy", type: "$Copy", initial: "copy" },
    { name: "$units", type: "Uint16Array", initial: "copy.units" },
  ];
  const states = emission.grammar.states.map((state) => {
    const type = emission.settings.typing.states.get(state) ?? "unknown";
    return { name: stateName(state), type, initial: textOf(typed(out, valueOf(out, state.initial), type)) };
  });
  return [
    ...standard.filter(({ name }, index) => index < 4 || mentioned.has(name)),
    ...(emission.input.kind === "text" ? copied : []),
    ...[...emission.perRun].map(([name, { type, initial }]) => ({ name, type, initial })),
    ...states,
    ...(emission.host?.variables ?? []),
  ];
}

function textOf(expression: Expression): string {
  return printExpression(expression, { hasTypes: true });
}

/** The call of a rule from outside any. */
export function callFrom(emission: Emission, rule: string, pos: string): string {
  return textOf(emission.call(rule, name(pos), [], true));
}

function runEntry(emission: Emission, { rule, skip }: Entry): string[] {
  const value = ruleNamed(emission.grammar, rule).hasValue ? "$value" : "undefined";
  const skipping =
    skip && (emission.needsDepth(skip) ? `(pos) => ${callFrom(emission, skip, "pos")}` : functionName(skip));
  const args = ["run", callFrom(emission, rule, "start"), value, "$end", ...(skipping ? [skipping] : [])];
  return [`return $finish(${args.join(", ")});`];
}

/** The statements, with the variables set for them and put back afterwards. */
export function withVariables(variables: readonly RunVariable[], statements: readonly string[]): string[] {
  const names = variables.map(({ name }) => name).join(", ");
  const isCopied = variables.some(({ name }) => name === "$copy");
  return [
    ...(isCopied ? ["const copy = $borrow(input.length);"] : []),
    `const outer = [${names}] as const;`,
    "try {",
    ...indent([...variables.map(({ name, initial }) => `${name} = ${initial};`), ...statements]),
    "} finally {",
    `  [${names}] = outer;`,
    ...(isCopied ? ["  $giveBack(copy);"] : []),
    "}",
  ];
}

/** What a parser's object needs besides `pass`, if it may have more to report than its last failure. */
export function errorsMember(emission: Emission): string {
  return emission.has("recover") || emission.has("context") ? ", allErrors: $allErrors" : "";
}

/** `mentioned` are the names that the module's functions use. */
export function passOf(emission: Emission, mentioned: ReadonlySet<string>): { variables: string; pass: string } {
  const { entries } = emission.grammar;
  const variables = variablesOf(emission, mentioned);
  const cases = entries.flatMap((entry, index) => [
    ...(index === 0 ? ["case undefined:"] : []),
    `case ${quote(entry.name)}:`,
    ...indent(runEntry(emission, entry)),
  ]);
  const unknown = `$unknownRule(run.options.startRule, [${entries.map(({ name }) => quote(name)).join(", ")}]);`;
  const attempt = ["switch (run.options.startRule) {", ...indent([...cases, "default:", `  ${unknown}`]), "}"];
  const type = inputTypeOf(emission);
  const parser = `const $parser: $Parser<${type}> = { pass: $pass${errorsMember(emission)} };`;
  return {
    variables: [...variables.map(({ name, type }) => `var ${name}: ${type};`), parser].join("\n"),
    pass: [
      `function $pass(run: $Run, input: ${type}, start: number): void {`,
      ...indent(withVariables(variables, attempt)),
      "}",
    ].join("\n"),
  };
}
