// What is learnt by parsing once more with a tracer.
import { type Call, CallLog, MOST_CALLS } from "@pcgen/grammar/src/testing/call-log.js";
import { type Input, type ParserModule, type TraceEvent, tryParse } from "@pcgen/grammar/src/testing/parser-module.js";
import { Profile } from "@pcgen/grammar/src/testing/profile.js";
import type { Decoded } from "./inputs.js";
import type { Trace, Verdict } from "./protocol.js";
import { spanIn } from "./spans.js";

const MOST_PROFILED = 500_000;
const ENOUGH = new Error("The trace is long enough.");

/** Gives whether the parse ended within that many calls. */
function follow(parser: ParserModule, input: Input, mostCalls: number, listen: (event: TraceEvent) => void): boolean {
  let calls = 0;
  const trace = (event: TraceEvent): void => {
    if (event.type === "rule.enter" && ++calls > mostCalls) throw ENOUGH;
    listen(event);
  };
  try {
    tryParse(parser, input, { tracer: { trace } });
  } catch {
    // The parse without a tracer has reported whatever the grammar throws.
  }
  return calls <= mostCalls;
}

interface Row {
  readonly call: Call;
  readonly caller: Row | undefined;
  /** Its own end, or that of its furthest match. */
  end: number;
  verdict: Verdict;
  /** The least offset at which the caller went on after the calls that have been judged. */
  resumes: number;
}

function rowsOf(calls: readonly Call[]): Row[] {
  const open: Row[] = [];
  const rows = calls.map((call): Row => {
    const { outcome, depth, start } = call;
    const [end, verdict] = typeof outcome === "string" ? [start.offset, outcome] : [outcome.offset, "matched" as const];
    return (open[depth] = {
      call,
      caller: open[depth - 1],
      end,
      verdict,
      resumes: verdict === "matched" ? end : Infinity,
    });
  });
  for (const row of rows.toReversed()) {
    const { caller, call } = row;
    if (!caller) continue;
    if (row.verdict === "matched" && row.end > caller.resumes) row.verdict = "undone";
    if (caller.verdict !== "matched") caller.end = Math.max(caller.end, row.end);
    caller.resumes = Math.min(caller.resumes, call.start.offset);
  }
  for (const row of rows) {
    const above = row.caller?.verdict;
    if (row.verdict === "matched" && (above === "failed" || above === "undone")) row.verdict = "undone";
  }
  return rows;
}

export function traceOf(parser: ParserModule, { input, spanOf }: Decoded): Trace {
  const [log, profile] = [new CallLog(), new Profile()];
  const isWhole = follow(parser, input, MOST_PROFILED, (event) => (log.trace(event), profile.trace(event)));
  const calls = rowsOf(log.calls).map(({ call, end, verdict }): Trace["calls"][number] => {
    const span = spanOf(call.start.offset, end);
    return [call.rule, call.depth, span.start, span.end, verdict];
  });
  return { calls, omitted: log.omitted, isWhole, profile: profile.rules };
}

/** Gives the rule that made a value with a span. */
export type Makers = (value: unknown) => string | undefined;

/** A node is known by its type and span. Past a repair or far into the input, its type alone must do. */
export function makersOf(parser: ParserModule, input: Input): Makers {
  const makers = new Map<string, string>();
  const keysOf = (value: unknown): string[] => {
    const span = spanIn(value);
    if (!span) return [];
    const { type } = value as { type?: unknown };
    return typeof type === "string" ? [`${span.start} ${span.end} ${type}`, type] : [`${span.start} ${span.end}`];
  };
  follow(parser, input, MOST_CALLS, ({ rule, result }) => {
    // The innermost rule ends first, and the others only pass its value on.
    for (const key of keysOf(result)) if (!makers.has(key)) makers.set(key, rule);
  });
  return (value) =>
    keysOf(value)
      .map((key) => makers.get(key))
      .find(Boolean);
}
