// What `%stream` adds to a module. The runtime does the buffering; this is the loop over items, and the export.
import { ruleNamed } from "../core/grammar.js";
import { printExpression } from "../js/print.js";
import { inputTypeOf, ownOptionsOf } from "./api.js";
import { changedBy } from "./backtracking.js";
import type { Emission } from "./emission.js";
import { stateName } from "./names.js";
import type { RunVariable } from "./host.js";
import { callFrom, errorsMember, variablesOf, withVariables } from "./pass.js";
import { indent } from "./text.js";

type Stream = NonNullable<Emission["grammar"]["stream"]>;

export interface StreamParts {
  readonly variables: string;
  readonly api: string;
  readonly pass: string;
}

/** `mentioned` are the names that the module's functions use. */
export function streamOf(emission: Emission, mentioned: ReadonlySet<string>): StreamParts {
  const { stream } = emission.grammar;
  if (!stream) return { variables: "", api: "", pass: "" };
  const type = inputTypeOf(emission);
  return {
    variables: `const $itemParser: $ItemParser<${type}> = { pass: $passItems${errorsMember(emission)} };`,
    api: apiOf(emission, stream),
    pass: [
      `function $passItems(batch: $Batch, input: ${type}): void {`,
      `  const { run${hasState(emission) ? ", state" : ""} } = batch;`,
      ...indent(withVariables(carriedOver(emission, mentioned), itemLoop(emission, stream, mentioned))),
      "}",
    ].join("\n"),
  };
}

function hasState({ grammar }: Emission): boolean {
  return grammar.states.length > 0;
}

function apiOf(emission: Emission, { rule, typedAs = rule }: Stream): string {
  const { input, settings, moduleCode } = emission;
  const global = (name: string): string => (moduleCode.declared.has(name) ? `globalThis.${name}` : name);
  const isText = input.kind === "text";
  const chunks = `$Chunks<${isText ? "string | " : ""}${global("Uint8Array")}>`;
  const result = `${global("AsyncGenerator")}<${settings.typing.rules.get(typedAs) ?? "unknown"}>`;
  return `/** Gives one item after another, and reads no more of the chunks than that takes. */
export function parseStream(chunks: ${chunks}, options?: $StreamOptions${ownOptionsOf(emission)}): ${result} {
  return $parseStream($itemParser, new ${isText ? "$TextBuffer" : "$ByteBuffer"}(), chunks, options) as ${result};
}`;
}

/** The variables of a run, where state is as the last item left it. */
function carriedOver(emission: Emission, mentioned: ReadonlySet<string>): RunVariable[] {
  const states = emission.grammar.states.map(stateName);
  return variablesOf(emission, mentioned).map((variable) => {
    const index = states.indexOf(variable.name);
    const initial = `state ? (state[${index}] as ${variable.type}) : ${variable.initial}`;
    return index < 0 ? variable : { ...variable, initial };
  });
}

function itemLoop(emission: Emission, { rule, skip }: Stream, mentioned: ReadonlySet<string>): string[] {
  const { grammar, facts } = emission;
  const state = `[${grammar.states.map(stateName).join(", ")}]`;
  const writes = facts.effects.ofRule(rule).writes.length > 0;
  const value = ruleNamed(grammar, rule).hasValue ? "$value" : "undefined";
  // The item does its own skipping, so this look for the end must leave no trace.
  const places = skip
    ? changedBy(facts.effects.ofRule(skip)).map(({ code }) => printExpression(code, { hasTypes: true }))
    : [];
  const kept = places.length > 0 ? `[${places.join(", ")}]` : undefined;
  const next = skip ? "next" : "pos";
  const turn = [
    ...(kept ? [`const kept = ${kept} as const;`] : []),
    ...(skip ? [`const next = ${callFrom(emission, skip, "pos")};`] : []),
    ...(kept ? [`${kept} = kept;`] : []),
    `if (!batch.expectsItem(${next}, $at(${next}))) return;`,
    ...(mentioned.has("$depth") ? ["$depth = 0;"] : []),
    `pos = ${callFrom(emission, rule, "pos")};`,
    `if (!batch.add(pos, ${value}, ${writes ? state : "batch.state"})) return;`,
  ];
  return [
    ...(hasState(emission) ? [`batch.state = ${state};`] : []),
    "for (let pos = batch.start; ; ) {",
    ...indent(turn),
    "}",
  ];
}
