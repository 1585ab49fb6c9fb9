import type { Window } from "../core/expressions.js";
import { anchor, save } from "./backtracking.js";
import { emitScoped } from "./errors.js";
import { forgetSkips } from "./last-skip.js";
import type { Emitter, Target } from "./target.js";
import { cast } from "./terms.js";
import type { Value } from "./writer.js";

/** The window becomes the input for a while, so no other code needs to know about it. */
export function emitWindow(emitter: Emitter, window: Window, target: Target): Value {
  const { out } = emitter;
  const anchored = anchor(out, window.skip, false);
  const open = ["$log?.open();"];
  const outer = emitScoped(
    emitter,
    { expr: window.outer },
    { ...target, want: window.lines },
    { open, matched: [], failed: ["$log?.close();"] },
  );
  const pieces = out.hold(outer, "pieces");
  const start = window.skip ? out.constant("from", `Math.min(${anchored}, pos)`) : anchored;
  const forget = forgetSkips(out.emission);
  const restore = [...save(out, ["$input", "$end", "$run.window", "$from", "$run.from", "pos"]), ...forget];
  // Failures are recorded in all of a window, or in none of it.
  out.add("$from = $run.from = pos < $from ? $NOWHERE : 0;");
  if (window.lines) {
    out.add(
      `$input = $joinLines($run, $input, ${cast(out, { text: `(${pieces.text} as unknown)` }, "{ start: number; end: number }[]")}, ${start}, pos);`,
    );
  } else out.add(`$narrow($run, ${start}, pos);`, `$input = ${out.emission.input.slice(start, "pos", false).text};`);
  out.add("$end = $input.length;", "pos = 0;", forget);
  const scope = {
    open,
    matched: [...restore, "$log?.close();", "$log?.close();"],
    failed: [...restore, "if ($log) $supersede($log);"],
  };
  return emitScoped(emitter, { expr: window.inner }, { fail: target.fail, want: target.want }, scope);
}
