// A sample is a random grammar with inputs for it: `{ grammar, trials }`.
import fc from "fast-check";
import { Dice } from "./dice.js";
import { randomGrammar, textOf } from "./grammars.js";
import { literal, Phrase } from "./phrases.js";
import { inputOf, trialsFor } from "./writer.js";

const KINDS = ["text", "text", "text", "text", "bytes", "tokens"];
const TRIALS = 12;

/** Shrinks by putting a part in place of the whole, which fast-check's own recursive arbitraries do not. */
class Samples extends fc.Arbitrary {
  constructor(focus) {
    super();
    this.focus = focus;
  }

  generate(random) {
    const dice = new Dice(random);
    const grammar = randomGrammar(dice, dice.pick(KINDS), this.focus);
    return new fc.Value({ grammar, trials: trialsFor(grammar, dice, TRIALS) }, undefined);
  }

  canShrinkWithoutContext() {
    return false;
  }

  shrink(sample) {
    return new fc.Stream(smallerSamples(sample)).map((smaller) => new fc.Value(smaller, undefined));
  }
}

export function samples(focus) {
  return new Samples(focus);
}

export function describeSample({ grammar, trials }) {
  const calls = trials.map(({ units, options }) => {
    const input = inputOf(units, grammar.kind);
    const shown = grammar.kind === "bytes" ? `bytes(${input.join(", ")})` : JSON.stringify(input);
    return `safeParse(${shown}, ${JSON.stringify(options)})`;
  });
  return [textOf(grammar), ...calls].join("\n");
}

function* smallerSamples({ grammar, trials }) {
  if (trials.length > 1) {
    for (const trial of trials) yield { grammar, trials: [trial] };
    return;
  }
  const [{ units, options }] = trials;
  const shorter = [...stretchesOf(units.length)].map(([start, length]) => units.toSpliced(start, length));
  const trialsOf = (inputs) => inputs.map((units) => ({ units, options: { ...options, offset: undefined } }));
  // A smaller grammar often needs a shorter input to go wrong in the same way.
  for (const smaller of smallerGrammars(grammar)) yield { grammar: smaller, trials: [...trials, ...trialsOf(shorter)] };
  if (shorter.length > 0) yield { grammar, trials: trialsOf(shorter) };
  if (options.partial) yield { grammar, trials: [{ units, options: { ...options, partial: undefined } }] };
}

function* stretchesOf(total) {
  for (let length = total; length > 0; length--) {
    if (length <= 3) for (let start = 0; start + length <= total; start++) yield [start, length];
    else yield* [0, total - length].map((start) => [start, length]);
  }
}

function* smallerGrammars(grammar) {
  const { rules, skip } = grammar;
  if (skip) yield { ...grammar, skip: undefined };
  for (const [index, rule] of rules.entries()) {
    if (rules.length > 1) yield { ...grammar, rules: rules.toSpliced(index, 1) };
    if (rule.head.endsWith('"')) yield withRule(index, { head: rule.head.replace(/ ".*"$/, "") });
  }
  for (const [index, { body }] of rules.entries()) {
    for (const smaller of smallerPhrases(body)) yield withRule(index, { body: smaller });
  }
  if (skip) for (const smaller of smallerPhrases(skip)) yield { ...grammar, skip: smaller };

  function withRule(index, changes) {
    return { ...grammar, rules: rules.with(index, { ...rules[index], ...changes }) };
  }
}

const SIMPLEST = [literal(""), literal("a")];

function* smallerPhrases(whole) {
  const { parts, children } = whole;
  yield* SIMPLEST.filter((simple) => simple.toString().length < whole.toString().length);
  yield* children;
  for (const [index, part] of parts.entries()) {
    if (part === " / " || part === " ") yield new Phrase(parts.toSpliced(index, 2), whole);
    if (typeof part === "string" && /^(~ |@|@?x\d+:| \{.*\})$/.test(part))
      yield new Phrase(parts.toSpliced(index, 1), whole);
  }
  for (const [index, part] of parts.entries()) {
    if (!(part instanceof Phrase)) continue;
    for (const smaller of smallerPhrases(part)) yield new Phrase(parts.with(index, smaller), whole);
  }
}
