// From a grammar to the script that the sandbox runs. Nothing here loads TypeScript or Prettier.
import { type Grammar, ruleNamed } from "@pcgen/grammar/src/core/grammar.js";
import { calleeOf, nodesOf } from "@pcgen/grammar/src/core/traverse.js";
import type { CompileOptions } from "@pcgen/grammar/src/options.js";
import { type CompiledToRun, compileToRun, type Runnable } from "@pcgen/grammar/src/testing/runnable.js";
import type { Problem } from "../problem.js";
import type { Span } from "../sandbox/protocol.js";
import { rules } from "./language.js";
import { Places, rangeOf } from "./places.js";
import { optionsFor, type Source } from "./source.js";

export interface Parser {
  readonly script: string;
  readonly input: Runnable["input"];
  /** The rules that `%skip` calls. Missing if nothing is skipped. */
  readonly skipped: readonly string[] | undefined;
  /** Where each piece of code is that may be blamed for an exception, if it is in this grammar. */
  readonly watched: readonly (Span | undefined)[];
}

export interface Build {
  /** Missing if there is an error. */
  readonly parser: Parser | undefined;
  readonly problems: readonly Problem[];
  /** Where each rule is written. */
  readonly rules: Map<string, Span>;
}

function scriptOf({ code, input }: Runnable): string {
  const definitions = Object.entries({ ...MODULES, parser: code }).map(
    ([name, body]) => `${JSON.stringify(name)}(exports, require, module) {{\n${body}\n}}`,
  );
  return `"use strict";\n${RUNNER}\nrunner.serve({ ${definitions.join(",\n")} }, ${JSON.stringify(input)});`;
}

function skippedIn(grammar: Grammar): Parser["skipped"] {
  const skips = [...grammar.rules.values()].filter(({ origin }) => origin.kind === "skip");
  const callees = skips.flatMap(({ body }) => nodesOf(body)).flatMap((expr) => calleeOf(expr) ?? []);
  return skips.length > 0 ? callees.map((name) => ruleNamed(grammar, name).origin.name) : undefined;
}

export async function build(source: Source): Promise<Build> {
  const places = new Places(source);
  let skipped: Parser["skipped"];
  const compileWith = (exports: CompileOptions["exports"]): Promise<CompiledToRun> =>
    compileToRun({ ...optionsFor(source), format: "cjs", trace: true, exports }, (grammar) => {
      skipped = skippedIn(grammar);
      return grammar;
    });
  // A grammar that cannot have these exports, such as one of bytes, does without.
  const editing = await compileWith(["repair", "complete"]);
  const { runnable, diagnostics } = editing.runnable ? editing : await compileWith(undefined);
  const parser = runnable && {
    script: scriptOf(runnable),
    input: runnable.input,
    skipped,
    watched: runnable.watched.map((place) => (place.path === places.path ? places.spanOf(rangeOf(place)) : undefined)),
  };
  return { parser, problems: diagnostics.map((diagnostic) => places.ofDiagnostic(diagnostic)), rules: rules(source) };
}
