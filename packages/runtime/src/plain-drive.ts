// Runs a parser whose only errors are lists of what was expected: one without cuts, recovery, contexts, messages,
// windows or tables. That takes about half the code of `drive.ts` and what it needs.
import { $isNestedTooDeeply, type $Result, $startOf } from "./drive.js";
import { $PlainLog } from "./plain-log.js";
import { $NOWHERE, $OUT_OF_STACK, type $Progress, $tooDeep } from "./run.js";
import type { $Source } from "./source.js";
import { $describe, $errorAt } from "./wording.js";

/** Serves both passes over the input. */
export interface $PlainRun extends $Progress {
  log?: $PlainLog;
  /** From this index on, no alternative is passed over. */
  from: number;
  deepest: number;
  /** Why the parse was ended at `deepest`. */
  stopped?: string | undefined;
}

export function $parsePlain<Input>(
  pass: (run: $PlainRun, input: Input, start: number) => void,
  input: Input,
  source: $Source,
  options: $PlainRun["options"] = {},
): $Result<unknown> {
  const start = $startOf(source, options);
  const run: $PlainRun = { source, options, from: $NOWHERE, reached: start, deepest: start, end: -1, matched: false };
  try {
    pass(run, input, start);
    if (run.matched) return { ok: true, value: run.value, end: run.end };
    run.from = Math.max(run.end, run.reached);
    run.log = new $PlainLog(run.from);
    pass(run, input, start);
  } catch (thrown) {
    if (thrown !== run && !$isNestedTooDeeply(run, thrown)) throw thrown;
    run.stopped ||= $OUT_OF_STACK;
    run.log = new $PlainLog(run.deepest);
  }
  return { ok: false, errors: [$errorAt(run, run.log.offset, run.stopped, $describe(run.log.expected))] };
}

/** Called on each new depth only, so that the place is known if the engine's stack gives out first. */
export function $descendPlain(run: $PlainRun, pos: number, depth: number): number {
  run.deepest = pos;
  run.stopped = $tooDeep(run, depth);
  if (run.stopped) throw run;
  return (run.depth = depth);
}
