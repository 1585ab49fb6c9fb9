import { fixedLengthOf } from "../analyze/length.js";
import { overlaps, SURROGATES_AND_PAIRS } from "../core/char-set.js";
import type { Expr, Lookahead } from "../core/expressions.js";
import { nodesOf } from "../core/traverse.js";
import { placesOf, save, stopFatal } from "./backtracking.js";
import { isLeaf, matchOf, record } from "./leaves.js";
import { all, compare, negate } from "./conditions.js";
import { guardFor } from "./dispatch.js";
import type { Emitter, Target } from "./target.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

export function emitLookahead(emitter: Emitter, { direction, expr }: Lookahead, target: Target): Value {
  const { out } = emitter;
  if (isLeaf(expr) && direction !== "behind") {
    const { test, value } = matchOf(out, expr, target);
    if (direction === "not") out.when(test, target.fail());
    else out.when(negate(test), record(out, "expected" in expr ? expr.expected : undefined), target.fail());
    return direction === "ahead" && target.want ? value : NO_VALUE;
  }

  if (direction !== "not") return emitPresent(emitter, expr, direction === "behind", target);
  const guard = guardFor(out, expr, target.next) ?? all([]);
  out.when(
    guard,
    out.collect(() => emitAbsent(emitter, expr, target)),
  );
  return NO_VALUE;
}

/** Opens a scope of the log, if `expr` needs one. Gives the statements that end it, and those that undo `expr`. */
function begin(out: Writer, expr: Expr): Record<"drop" | "keep" | "restore", string[]> {
  const effects = out.emission.facts.effects(expr);
  const restore = save(out, ["pos", ...placesOf(effects)]);
  if (!effects.records) return { drop: [], keep: [], restore };
  out.add("$log?.open();");
  return { drop: ["$log?.take();"], keep: ["$log?.close();"], restore };
}

function emitAbsent(emitter: Emitter, expr: Expr, target: Target): void {
  const { out } = emitter;
  const { drop, restore } = begin(out, expr);
  out.block("absent", (leave) =>
    emitter.emitTo(expr, { ...target, fail: leave, want: false }, (value) => {
      out.discard(value);
      out.add(drop, restore, target.fail());
    }),
  );
  out.add(stopFatal(out, expr), drop, restore);
}

function emitPresent(emitter: Emitter, expr: Expr, isBehind: boolean, target: Target): Value {
  const { out } = emitter;
  const { drop, keep, restore } = begin(out, expr);
  const value = out.cleaningUp(
    [...stopFatal(out, expr), ...(isBehind ? drop : keep), ...restore],
    target.fail,
    (fail) => {
      if (!isBehind) return emitter.emit(expr, { ...target, fail });
      const { grammar, input } = out.emission;
      const length = fixedLengthOf(expr, grammar) ?? 0;
      const mayMeetPairs = input.kind === "text" && nodesOf(expr).some(mayMatchSurrogate);
      out.add(mayMeetPairs ? `pos = $stepBack($input, pos, ${length});` : `pos -= ${length};`);
      out.when(compare("pos", "<", 0), fail());
      out.discard(emitter.emit(expr, { fail, want: false }));
      return NO_VALUE;
    },
  );
  const held = out.hold(value);
  out.add(drop, restore);
  return held;
}

/** Of the node itself. What is more than a plain list of characters may look at anything. */
function mayMatchSurrogate(node: Expr): boolean {
  if (node.kind === "literal") return /[\ud800-\udfff]/.test(node.text);
  if (node.kind === "class") return overlaps(node.set, SURROGATES_AND_PAIRS);
  return node.kind !== "choice" && (node.kind !== "sequence" || node.result?.kind === "evaluate");
}
