// What `%stream` adds to a module. The runtime does the buffering; this is the loop over items, and the export.
import { type Entry, ruleNamed } from "../core/grammar.js";
import { array, assign, cast, constant, give, literal, local, name, not, type, UNDEFINED, when } from "../js/build.js";
import type { Item } from "../js/module.js";
import { js } from "../js/template.js";
import type { Block } from "../js/tree.js";
import { changedBy } from "./backtracking.js";
import type { Emission } from "./emission.js";
import type { Feature, RunVariable } from "./host.js";
import { INPUT, POS, RUN, stateName } from "./names.js";
import { parserObject, withVariables } from "./pass.js";
import { globalType, inputTypeOf, ownOptionsOf, resultTypeOf } from "./signatures.js";

const BATCH = local("batch");
const STATE = local("state");

export function streamFeature(emission: Emission): Feature | undefined {
  const { stream } = emission.grammar;
  if (!stream) return undefined;
  return {
    api: [apiOf(emission, stream)],
    drivers: (variables) => [passOf(emission, stream, variables)],
  };
}

function apiOf(emission: Emission, stream: Entry): Item {
  const isText = emission.input.kind === "text";
  const [chunks, options] = [local("chunks"), local("options")];
  const result = `${globalType(emission, "AsyncGenerator")}<${resultTypeOf(emission, stream)}>`;
  const buffer = name(isText ? "$TextBuffer" : "$ByteBuffer");
  return {
    kind: "function",
    comment: "/** Gives one item after another, and reads no more of the chunks than that takes. */",
    isExported: true,
    name: "parseStream",
    parameters: [
      { variable: chunks, type: type(`$Chunks<${isText ? "string | " : ""}${globalType(emission, "Uint8Array")}>`) },
      { variable: options, type: type(`$StreamOptions${ownOptionsOf(emission)}`), isOptional: true },
    ],
    returns: type(result),
    body: [
      give(
        cast(js`$parseStream(${parserObject(emission, "$passItems")}, new ${buffer}(), ${chunks}, ${options})`, result),
      ),
    ],
  };
}

function passOf(emission: Emission, stream: Entry, variables: readonly RunVariable[]): Item {
  const states = emission.grammar.states.map(stateName);
  // State is as the last item left it. Nobody is given the warnings, so they are not kept.
  const kept = emission.grammar.states.filter((state) => !state.isWarnings).map(stateName);
  const carriedOver = variables.map((variable) => {
    const index = states.indexOf(variable.name);
    return !kept.includes(variable.name) || !variable.initial
      ? variable
      : { ...variable, initial: js`${STATE} ? ${cast(js`${STATE}[${index}]`, variable.type)} : ${variable.initial}` };
  });
  const countsDepth = variables.some((variable) => variable.name === "$depth");
  return {
    kind: "function",
    name: "$passItems",
    parameters: [
      { variable: BATCH, type: type("$Batch") },
      { variable: INPUT, type: type(inputTypeOf(emission)) },
    ],
    returns: type("void"),
    body: [
      constant(RUN, js`${BATCH}.run`),
      ...(states.length > 0 ? [constant(STATE, js`${BATCH}.state`)] : []),
      ...withVariables(carriedOver, itemLoop(emission, stream, countsDepth)),
    ],
  };
}

function itemLoop(emission: Emission, entry: Entry, countsDepth: boolean): Block {
  const { rule, skip } = entry;
  const { grammar, facts } = emission;
  const state = array(grammar.states.map(stateName).map(name));
  const stateAfter = facts.effects.ofRule(rule).writes.length > 0 ? state : js`${BATCH}.state`;
  const value = ruleNamed(grammar, rule).hasValue ? name("$value") : UNDEFINED;
  // The item does its own skipping, so this look for the end must leave no trace.
  const changed = skip ? changedBy(facts.effects.ofRule(skip)).map(({ code }) => code) : [];
  const [kept, next] = [local("kept"), skip ? local("next") : POS];
  const look = skip ? [constant(next, emission.call(skip, POS, [], true))] : [];
  const turn = [
    ...(changed.length > 0
      ? [constant(kept, cast(array(changed), "const")), ...look, assign(array(changed), kept)]
      : look),
    when(not(js`${BATCH}.expectsItem(${next}, $at(${next}))`), [give()]),
    ...(countsDepth ? [assign(name("$depth"), literal(0))] : []),
    assign(POS, emission.enter(entry, POS)),
    when(not(js`${BATCH}.add(${POS}, ${value}, ${stateAfter})`), [give()]),
  ];
  return [
    ...(grammar.states.length > 0 ? [assign(js`${BATCH}.state`, state)] : []),
    { kind: "let", variable: POS, value: js`${BATCH}.start` },
    { kind: "loop", label: { hint: "items" }, body: turn },
  ];
}
