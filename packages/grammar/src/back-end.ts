import type { Grammar } from "./core/grammar.js";
import { emitModule } from "./emit/emit-module.js";
import { optimize } from "./optimize/optimize.js";
import { prune } from "./optimize/prune.js";
import { addProbes } from "./probe/add-probes.js";
import { withResumingFitted } from "./recovery/resuming.js";
import { withWarnings } from "./recovery/warnings.js";
import { withWording } from "./wording/wording.js";

/** The stages from a grammar that has passed every check to the code of its module. */
export function generate(grammar: Grammar, settings: Parameters<typeof emitModule>[1]): ReturnType<typeof emitModule> {
  // Another dialect words its errors in its own way.
  const reached = prune(settings.host ? addProbes(grammar, true) : addProbes(finished(grammar), false));
  return emitModule(settings.shortcuts ? optimize(reached) : reached, settings);
}

/** With what takes the whole grammar to work out. This is the last stage that may change what a parser does. */
export function finished(grammar: Grammar): Grammar {
  return withWording(withResumingFitted(withWarnings(grammar)));
}
