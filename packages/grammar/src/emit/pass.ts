// The variables of a run, and the function that sets them up. They are module-level `var`s, which engines read
// fastest. Putting them back afterwards lets code parse again, and leaves nothing of a parse reachable.
import { type Entry, ruleNamed } from "../core/grammar.js";
import { inputTypeOf } from "./api.js";
import { type Emission, functionName, stateName } from "./emission.js";
import type { RunVariable } from "./host.js";
import { cast, valueOf } from "./terms.js";
import { indent, quote } from "./text.js";
import { Writer } from "./writer.js";

export function variablesOf(emission: Emission, mentioned: ReadonlySet<string>): RunVariable[] {
  const out = new Writer(emission);
  const standard = [
    { name: "$run", type: runTypeOf(emission), initial: "run" },
    { name: "$input", type: inputTypeOf(emission), initial: "input" },
    { name: "$end", type: "number", initial: "input.length" },
    { name: "$value", type: "unknown", initial: "undefined" },
    { name: "$log", type: `${emission.isPlain ? "$PlainLog" : "$Log"} | undefined`, initial: "run.log" },
    { name: "$from", type: "number", initial: "run.from" },
    { name: "$depth", type: "number", initial: "0" },
  ];
  const states = emission.grammar.states.map((state) => {
    const type = emission.settings.typing.states.get(state) ?? "unknown";
    return { name: stateName(state), type, initial: cast(out, valueOf(out, state.initial), type).replaceAll("\0", "") };
  });
  return [
    ...standard.filter(({ name }, index) => index < 4 || mentioned.has(name)),
    ...[...emission.perRun].map(([name, { type, initial = "undefined" }]) => ({ name, type, initial })),
    ...states,
    ...(emission.host?.variables ?? []),
  ];
}

function runTypeOf({ isPlain }: Emission): string {
  return isPlain ? "$PlainRun" : "$Run";
}

function runEntry(emission: Emission, { rule, skip }: Entry): string[] {
  const value = ruleNamed(emission.grammar, rule).hasValue ? "$value" : "undefined";
  const skipping =
    skip && (emission.needsDepth(skip) ? `(pos) => ${emission.call(skip, "pos", [], "0")}` : functionName(skip));
  const args = ["run", emission.call(rule, "start", [], "0"), value, "$end", ...(skipping ? [skipping] : [])];
  return [`return $finish(${args.join(", ")});`];
}

/** The statements, with the variables set for them and put back afterwards. */
export function withVariables(variables: readonly RunVariable[], statements: readonly string[]): string[] {
  const names = variables.map(({ name }) => name).join(", ");
  return [
    `const outer = [${names}] as const;`,
    "try {",
    ...indent([...variables.map(({ name, initial }) => `${name} = ${initial};`), ...statements]),
    "} finally {",
    `  [${names}] = outer;`,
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
  const parser = `const $parser: ${errorsMember(emission) ? "$Parser" : "$Matcher"}<${type}> = { pass: $pass${errorsMember(emission)} };`;
  return {
    variables: [
      ...variables.map(({ name, type }) => `var ${name}: ${type};`),
      ...(emission.isPlain ? [] : [parser]),
    ].join("\n"),
    pass: [
      `function $pass(run: ${runTypeOf(emission)}, input: ${type}, start: number): void {`,
      ...indent(withVariables(variables, attempt)),
      "}",
    ].join("\n"),
  };
}
