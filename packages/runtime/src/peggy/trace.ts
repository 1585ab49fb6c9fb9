import type { $Tracer } from "../run/options.js";
import type { $PeggyTraceEvent, $Session } from "./session.js";

export const $peggyTracing = (session: $Session): $Tracer =>
  $tracerFor(session, session.options.tracer ?? new $PeggyTracer());

export function $tracerFor(session: $Session, tracer: { trace(event: $PeggyTraceEvent): void }): $Tracer {
  return {
    trace: ({ location: { start, end }, ...event }) =>
      tracer.trace({ ...event, location: { source: session.options.grammarSource, start, end } }),
  };
}

/** Writes each event to the console, indented by depth. */
export class $PeggyTracer {
  indentLevel: number = 0;

  trace({ type, rule, location: { start, end } }: $PeggyTraceEvent): void {
    if (type !== "rule.enter") this.indentLevel--;
    const place = `${start.line}:${start.column}-${end.line}:${end.column}`;
    const host = globalThis as { console?: { log(line: string): void } };
    host.console?.log(`${place} ${type.padEnd(10)} ${"  ".repeat(this.indentLevel)}${rule}`);
    if (type === "rule.enter") this.indentLevel++;
  }
}
