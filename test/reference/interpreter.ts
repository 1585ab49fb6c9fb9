// The reference interpreter: what generated parsers are held against. It runs the core before it is optimized.
import { analyze } from "../../packages/grammar/src/analyze/facts.js";
import { withGroups } from "../../packages/grammar/src/analyze/memoization/rounds.js";
import { finished } from "../../packages/grammar/src/back-end.js";
import { Problems } from "../../packages/grammar/src/diagnostics.js";
import { readGrammar } from "../../packages/grammar/src/front-end.js";
import { compileOptions } from "../support/build.js";
import { amended } from "./amendments.js";
import { evaluate, loadModules } from "./code.js";
import { further, Stop } from "./failures.js";
import { call, record, skipFrom } from "./match.js";
import { wholeInput } from "./windows.js";
import { errorOf } from "./wording.js";

export { TooHard } from "./match.js";

const MAX_STEPS = 4_000;

/**
 * Stands in for the generated module, with plain objects for errors. `lastRun` tells about the latest parse. Gives
 * nothing if the front end refuses the grammar; the later checks are not made.
 */
export function interpreterFor(text, { maxSteps = MAX_STEPS, ...options } = {}) {
  const { grammar: lowered } = readGrammar(compileOptions(text, options), new Problems());
  if (!lowered) return undefined;
  const grouped = withGroups(lowered, analyze(lowered));
  const grammar = finished(grouped);
  const facts = analyze(grammar);
  const modules = loadModules(grammar);

  function safeParse(input, options = {}) {
    const run = { grammar, facts, modules, input, options, entryPoints: { parse, safeParse }, stepsLeft: maxSteps };
    interpreter.lastRun = Object.assign(run, { remarks: [] });
    return resultOf(run);
  }

  function parse(input, options) {
    const result = safeParse(input, options);
    if (!result.ok) throw result.errors[0];
    return result.value;
  }

  const interpreter = { ...modules.at(-1).exports, parse, safeParse, lastRun: undefined };
  return interpreter;
}

function resultOf(run) {
  const { end, value, failure } = matchEntry(run);
  if (end?.errors.length === 0) return { ok: true, value, end: end.pos };
  const errors = mistakesAmong(end ? end.errors : [...failure.recovered, failure], run);
  return end ? { ok: false, errors, value } : { ok: false, errors };
}

/** A failure is left out if it lies where a recovery inside it has already been, or where an error already stands. */
function mistakesAmong(failures, run) {
  const errors = [];
  for (const [index, failure] of failures.entries()) {
    const before = failures.slice(0, index);
    const inside = before.slice(before.findLastIndex((earlier) => earlier.began < (failure.began ?? -1)) + 1);
    const follows = inside.some((earlier) => failure.offset <= Math.max(earlier.offset, earlier.ranOutAt));
    const error = amended(errorOf(failure, run.input, run.options.source), failure, run);
    const isRepeat = errors.some((other) =>
      [failure.start, error.location.start.offset].includes(other.location.start.offset),
    );
    if (failure.isStop || !(follows || isRepeat)) errors.push(error);
  }
  return errors.toSorted((a, b) => a.location.start.offset - b.location.start.offset);
}

function matchEntry(run) {
  const { grammar, input, options } = run;
  const entry = grammar.entries.find(({ name }) => name === (options.startRule ?? grammar.entries[0].name));
  const scope = { run, window: wholeInput(input), variables: new Map(), active: [], depth: 0 };
  const start = { pos: options.offset ?? 0, state: new Map(), errors: [] };
  for (const state of grammar.states) start.state.set(state, evaluate(state.initial, start, scope));

  try {
    const { end, value, failure, fatal } = call(entry.rule, [], start, scope);
    if (!end) return { failure: fatal ?? failure ?? record("fallback", "", start, scope) };
    if (options.partial) return { end, value };
    const rest = skipFrom(entry.skip, end, scope);
    if (rest.pos === input.length) return { end: rest, value };
    return { failure: further(failure, record("end", "end of input", rest, scope)) };
  } catch (thrown) {
    if (thrown instanceof Stop) return { failure: { ...thrown.failure, isStop: true } };
    throw thrown;
  }
}
