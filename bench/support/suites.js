import { THIRD_PARTY } from "../third-party/grammars.js";

/**
 * A suite has `parsers()`, with pcgen's first; `sample(scale)`, a seeded input; `damage(text)`, which makes that fail
 * at its end; and perhaps further `inputs()` by name, and `failing()`, texts that all fail.
 */
const suite =
  (folder, name = "default") =>
  async () =>
    (await import(`../${folder}/suite.js`))[name];

export const SUITES = {
  JSON: suite("json"),
  CSV: suite("csv"),
  TOML: suite("toml"),
  SQL: suite("sql"),
  Expressions: suite("expressions"),
  Liquid: suite("liquid"),
  Lua: suite("lua"),
  GraphQL: suite("graphql"),
  Formulas: suite("jsep"),
  ...Object.fromEntries(
    Object.keys(THIRD_PARTY).map((name) => [
      `${name}.pegjs`,
      async () => (await import("../third-party/suite.js")).suites[name],
    ]),
  ),
  "JavaScript, memoized": suite("third-party", "memoizedJavascript"),
};
