import type { Repeat } from "../core/expressions.js";
import { countOf } from "../core/terms.js";
import { nodesOf } from "../core/traverse.js";
import { textOf } from "../diagnostics.js";
import { type Context, isWrittenInside, placeOf, quote, Unanimous } from "./context.js";

/** Under `%skip`, `[a-z]+` skips before each letter. */
export function checkSpacedClasses({ reached, problems }: Context): void {
  const verdicts = new Unanimous();
  for (const rule of reached) {
    for (const loop of nodesOf(rule.body)) {
      if (loop.kind !== "repeat") continue;
      const message = `${quote(loop.span)} is outside a token, so it skips between its characters too.`;
      const hints = ["Put `$` before the whole word, or wrap it in `token(…)`. If that is meant, repeat `token([…])`."];
      const warn = (): void =>
        problems.warning("spaced-characters", loop.span, message, { hints, notes: rule.origin.calls });
      verdicts.vote(placeOf(loop.span), repeatsBareClass(loop) ? warn : undefined);
    }
  }
  verdicts.report();
}

function repeatsBareClass(loop: Repeat): boolean {
  const { item, separator, max } = loop;
  if (separator || (max && (countOf(max) ?? 2) < 2)) return false;
  if (item.kind !== "token" || item.expr.kind !== "class" || !isWrittenInside(item, loop)) return false;
  return (
    textOf(item.span).startsWith("[") && !/(?:\$|\btoken\()\s*$/.test(textOf({ ...loop.span, end: item.span.start }))
  );
}
