// `pcgen test`: failures go to standard error like any diagnostic, and the report to standard output.
import path from "node:path";
import { compileExamples } from "@pcgen/grammar/internal";
import { Exit, worst } from "../failure.js";
import { shown } from "../files/paths.js";
import { openGrammar } from "../files/read.js";
import { grammarOptions } from "../flags/grammar-flags.js";
import type { TestFlags } from "../flags/run-flags.js";
import { load } from "../run/load.js";
import { print, printDiagnostics, printError, reportFailure } from "../terminal/report.js";
import { counted, printable } from "../terminal/text.js";
import { Coverage } from "./coverage.js";
import { faultIn } from "./faults.js";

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

  const loaded = await load(runnable);
  const coverage = new Coverage(points);
  let failed = 0;
  for (const example of examples) {
    const { message, notes = [] } = faultIn(example, loaded, runnable.input, {
      options: flags.options,
      tracer: coverage,
    });
    coverage.endExample();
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
