// The checks that a case may use. They are described in ../cases/README.md.
import strict from "node:assert/strict";
import { describeDiagnostics } from "./build.js";
import { interruptible } from "./time-limit.js";

const AsyncFunction = (async () => {}).constructor;

/** Runs a case's checks on what `build` gave, and fails if they assert nothing. */
export async function runChecks(checks, built) {
  let assertions = 0;
  const counting = new Proxy(strict, { get: (target, key) => (assertions++, target[key]) });
  const scope = checksFor(built, counting);
  const run = new AsyncFunction(...Object.keys(scope), checks);
  await interruptible(() => run(...Object.values(scope)));
  strict.ok(assertions > 0, "The case asserts nothing.");
}

export function checksFor({ parser, diagnostics = [] }, assert = strict) {
  const said = describeDiagnostics(diagnostics);
  const built = () => parser ?? assert.fail(`The grammar was refused:\n${said}`);
  const show = (input) => JSON.stringify(input.slice(0, 200));

  function accepted(input, options) {
    const result = built().safeParse(input, options);
    assert.ok(result.ok, `${show(input)}: ${result.errors?.[0].message}`);
    return result;
  }

  function reported(severity, line, pattern) {
    const fits = (d) =>
      d.severity === severity && d.line === line && pattern.test([`${d.message} [${d.code}]`, ...d.hints].join("\n"));
    assert.ok(diagnostics.some(fits), `No ${severity} on line ${line} matches ${pattern}. There are:\n${said}`);
  }

  return {
    assert,
    parser: built,
    bytes: (...values) => Uint8Array.from(values),
    ok: (input, value, options) => assert.deepEqual(accepted(input, options).value, value),
    prefix(input, value, rest) {
      const result = accepted(input, { partial: true });
      assert.deepEqual([result.value, input.slice(result.end)], [value, rest]);
    },
    fails(input, offset, detail, options) {
      const result = built().safeParse(input, options);
      assert.ok(!result.ok, `${show(input)} was accepted.`);
      const [error] = result.errors;
      const actual = error.location.start.offset;
      if (offset !== undefined) assert.equal(actual, offset, `${show(input)}: at ${actual}: ${error.message}`);
      const descriptions = error.expected.map((expectation) => expectation.description);
      if (detail instanceof RegExp) assert.match(error.message, detail);
      else if (detail) assert.deepEqual(descriptions, detail);
      return error;
    },
    recovers(input, value, offsets) {
      const result = built().safeParse(input);
      assert.deepEqual([result.value, result.errors?.map((error) => error.location.start.offset)], [value, offsets]);
    },
    refused(line, pattern = /./) {
      assert.ok(!parser, "The grammar was not refused.");
      reported("error", line, pattern);
    },
    warns: (line, pattern = /./) => reported("warning", line, pattern),
    clean: () => assert.deepEqual([Boolean(parser), said], [true, ""]),
  };
}
