// A loop that looks for a closer starts from where it last stopped, if it has passed over this place before.
import type { Repeat, Search } from "../core/expressions.js";
import { read } from "../core/terms.js";
import { freeVariables } from "../core/variables.js";
import { array, assign, call, literal, name, object } from "../js/build.js";
import { js } from "../js/template.js";
import { POS, stateName } from "./names.js";
import type { Emitter } from "./target.js";
import { valueOf } from "./terms.js";
import { type Fail, NO_VALUE, type Value } from "./writer.js";

export function emitRememberedSearch(emitter: Emitter, loop: Repeat, { escape }: Search, fail: Fail): Value {
  const { out } = emitter;
  const { emission } = out;
  const last = emission.perRunVariable(emission.uniqueName(`search$${out.rule}`), "$Search | undefined");
  const parts = [
    ...(emission.has("window") ? [js`$run.window`] : []),
    ...freeVariables(loop).map((variable) => valueOf(out, read(variable)).code),
    ...emission.facts.effects(loop).reads.map(stateName).sort().map(name),
  ];
  const key = parts.length > 0 ? [out.constant("key", array(parts))] : [];
  const start = out.here();
  out.when(last, [
    assign(POS, call("$resumeSearch", last, POS, js`${POS} && $at(${POS} - 1)`, literal(escape ?? -1), ...key)),
  ]);
  emitter.emit({ ...loop, search: undefined }, { fail, want: false });
  // A short search is as quickly made again.
  const stretch = object([["from", start], ["to", POS], ...key.map((one) => ["key", one] as const)]);
  out.when(js`${POS} - ${start} > 200`, [assign(last, stretch)]);
  return NO_VALUE;
}
