import type { Window } from "../core/expressions.js";
import { assign, call, cast, literal, run, when } from "../js/build.js";
import { js } from "../js/template.js";
import { anchor, POSITION, type Register, save } from "./backtracking.js";
import { spend } from "./budget.js";
import { emitScoped } from "./errors.js";
import { forgetSkips } from "./last-skip.js";
import { POS } from "./names.js";
import type { Emitter, Target } from "./target.js";
import { typed } from "./terms.js";
import type { Value } from "./writer.js";

/** The window becomes the input for a while, so no other code needs to know about it. */
export function emitWindow(emitter: Emitter, window: Window, target: Target): Value {
  const { out } = emitter;
  const anchored = anchor(out, window.skip, false);
  // Indexes inside say nothing of how far the parse got outside, and a failure there replaces those of `outer`.
  const forgetProgress = save(out, [{ code: js`$run.reached`, hint: "reached" }]);
  const [open, close] = [run(call("$open", POS)), run(call("$close", POS, POS))];
  out.add(open);
  const pieces = out.hold(emitScoped(emitter, window.outer, { ...target, want: window.lines }, [], [close]), "pieces");
  const start = window.skip ? out.constant("from", js`Math.min(${anchored}, ${POS})`) : anchored;
  const forget = [...forgetSkips(out.emission), assign(js`$mark`, literal(0))];
  const isCopied = out.emission.input.kind === "text";
  const registers: Register[] = [
    { code: js`$input`, hint: "outer" },
    { code: js`$end`, hint: "outerEnd" },
    { code: js`$run.window`, hint: "window" },
    { code: js`$from`, hint: "recordsFrom" },
    ...(isCopied
      ? [
          { code: js`$copy`, hint: "copy" },
          { code: js`$units`, hint: "units" },
        ]
      : []),
    POSITION,
  ];
  const restore = [
    ...(isCopied ? [run(js`$copy.isFree = true`)] : []),
    ...save(out, registers),
    assign(js`$run.from`, js`$from`),
    ...forgetProgress,
    ...forget,
  ];
  spend(out, js`${POS} - ${start}`);
  // Failures are recorded in all of a window, or in none of it.
  out.add(run(js`$from = $run.from = ${POS} < $from ? $NOWHERE : 0`));
  if (window.lines) {
    const ranges = typed(out, { code: cast(pieces.code, "unknown") }, "{ start: number; end: number }[]");
    out.add(run(js`$input = $joinLines($run, $input, ${ranges}, ${start}, ${POS})`));
  } else {
    out.add(
      run(js`$narrow($run, ${start}, ${POS})`),
      assign(js`$input`, out.emission.input.slice(start, POS, false).code),
    );
  }
  out.add(run(js`$end = $input.length`), assign(POS, literal(0)), ...forget, open);
  if (isCopied) out.add(run(js`$units = ($copy = $borrow($input)).units`));
  const failed = [...restore, when(js`$log`, [run(js`$supersede($log)`)])];
  return emitScoped(
    emitter,
    window.inner,
    { fail: target.fail, want: target.want },
    [...restore, close, close],
    failed,
  );
}
