import type { Grammar } from "./core/grammar.js";
import { emitModule } from "./emit/emit-module.js";
import { optimize } from "./optimize/optimize.js";
import { prune } from "./optimize/prune.js";

/** The stages from a grammar that has passed every check to the code of its module. */
export function generate(grammar: Grammar, settings: Parameters<typeof emitModule>[1]): ReturnType<typeof emitModule> {
  const reached = prune(grammar);
  return emitModule(settings.shortcuts ? optimize(reached) : reached, settings);
}
