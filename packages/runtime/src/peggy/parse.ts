import type { $Failure } from "../errors/failure.js";
import { $Log } from "../errors/log.js";
import { $attempt, type $Parser } from "../run/drive.js";
import type { $Tracer } from "../run/options.js";
import { $Run } from "../run/run.js";
import { type $PeggyExpectation, $PeggySyntaxError } from "./error.js";
import { type $PeggyOptions, type $PeggyTraceEvent, $Session } from "./session.js";

export interface $PeggyGrammar {
  readonly parser: $Parser<string>;
  readonly startRules: readonly string[];
  /** Runs the initializer. Gives the session, unless the initializer returns the parse's value itself. */
  readonly scope?: (session: $Session, input: string, options: $PeggyOptions) => unknown;
  /** Present if rules are traced: what traces them unless the caller does. */
  readonly tracer?: new () => { trace(event: $PeggyTraceEvent): void };
  /** By the text of a recorded class. */
  readonly expectations: Readonly<Record<string, $PeggyExpectation>>;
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

export function $peggyParse(grammar: $PeggyGrammar, input: string, options: $PeggyOptions = {}): unknown {
  if (typeof input?.charCodeAt !== "function") throw new TypeError("The input must be a string.");
  const startRule = options.startRule || undefined;
  if (startRule !== undefined && !grammar.startRules.includes(startRule)) {
    throw new Error(`Can't start parsing from rule "${startRule}".`);
  }
  const start = Number(options["peg$currPos"]) | 0;
  const partial = Boolean(options["peg$library"]);
  const maxDepth = typeof options.maxDepth === "number" ? options.maxDepth : Infinity;
  const session = new $Session(input, options);
  session.moveTo(start, start);
  const tracer = grammar.tracer && $tracerFor(session, options.tracer ?? new grammar.tracer());
  const begun = grammar.scope ? grammar.scope(session, input, options) : session;
  if (begun !== session) return begun;

  const run = new $Run(session, { startRule, partial, maxDepth, tracer });
  $peggyAttempt(grammar, session, run, start);
  if (partial) return $libraryReply(grammar, session, run, start);
  if (run.matched) return run.value;
  throw $peggyError(session, $peggyFailure(grammar, session, run, start));
}

export function $peggyAttempt(grammar: $PeggyGrammar, session: $Session, run: $Run, start: number): void {
  $attempt(grammar.parser, run, session.input, start);
  const { stopped } = run;
  if (stopped) throw new $PeggySyntaxError(stopped.text, null, null, session.location(stopped.start, stopped.offset));
}

/** Takes the path of the `first` run again, by its notes and without running code, to see what failed furthest. */
export function $peggyFailure(grammar: $PeggyGrammar, session: $Session, first: $Run, start: number): $PeggyFailure {
  const run = new $Run(session, first.options);
  const log = (run.log = new $Log(run));
  run.from = first.options.partial ? 0 : Math.max(first.end, first.reached);
  $peggyAttempt(grammar, session, run, start);

  const expected: $PeggyExpectation[] = [];
  const seen = new Set<$Failure>();
  const pending = [log.furthest];
  for (let failure = pending.pop(); failure; failure = pending.pop()) {
    if (seen.has(failure)) continue;
    seen.add(failure);
    const { type, text, tie } = failure;
    if (tie) pending.push(tie[1], tie[0]);
    else if (type === "literal") expected.push({ type, text, ignoreCase: false });
    else if (type === "any" || type === "end") expected.push({ type });
    else if (type === "other") expected.push({ type, description: text });
    // What an imported parser expected is recorded as JSON.
    else
      expected.push(
        ...(JSON.parse(
          text in grammar.expectations ? JSON.stringify([grammar.expectations[text]]) : text,
        ) as $PeggyExpectation[]),
      );
  }
  return { offset: log.furthest?.offset ?? start, expected };
}

export function $peggyError(session: $Session, { offset, expected }: $PeggyFailure): $PeggySyntaxError {
  const found = session.found(offset)?.text ?? null;
  const location = session.location(offset, found === null ? offset : offset + 1);
  return new $PeggySyntaxError($PeggySyntaxError.buildMessage(expected, found), expected, found, location);
}

/** The second run is put off until the importer asks what failed. */
export function $libraryReply(grammar: $PeggyGrammar, session: $Session, run: $Run, start: number): $LibraryReply {
  const { options } = session;
  let known: $PeggyFailure | undefined;
  function failure(): $PeggyFailure {
    if (known) return known;
    const own = options["peg$silentFails"]
      ? { offset: start, expected: [] }
      : $peggyFailure(grammar, session, run, start);
    const earlier = own.offset === start ? (options["peg$maxFailExpected"] as $PeggyExpectation[] | undefined) : [];
    return (known = { offset: own.offset, expected: [...(earlier ?? []), ...own.expected] });
  }
  const isWhole = run.end === session.length;
  function fail(): never {
    const { offset, expected } = failure();
    if (run.end < offset) throw $peggyError(session, { offset, expected });
    throw $peggyError(session, { offset: run.end, expected: [...(run.end > offset ? [] : expected), { type: "end" }] });
  }
  return {
    peg$result: run.matched ? run.value : run,
    peg$FAILED: run,
    peg$currPos: run.matched ? run.end : start,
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
