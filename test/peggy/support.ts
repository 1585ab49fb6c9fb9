// Builds a grammar with both generators, and puts what their parsers do in one comparable form.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import peggy from "peggy";
import { expect } from "vitest";
import { parserFor } from "../support/build.js";

const pegjsFolder = path.dirname(createRequire(import.meta.url).resolve("pegjs/package.json"));

export const PEGGY_BIN = createRequire(import.meta.url).resolve("peggy/bin/peggy.js");

export function pegjsFile(name) {
  return fs.readFileSync(path.join(pegjsFolder, name), "utf8");
}

export function ours(grammar, options) {
  return parserFor(grammar, { dialect: "peggy", ...options });
}

export function theirs(grammar, { start, trace, memo } = {}) {
  return peggy.generate(grammar, { allowedStartRules: start, trace, cache: memo === "all" });
}

/** The value or the error, and what the grammar's code wrote to `options.log` or told the tracer. */
export function outcomeOf(parser, input, options) {
  const log = [];
  const tracer = { trace: (event) => log.push(structuredClone(event)) };
  try {
    return { value: parser.parse(input, { log, tracer, ...options }), log };
  } catch (error) {
    if (!(error instanceof parser.SyntaxError)) return { thrown: String(error), log };
    const { name, message, found, location, expected } = error;
    // How often one expectation is listed hangs on how often it was tried.
    const distinct = expected && [...new Set(expected.map((one) => JSON.stringify(one)))];
    return { error: { name, message, found, location, expected: distinct }, log };
  }
}

/** Checks the inputs against Peggy, with and without optimization. Gives the outcomes. */
export async function expectAsPeggy(grammar, inputs, { parse, ...options } = {}) {
  const oracle = theirs(grammar, options);
  const wanted = inputs.map((input) => outcomeOf(oracle, input, parse));
  for (const optimize of [true, false]) {
    const parser = await ours(grammar, { ...options, optimize });
    for (const [index, input] of inputs.entries()) {
      const about = `${JSON.stringify(input)}, optimize: ${optimize}, with\n${grammar}`;
      expect(outcomeOf(parser, input, parse), about).toStrictEqual(wanted[index]);
    }
  }
  return wanted;
}

/** Gives whole numbers below the one that it is given. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
