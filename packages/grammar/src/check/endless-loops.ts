import { stallTest } from "../analyze/stalls.js";
import { sequence } from "../core/build.js";
import { nodesOf } from "../core/traverse.js";
import { type Context, isWrittenInside, quote } from "./context.js";

export function checkEndlessLoops({ grammar, facts, problems }: Context): void {
  const stalls = stallTest(grammar, facts);
  for (const rule of grammar.rules.values()) {
    for (const loop of nodesOf(rule.body)) {
      if (loop.kind !== "repeat" || loop.max || loop.skips) continue;
      const { item, separator } = loop;
      if (!stalls(separator ? sequence(loop.span, [separator, item]) : item)) continue;
      const what = isWrittenInside(item, loop) ? quote(item.span) : "what it repeats";
      const cause = separator ? `${what} and its separator can both` : `${what} can`;
      problems.error(
        "endless-loop",
        loop.span,
        `This loop would never end: ${cause} match without consuming anything.`,
        {
          hints: ["Make each turn consume something, for example with `+` in place of an inner `*` or `?`."],
          notes: rule.origin.calls,
        },
      );
    }
  }
}
