// The property: however it is built, a generated parser does what the reference interpreter does.
import { compile } from "@pcgen/grammar";
import fc from "fast-check";
import { inspect, isDeepStrictEqual } from "node:util";
import { interpreterFor, TooHard } from "../reference/interpreter.js";
import { compileOptions, describeDiagnostics, loaderOfCommonJs } from "../support/build.js";
import { interruptible } from "../support/time-limit.js";
import { textOf } from "./grammars.js";
import { describeSample, samples } from "./samples.js";
import { inputOf } from "./writer.js";

const SETTINGS = ["auto", "all", "none"].flatMap((memo) => [true, false].map((optimize) => ({ memo, optimize })));

/** Two settings, so that every three grammars go through all six. One is optimized, as most mistakes are made there. */
function twoSettings(turn) {
  return [SETTINGS[(turn % 3) * 2], SETTINGS[((turn + 1) % 3) * 2 + 1]];
}

/** What only an optimization calls. The tally says how many grammars reach each. */
const SHORTCUTS = "$upTo $spanBefore $resumeSearch $mayStart $among $number $concat $put $spread".split(" ");

/** The mistakes that random grammars make. Any other refusal is a failure. */
export const FAIR_REFUSAL = /loop would never end|left recursion can never match|cannot be grown|grow for ever/;

/**
 * Tries `count` random grammars, and gives counts of what happened. At the first disagreement it throws, with the
 * smallest sample that it can find. Each grammar is built in two ways or, with `everySetting`, in all six.
 */
export async function checkAgreement({ count, seed, everySetting, focus, onProgress }) {
  const shortcuts = Object.fromEntries(SHORTCUTS.map((name) => [name, 0]));
  const tally = {
    grammars: 0,
    refused: 0,
    inputs: 0,
    matched: 0,
    recovered: 0,
    tooHard: 0,
    ordered: 0,
    features: {},
    shortcuts,
  };
  let isShrinking = false;
  let settings;
  const property = fc.asyncProperty(samples(focus), async (sample) => {
    if (!isShrinking) settings = everySetting ? SETTINGS : twoSettings(tally.grammars);
    try {
      await compare(sample, settings, isShrinking ? structuredClone(tally) : tally);
    } catch (error) {
      // Shrinking makes some grammars invalid, which is not the failure that is being looked for.
      if (isShrinking && error instanceof BadSample) return;
      isShrinking = true;
      throw error;
    }
    if (!isShrinking) onProgress?.(tally);
  });
  const details = await fc.check(property, { numRuns: count, seed });
  if (!details.failed) return tally;
  const { errorInstance: error, counterexample } = details;
  const reason = error instanceof Disagreement || error instanceof BadSample ? error.message : error.stack;
  throw new Error(
    `Grammar ${details.numRuns} of seed ${seed} shrinks to:\n\n${describeSample(counterexample[0])}\n\n${reason}`,
  );
}

class BadSample extends Error {}
class Disagreement extends Error {}

async function compare({ grammar, trials }, allSettings, tally) {
  tally.grammars++;
  const text = textOf(grammar);
  const builds = await buildAll(text, allSettings);
  if (!builds) {
    tally.refused++;
    return;
  }
  for (const feature of [grammar.kind, ...grammar.features])
    tally.features[feature] = (tally.features[feature] ?? 0) + 1;
  for (const name of SHORTCUTS) if (builds.some(({ code }) => code.includes(`${name}(`))) tally.shortcuts[name]++;
  const reference = interpreterFor(text);
  interruptible(() => {
    for (const { units, options } of trials) {
      const input = inputOf(units, grammar.kind);
      const wanted = observe(reference, input, options);
      tally.inputs++;
      if (wanted.thrown instanceof ReferenceError) throw new BadSample(wanted.thrown.message);
      if (wanted.thrown instanceof TooHard) {
        tally.tooHard++;
        continue;
      }
      if (wanted.result?.ok) tally.matched++;
      else if (wanted.result && "value" in wanted.result) tally.recovered++;
      // Code runs less often where there are tables, and more often where there are rounds or a second run or try.
      const runsOnce =
        wanted.result?.ok && !reference.lastRun.metLeftRecursion && !/savepoint|resume|or_missing/.test(text);
      if (runsOnce && wanted.effects.length > 0) tally.ordered++;
      for (const { settings, parser } of builds) {
        const got = observe(parser, input, options);
        expectSame("outcomes", got.thrown ?? got.result, wanted.thrown ?? wanted.result, settings);
        if (runsOnce && settings.memo === "none") expectSame("effects", got.effects, wanted.effects, settings);
      }
    }
  }, 10_000);
}

/** Gives nothing if the grammar is fairly refused. Settings that give the same code share one parser. */
async function buildAll(text, allSettings) {
  const parsers = new Map();
  const builds = [];
  for (const settings of allSettings) {
    const { output, diagnostics } = await compile(
      compileOptions(text, { ...settings, format: "cjs", runtime: "@pcgen/runtime" }),
    );
    if (!output) {
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      const said = `With ${JSON.stringify(settings)} the grammar is refused:\n${describeDiagnostics(errors)}`;
      if (builds.length > 0) throw new Disagreement(said);
      if (errors.every(({ message }) => FAIR_REFUSAL.test(message))) return undefined;
      throw new BadSample(said);
    }
    if (!parsers.has(output.code)) parsers.set(output.code, loaderOfCommonJs(output.code)());
    builds.push({ settings, code: output.code, parser: parsers.get(output.code) });
  }
  return builds;
}

function observe(parser, input, options) {
  const { effects = [] } = parser;
  effects.length = 0;
  try {
    const result = parser.safeParse(input, options);
    return { result: result.ok ? result : { ...result, errors: result.errors.map(fieldsOf) }, effects: [...effects] };
  } catch (thrown) {
    return { thrown };
  }
}

function fieldsOf({ message, expected, found, location, context, notes }) {
  return { message, expected, found, location, context, notes };
}

function expectSame(what, got, wanted, settings) {
  if (isDeepStrictEqual(got, wanted)) return;
  const show = (value) => inspect(value, { depth: 12, breakLength: 150, compact: 6 });
  throw new Disagreement(
    `With ${JSON.stringify(settings)} the ${what} differ.\nGenerated: ${show(got)}\nReference: ${show(wanted)}`,
  );
}
