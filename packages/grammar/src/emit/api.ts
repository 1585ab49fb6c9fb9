// `parse`, `safeParse` and their types.
import { type Entry, ruleNamed } from "../core/grammar.js";
import type { State } from "../core/terms.js";
import { array, call, cast, constant, give, literal, local, name, run, type, UNDEFINED, when } from "../js/build.js";
import type { Item } from "../js/module.js";
import { js } from "../js/template.js";
import { quote } from "../js/text.js";
import type { Block, Expression, FunctionDeclaration, Local, Statement } from "../js/tree.js";
import { alias, typeDeclaration, typeParameters } from "../js/types.js";
import { callsWarn } from "../recovery/warnings.js";
import type { Emission } from "./emission.js";
import type { Feature, RunVariable } from "./host.js";
import { functionName, INPUT, POS, RUN, stateName } from "./names.js";
import { parserObject, withVariables } from "./pass.js";
import { inputTypeOf, ownOptionsOf, resultTypeOf } from "./signatures.js";

const START = local("start");

export function parseFeature(emission: Emission): Feature {
  return {
    api: emission.host?.api ?? apiOf(emission),
    closing: emission.host?.closing,
    drivers: (variables) => [passOf(emission, "$pass", emission.grammar.entries, variables)],
  };
}

function apiOf(emission: Emission): Item[] {
  const { entries } = emission.grammar;
  const first = quote(entries[0]?.name ?? "");
  const isSingle = entries.length === 1;
  const optionsFor = (rule: string): string =>
    `$Options & { startRule?: ${rule} | undefined }${ownOptionsOf(emission)}`;
  const results = entries.map((entry) => `  ${quote(entry.name)}: ${resultTypeOf(emission, entry)};\n`);
  const options = local("options");
  const warns = callsWarn(emission.settings.written);
  const outcome = js`${name(warns ? "$parseAndWarn" : "$parse")}(${parserObject(emission, "$pass")}, ${INPUT}, new ${name(emission.input.source)}(${INPUT}), ${options})`;
  return [
    typeDeclaration("$Results", `interface $Results {\n${results.join("")}}`),
    isSingle
      ? alias("ParseOptions", optionsFor(first), true)
      : alias("ParseOptions<Rule extends keyof $Results = keyof $Results>", optionsFor("Rule"), true),
    alias("ParseResult<T>", warns ? "$WarnedResult<T>" : "$Result<T>", true),
    { kind: "exports", names: [{ name: "ParseError", as: "ParseError" }], isType: false },
    startingFunction(emission, {
      name: "parse",
      doc: "Gives the input's value, or throws the first ParseError.",
      options,
      returns: (result) => result,
      value: () => js`$valueOf(safeParse(${INPUT}, ${options}))`,
    }),
    startingFunction(emission, {
      name: "safeParse",
      doc: "Gives the input's value, or every ParseError.",
      options,
      returns: (result) => `ParseResult<${result}>`,
      value: (returns) => cast(outcome, returns),
    }),
  ];
}

interface Starting {
  readonly name: string;
  readonly doc: string;
  /** Those between the input and the options. */
  readonly parameters?: FunctionDeclaration["parameters"];
  readonly options: Local;
  /** `result` is the type of the start rule's value. */
  returns(result: string): string;
  value(returns: string): Expression;
}

/** An export that parses from whichever start rule its options name. */
export function startingFunction(emission: Emission, starting: Starting): Item {
  const { host, grammar } = emission;
  const [first, second] = host ? [] : grammar.entries;
  const returns = starting.returns(second ? "$Results[Rule]" : resultTypeOf(emission, first));
  return {
    kind: "function",
    comment: `/** ${starting.doc} */`,
    isExported: true,
    name: starting.name,
    typeParameters: second && typeParameters(`<Rule extends keyof $Results = ${quote(first?.name ?? "")}>`),
    parameters: [
      { variable: INPUT, type: type(inputTypeOf(emission)) },
      ...(starting.parameters ?? []),
      {
        variable: starting.options,
        type: type(host?.optionsType ?? (second ? "ParseOptions<Rule>" : "ParseOptions")),
        isOptional: true,
      },
    ],
    returns: type(returns),
    body: [give(starting.value(returns))],
  };
}

/** The driver that runs one of the entries. */
export function passOf(
  emission: Emission,
  driver: string,
  entries: readonly Entry[],
  variables: readonly RunVariable[],
): Item {
  const [first, ...others] = entries;
  const chosen = js`${RUN}.options.startRule ?? ${literal(first?.name)}`;
  const rule = others.length > 0 ? local("startRule") : chosen;
  const names = array(emission.grammar.entries.map((entry) => literal(entry.name)));
  // A host has checked the name.
  const check = emission.host
    ? []
    : [when(js`${rule} !== ${literal(first?.name)}`, [run(call("$unknownRule", js`${RUN}.options.startRule`, names))])];
  const attempt: Block = [
    ...(rule.kind === "local" ? [constant(rule, chosen)] : []),
    ...others.map((entry) => when(js`${rule} === ${literal(entry.name)}`, [give(finish(emission, entry))])),
    ...check,
    ...(first ? [run(finish(emission, first))] : []),
  ];
  const warnings = emission.grammar.states.find((state) => state.isWarnings);
  const keep = (state: State): Statement => run(call("$keepWarnings", RUN, name(stateName(state))));
  return {
    kind: "function",
    name: driver,
    parameters: [
      { variable: RUN, type: type("$Run") },
      { variable: INPUT, type: type(inputTypeOf(emission)) },
      { variable: START, type: type("number") },
    ],
    returns: type("void"),
    body: withVariables(variables, warnings ? [{ kind: "try", body: attempt, finally: [keep(warnings)] }] : attempt),
  };
}

function finish(emission: Emission, entry: Entry): Expression {
  const { rule, skip } = entry;
  const value = ruleNamed(emission.grammar, rule).hasValue ? name("$value") : UNDEFINED;
  const skipping = (rule: string): Expression =>
    emission.needsDepth(rule)
      ? js`(pos) => ${emission.call(rule, name(POS.hint), [], true)}`
      : name(functionName(rule));
  return call("$finish", RUN, emission.enter(entry, START), value, name("$end"), ...(skip ? [skipping(skip)] : []));
}
