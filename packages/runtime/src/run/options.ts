import type { $Location } from "../errors/parse-error.js";

export type $Options = {
  /** A file name for locations. */
  source?: string | undefined;
  /** Where to begin. Default: 0. */
  offset?: number | undefined;
  /** Accept a prefix of the input; the `end` that `safeParse` gives says how long it is. */
  partial?: boolean | undefined;
  /** How many calls of recursive rules may be active at once. Default: 4096. */
  maxDepth?: number | undefined;
  tracer?: $Tracer | undefined;
};

export type $Tracer = { trace(event: $TraceEvent): void };

export type $TraceEvent = { type: `rule.${$TraceStep}`; rule: string; location: $Location; result?: unknown };

export type $TraceStep = "enter" | "match" | "fail";
