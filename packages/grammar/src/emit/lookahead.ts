import { fixedLengthOf } from "../analyze/length.js";
import { overlaps, SURROGATES_AND_PAIRS } from "../core/char-set.js";
import type { Expr, Lookahead } from "../core/expressions.js";
import { nodesOf } from "../core/traverse.js";
import { assign, call, literal, not, run } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block } from "../js/tree.js";
import { changedByFailure, save, stopFatal } from "./backtracking.js";
import { guardFor } from "./dispatch.js";
import { isLeaf, record, testOf } from "./leaves.js";
import { FAILED, POS } from "./names.js";
import type { Emitter, Target } from "./target.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

export function emitLookahead(emitter: Emitter, { direction, expr }: Lookahead, target: Target): Value {
  const { out } = emitter;
  if (isLeaf(expr) && (direction === "not" || (direction === "ahead" && !target.want))) {
    const test = testOf(out, expr, target);
    if (direction === "not") out.when(test, target.fail());
    else out.when(not(test), [...record(out, "expected" in expr ? expr.expected : undefined), ...target.fail()]);
    return NO_VALUE;
  }
  if (direction !== "not") return emitPresent(emitter, expr, direction === "behind", target);
  emitAbsent(emitter, expr, target);
  return NO_VALUE;
}

/** Opens a scope of the log, if `expr` needs one. Gives the statements that end it, and those that undo `expr`. */
function begin(out: Writer, expr: Expr): Record<"drop" | "keep" | "restore", Block> {
  const restore = save(out, changedByFailure(out, expr));
  if (!out.emission.facts.effects(expr).records) return { drop: [], keep: [], restore };
  const scope = out.constant("scope", call("$tentatively"), true);
  return { drop: [run(call("$drop", scope, FAILED))], keep: [run(call("$close", scope, FAILED))], restore };
}

function emitAbsent(emitter: Emitter, expr: Expr, target: Target): void {
  const { out } = emitter;
  const { records } = out.emission.facts.effects(expr);
  // What it would record is dropped, so a guard holds at any index.
  const guard = guardFor(out, records ? { kind: "report", span: expr.span, how: "opaque", expr } : expr, target.next);
  out.block("passed", (pass) => {
    if (guard) out.when(not(guard), pass());
    const { drop, restore } = begin(out, expr);
    out.block("absent", (leave) =>
      emitter.emitTo(expr, { ...target, fail: leave, want: false }, (value) => {
        out.discard(value);
        out.add(...restore, ...drop, ...target.fail());
      }),
    );
    out.add(...stopFatal(out, expr), ...drop, ...restore);
  });
}

function emitPresent(emitter: Emitter, expr: Expr, isBehind: boolean, target: Target): Value {
  const { out } = emitter;
  const { drop, keep, restore } = begin(out, expr);
  const cleanUp = [...stopFatal(out, expr), ...restore.slice(1), ...(isBehind ? drop : keep)];
  const value = out.cleaningUp(
    cleanUp,
    () => target.fail(),
    (leave) => {
      const fail = (): Block => leave();
      if (!isBehind) return emitter.emit(expr, { ...target, fail });
      const { grammar, input } = out.emission;
      const length = literal(fixedLengthOf(expr, grammar) ?? 0);
      const mayMeetPairs = input.kind === "text" && nodesOf(expr).some(mayMatchSurrogate);
      out.add(assign(POS, mayMeetPairs ? js`$stepBack($input, ${POS}, ${length})` : js`${POS} - ${length}`));
      out.when(js`${POS} < 0`, fail());
      out.discard(emitter.emit(expr, { fail, want: false }));
      return NO_VALUE;
    },
  );
  const held = out.hold(value, target.hint);
  out.add(...drop, ...restore);
  return held;
}

/** Of the node itself. What is more than a plain list of characters may look at anything. */
function mayMatchSurrogate(node: Expr): boolean {
  if (node.kind === "literal") return /[\ud800-\udfff]/.test(node.text);
  if (node.kind === "class") return overlaps(node.set, SURROGATES_AND_PAIRS);
  return node.kind !== "choice" && (node.kind !== "sequence" || node.result?.kind === "evaluate");
}
