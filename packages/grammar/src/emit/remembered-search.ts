// A loop that looks for a closer starts from where it last stopped, if it has passed over this place before.
import type { Repeat, Search } from "../core/expressions.js";
import { read } from "../core/terms.js";
import { freeVariables } from "../core/variables.js";
import { stateName } from "./emission.js";
import type { Emitter } from "./target.js";
import { valueOf } from "./terms.js";
import { type Fail, NO_VALUE, type Value } from "./writer.js";

export function emitRememberedSearch(emitter: Emitter, loop: Repeat, { escape }: Search, fail: Fail): Value {
  const { out } = emitter;
  const { emission } = out;
  const name = emission.perRunVariable(`search$${out.rule}`, "$Search | undefined");
  const parts = [
    ...(emission.has("window") ? ["$run.window"] : []),
    ...freeVariables(loop).map((variable) => valueOf(out, read(variable)).text),
    ...emission.facts.effects(loop).reads.map(stateName).sort(),
  ];
  const key = parts.length > 0 ? [out.constant("key", `[${parts.join(", ")}]`)] : [];
  const start = out.here();
  const before = emission.input.kind === "tokens" ? "0" : emission.input.unitIn("$input").replace("pos", "pos - 1");
  out.add(`if (${name}) pos = $resumeSearch(${[name, "pos", before, escape ?? -1, ...key].join(", ")});`);
  emitter.emit({ ...loop, search: undefined }, { fail, want: false });
  // A short search is as quickly made again.
  out.add(
    `if (pos - ${start} > 200) ${name} = { from: ${start}, to: pos${key.map((one) => `, key: ${one}`).join("")} };`,
  );
  return NO_VALUE;
}
