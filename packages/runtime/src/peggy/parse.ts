import { $Log } from "../errors/log.js";
import { $attempt, type $Parser } from "../run/drive.js";
import type { $Tracer } from "../run/options.js";
import { $Run } from "../run/run.js";
import { type $PeggyExpectation, $PeggySyntaxError } from "./error.js";
import { $peggyExpected } from "./expected.js";
import { type $PeggyOptions, $Session } from "./session.js";

export interface $PeggyParser extends $Parser<string> {
  readonly startRules: readonly string[];
  /** Runs the initializer. Gives the session, unless the initializer returns the parse's value itself. */
  readonly scope?: ((session: $Session, input: string, options: $PeggyOptions) => unknown) | undefined;
  /** Present if rules are traced. */
  readonly tracing?: ((session: $Session) => $Tracer) | undefined;
}

/** How Peggy's parsers answer one that imports them. */
export interface $LibraryReply {
  readonly peg$result: unknown;
  readonly peg$FAILED: unknown;
  readonly peg$currPos: number;
  readonly peg$maxFailPos: number;
  readonly peg$maxFailExpected: $PeggyExpectation[];
  readonly peg$success: boolean;
  readonly peg$throw: (() => never) | undefined;
}

export interface $PeggyFailure {
  readonly offset: number;
  readonly expected: $PeggyExpectation[];
}

export function $parseAsPeggy(parser: $PeggyParser, input: string, options: $PeggyOptions = {}): unknown {
  if (typeof input?.charCodeAt !== "function") throw new TypeError("The input must be a string.");
  const startRule = options.startRule || parser.startRules[0];
  if (!parser.startRules.includes(startRule as string))
    throw new Error(`Can't start parsing from rule "${startRule}".`);
  const session = new $Session(input, options);
  const start = (session.start = session.end = Math.min(Number(options["peg$currPos"]) >>> 0, input.length));
  const begun = parser.scope ? parser.scope(session, input, options) : session;
  if (begun !== session) return begun;

  const partial = Boolean(options["peg$library"]);
  const maxDepth = typeof options.maxDepth === "number" ? options.maxDepth : Infinity;
  const run = new $Run(session, { startRule, partial, maxDepth, tracer: parser.tracing?.(session) });
  $runAsPeggy(parser, session, run, start);
  if (partial) return $reply(parser, session, run, start);
  if (run.matched) return run.value;
  throw $peggyError(session, $furthestIn(parser, session, run, start));
}

export function $runAsPeggy(parser: $Parser<string>, session: $Session, run: $Run, start: number): void {
  $attempt(parser, run, session.input, start);
  const { stopped } = run;
  if (stopped) throw new $PeggySyntaxError(stopped.text, null, null, session.location(stopped.start, stopped.offset));
}

/** Takes the path of the `first` run again, by its notes and without running code, to see what failed furthest. */
export function $furthestIn(parser: $Parser<string>, session: $Session, first: $Run, start: number): $PeggyFailure {
  const run = new $Run(session, first.options);
  const log = (run.log = new $Log(run));
  run.from = first.options.partial ? 0 : Math.max(first.end, first.reached);
  $runAsPeggy(parser, session, run, start);
  return { offset: log.furthest?.offset ?? start, expected: $peggyExpected(log.furthest) };
}

export function $peggyError(session: $Session, { offset, expected }: $PeggyFailure): $PeggySyntaxError {
  const found = session.found(offset)?.text ?? null;
  const location = session.location(offset, found ? offset + 1 : offset);
  return new $PeggySyntaxError($PeggySyntaxError.buildMessage(expected, found), expected, found, location);
}

/** The second run is put off until the importer asks what failed. */
export function $reply(parser: $Parser<string>, session: $Session, run: $Run, start: number): $LibraryReply {
  const { options } = session;
  const { matched, end } = run;
  let known: $PeggyFailure | undefined;
  function failure(): $PeggyFailure {
    if (known) return known;
    known = options["peg$silentFails"] ? { offset: start, expected: [] } : $furthestIn(parser, session, run, start);
    if (known.offset === start) known.expected.unshift(...((options["peg$maxFailExpected"] ?? []) as []));
    return known;
  }
  const isWhole = end === session.input.length;
  function fail(): never {
    const { offset, expected } = failure();
    const atEnd: $PeggyFailure = { offset: end, expected: [...(end > offset ? [] : expected), { type: "end" }] };
    throw $peggyError(session, end < offset ? failure() : atEnd);
  }
  return {
    peg$result: matched ? run.value : run,
    peg$FAILED: run,
    peg$currPos: matched ? end : start,
    get peg$maxFailPos() {
      return failure().offset;
    },
    get peg$maxFailExpected() {
      return failure().expected;
    },
    peg$success: isWhole,
    peg$throw: isWhole ? undefined : fail,
  };
}

/** Parses from `pos` with an imported parser, be it Peggy's or pcgen's. */
export function $askLibrary(
  run: $Run,
  session: $Session,
  library: { parse(input: string, options: $PeggyOptions): unknown },
  startRule: string | undefined,
  pos: number,
): $LibraryReply {
  if (run.log) return session.notes.read() as $LibraryReply;
  const asked = { startRule, peg$library: true, peg$currPos: pos, peg$silentFails: 0, peg$maxFailExpected: [] };
  return session.notes.write(library.parse(session.input, { ...session.options, ...asked }) as $LibraryReply);
}
