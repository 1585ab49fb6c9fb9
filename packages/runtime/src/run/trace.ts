import { $range } from "../sources/mapping.js";
import type { $TraceEvent, $Tracer } from "./options.js";
import { $locate, type $Run } from "./run.js";

export const $consoleTracer: $Tracer = {
  trace({ type, rule, location: { start, end } }: $TraceEvent): void {
    const host = globalThis as { console?: { error(line: string): void } };
    host.console?.error(`${start.line}:${start.column}-${end.line}:${end.column} ${type} ${rule}`);
  },
};

export function $trace(
  run: $Run,
  event: Omit<$TraceEvent, "location">,
  start: number,
  end: number,
  tracer: $Tracer | undefined = undefined,
): void {
  if (!run.log) (run.options.tracer ?? tracer)?.trace({ ...event, location: $locate(run, $range(run, start, end)) });
}
