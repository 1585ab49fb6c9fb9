// What `%export repair, complete` adds to a module. The runtime does the search.
import { nodesOf } from "../core/traverse.js";
import { array, cast, give, literal, local, name, object, type } from "../js/build.js";
import { js } from "../js/template.js";
import { passOf, startingFunction } from "./api.js";
import { pattern } from "./classes.js";
import type { Emission } from "./emission.js";
import type { Feature } from "./host.js";
import { INPUT, RUN } from "./names.js";
import { parserObject } from "./pass.js";

export function editingFeature(emission: Emission): Feature | undefined {
  const { exports, probes } = emission.grammar;
  if (!probes) return undefined;
  const [offset, options] = [local("offset"), local("options")];
  emission.perRunVariable("$probe", "$Probe | undefined", js`${RUN}.probe`);
  const own = emission.host?.editor(js`$editor()`, options) ?? js`$editor()`;
  const completing = name(exports.includes("repair") ? "$mendAndComplete" : "$complete");
  const api = exports.map((exported) =>
    exported === "repair"
      ? startingFunction(emission, {
          name: "repair",
          doc: "Gives every mistake with a fix, and the value of the input as those fixes would leave it.",
          options,
          returns: (result) => `$Repaired<${result}>`,
          value: (returns) => cast(js`$repair(${own}, ${INPUT}, ${options})`, returns),
        })
      : startingFunction(emission, {
          name: "complete",
          doc: "Gives what may stand at the offset, going by the input before it.",
          parameters: [{ variable: offset, type: type("number") }],
          options,
          returns: () => "$Completions",
          value: () => js`${completing}(${own}, ${INPUT}, ${offset}, ${options})`,
        }),
  );
  const word = emission.grammar.amendments?.vocabulary?.word;
  const editor = object([
    ["parser", parserObject(emission, "$pass")],
    ["prober", object([["pass", name("$passProbe")]])],
    ...(word ? [["word", pattern(word.source, word.flags)] as const] : []),
    ["tokens", array(tokensOf(emission).map((text) => literal(text)))],
  ]);
  return {
    api,
    drivers: (variables) => [
      { kind: "function", name: "$editor", parameters: [], returns: type("$Editor"), body: [give(editor)] },
      passOf(emission, "$passProbe", probes, variables),
    ],
  };
}

/** The samples, and all literals: also those that are only part of a token, such as the end of a comment. */
function tokensOf({ grammar, settings }: Emission): string[] {
  const nodes = [...grammar.rules.values(), ...settings.written.rules.values()].flatMap((rule) => nodesOf(rule.body));
  const texts = nodes.map((node) =>
    node.kind === "literal" ? node.text : node.kind === "trace" && node.probed?.what === "token" && node.probed.sample,
  );
  return [...new Set(texts.flatMap((text) => text || []))].sort();
}
