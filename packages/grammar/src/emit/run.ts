import type { CharClass } from "../core/expressions.js";
import { needsCodePoint, unitTest } from "./char-tests.js";
import { negate } from "./conditions.js";
import { record } from "./leaves.js";
import { emitSearch, soleStopOf } from "./scan.js";
import type { Writer } from "./writer.js";

/** Whether a run of the class can be a bare loop. In a stream, reaching the end must be noted. */
export function canRun({ emission: { input, settings } }: Writer, item: CharClass): boolean {
  return settings.shortcuts && !input.streams && input.kind !== "tokens" && !item.beyondAscii && !needsCodePoint(item);
}

/** Passes over as many characters of the class as there are: by the engine's search, or else by a bare loop. */
export function emitRun(out: Writer, item: CharClass): void {
  const stop = out.emission.input.kind === "text" ? soleStopOf(item) : undefined;
  if (stop !== undefined) emitSearch(out, stop);
  else if (item.set.length > 0) emitLoop(out, item);
  out.add(record(out, item.expected));
}

function emitLoop(out: Writer, item: CharClass): void {
  const label = out.label("run");
  const body = out.collect(() => {
    const c = out.constant("c", out.emission.input.unitIn("input"));
    out.when(negate(unitTest(out.emission, item.set, c)), { kind: "break", label });
  });
  // Engines would load and check the module's variables again in each turn.
  out.add({ kind: "loop", label, head: "for (const input = $input, stop = $end; pos < stop; pos++)", body });
}
