// `pcgen test`: failures go to standard error like any diagnostic, and the report to standard output.
import path from "node:path";
import {
  compileExamples,
  type Example,
  type Input,
  type Outcome,
  type Runnable,
  tryParse,
} from "@pcgen/grammar/internal";
import { Exit, worst } from "../failure.js";
import { shown } from "../files/paths.js";
import { openGrammar } from "../files/read.js";
import { grammarOptions } from "../flags/grammar-flags.js";
import type { TestFlags } from "../flags/run-flags.js";
import { formatThrowNotes } from "../run/input-errors.js";
import { tokensFrom } from "../run/inputs.js";
import { load } from "../run/load.js";
import { whereIs } from "../terminal/diagnostics.js";
import { print, printDiagnostics, printError, reportFailure } from "../terminal/report.js";
import { counted, paintFor, printable } from "../terminal/text.js";
import { Coverage } from "./coverage.js";
import { describe, differences } from "./differences.js";

const MAX_DIFFERENCES = 10;

function inputOf({ text, bytes }: Example, kind: Runnable["input"]): Input {
  return kind === "bytes" ? Uint8Array.from(bytes) : kind === "tokens" ? tokensFrom(text, "an example's input") : text;
}

/** What is wrong with the outcome, if anything. */
function judge({ rule }: Example, actual: Outcome, expected: Outcome | undefined): string | undefined {
  if (!expected) return actual.errors ? undefined : `${rule} should fail, but it gives ${describe(actual.value)}`;
  if (actual.errors) {
    const errors = actual.errors.map(
      ({ location: { start }, message }) => `at ${start.line}:${start.column}: ${message}`,
    );
    return [`${rule} should match, but it fails.`, ...errors].join("\n");
  }
  const found = [...differences(expected.value, actual.value)];
  if (found.length === 0) return undefined;
  const more = found.length > MAX_DIFFERENCES ? [`… and ${found.length - MAX_DIFFERENCES} more`] : [];
  return [`${rule} gives another value than expected.`, ...found.slice(0, MAX_DIFFERENCES), ...more].join("\n");
}

async function testGrammar(grammar: string, flags: TestFlags): Promise<Exit> {
  const { files } = openGrammar(grammar, flags.encoding);
  const { runnable, diagnostics, examples, points } = await compileExamples({ ...grammarOptions(flags), ...files });
  // Warnings depend on the start rules, which here are not the grammar's own.
  printDiagnostics(diagnostics.filter(({ severity }) => severity === "error"));
  if (!runnable) return Exit.problem;
  const name = printable(shown(grammar));
  if (examples.length === 0) {
    await print(`${name}: no examples. Add one like this: %test rule "input" => { value }\n`);
    return Exit.success;
  }

  const { parser, blame } = await load(runnable);
  const coverage = new Coverage(points);
  const faultIn = (example: Example): { message: string | undefined; notes?: string[] } => {
    let input: Input | undefined;
    let actual: Outcome | undefined;
    try {
      input = inputOf(example, runnable.input);
      actual = tryParse(parser, input, { ...flags.options, startRule: example.rule, tracer: coverage });
      const { expectedRule: startRule } = example;
      const expected = startRule ? tryParse(parser, input.slice(0, 0), { ...flags.options, startRule }) : undefined;
      return { message: judge(example, actual, expected) };
    } catch (error) {
      const blamed = blame(error);
      const { message, at } = blamed.failure;
      // Once the input is parsed, it is the expected value that threw.
      const notes = actual ? [] : formatThrowNotes(blamed, "<example>", input, paintFor(process.stderr));
      return { message: at ? `${message}\nat ${whereIs(at)}` : message, notes };
    } finally {
      coverage.endExample();
    }
  };

  let failed = 0;
  for (const example of examples) {
    const { message, notes = [] } = faultIn(example);
    if (message === undefined) continue;
    failed++;
    printDiagnostics([{ ...example.place, severity: "error", message, hints: [], notes: [] }]);
    for (const note of notes) printError(note);
  }
  const tally = `${counted(examples.length - failed, "example")} passed${failed > 0 ? `, ${failed} failed` : ""}`;
  await print([...coverage.gaps(), `${name}: ${tally}; ${coverage.summary()}\n`].join("\n"));
  return failed > 0 ? Exit.problem : Exit.success;
}

export async function test(grammars: readonly string[], flags: TestFlags): Promise<Exit> {
  let exit: Exit = Exit.success;
  for (const grammar of grammars) {
    const ended = await testGrammar(path.resolve(grammar), flags).catch((error) =>
      reportFailure(error, `testing ${grammar}`),
    );
    exit = worst(exit, ended);
  }
  return exit;
}
