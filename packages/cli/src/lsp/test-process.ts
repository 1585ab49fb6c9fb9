// The process in which the server has a grammar's examples run. Only a dynamic import may name this module: that keeps
// it a file of its own in the bundle, which the process can load.
import { compileExamples, isSameFile } from "@pcgen/grammar/internal";
import { messageOf } from "../failure.js";
import { readGrammarFile } from "../files/read.js";
import { load } from "../run/load.js";
import { faultIn } from "../test/faults.js";

export const url: string = import.meta.url;

export interface Job {
  readonly grammar: string;
  /** These count in place of what is on disk. */
  readonly open: readonly { readonly path: string; readonly text: string }[];
}

/** One for each example, with what is wrong, if anything. The last says instead why the rest were not run. */
export interface Report {
  readonly message?: string | undefined;
  readonly isLast?: boolean;
}

export function awaitJob(): void {
  process.once("message", (job: Job) => {
    void run(job)
      .catch(messageOf)
      .then((message) => report({ message, isLast: true }));
  });
}

/** Waits until it is sent, as the next example may never end. */
function report(message: Report): Promise<unknown> {
  return new Promise((sent) => process.send?.(message, sent));
}

async function run({ grammar, open }: Job): Promise<string | undefined> {
  const readFile = (file: string): string | undefined =>
    open.find(({ path }) => isSameFile(path, file))?.text ?? readGrammarFile(file, undefined);
  const { runnable, diagnostics, examples } = await compileExamples({ path: grammar, readFile });
  if (!runnable) return `The tests cannot run. ${diagnostics.find(({ severity }) => severity === "error")?.message}`;
  const loaded = await load(runnable);
  for (const example of examples) await report({ message: faultIn(example, loaded, runnable.input).message });
  return undefined;
}
