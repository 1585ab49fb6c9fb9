// The first release described a Peggy grammar in another way.
import type { $PeggyExpectation } from "../peggy/error.js";
import {
  $furthestIn,
  type $LibraryReply,
  $parseAsPeggy,
  type $PeggyFailure,
  type $PeggyParser,
  $reply,
  $runAsPeggy,
} from "../peggy/parse.js";
import type { $PeggyOptions, $PeggyTraceEvent, $Session } from "../peggy/session.js";
import { $tracerFor } from "../peggy/trace.js";
import type { $Parser } from "../run/drive.js";
import type { $Run } from "../run/run.js";

export interface $PeggyGrammar extends Pick<$PeggyParser, "startRules" | "scope"> {
  readonly parser: $Parser<string>;
  /** Present if rules are traced: what traces them unless the caller does. */
  readonly tracer?: new () => { trace(event: $PeggyTraceEvent): void };
  /** By the text of a recorded class, which says the same. */
  readonly expectations: Readonly<Record<string, $PeggyExpectation>>;
}

export function $peggyParse(grammar: $PeggyGrammar, input: string, options: $PeggyOptions = {}): unknown {
  const { parser, startRules, scope, tracer } = grammar;
  const tracing = tracer && ((session: $Session) => $tracerFor(session, options.tracer ?? new tracer()));
  return $parseAsPeggy({ pass: parser.pass, startRules, scope, tracing }, input, options);
}

export function $peggyAttempt({ parser }: $PeggyGrammar, session: $Session, run: $Run, start: number): void {
  $runAsPeggy(parser, session, run, start);
}

export function $peggyFailure({ parser }: $PeggyGrammar, session: $Session, first: $Run, start: number): $PeggyFailure {
  return $furthestIn(parser, session, first, start);
}

export function $libraryReply({ parser }: $PeggyGrammar, session: $Session, run: $Run, start: number): $LibraryReply {
  return $reply(parser, session, run, start);
}
