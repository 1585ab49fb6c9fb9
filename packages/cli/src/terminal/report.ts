import { codeOf, Exit, Failure } from "../failure.js";
import { fileFailure } from "../files/read.js";
import { formatDiagnostic, formatFailure, type Report } from "./diagnostics.js";
import { paintFor } from "./text.js";

export function printError(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function printDiagnostics(diagnostics: readonly Report[]): void {
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic, paintFor(process.stderr)));
}

/** Resolves once the reader can take more, so that a slow one does not make the output pile up in memory. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(text)) await new Promise((resolve) => process.stdout.once("drain", resolve));
}

/** Tells the user why a job ended, and gives the exit code for it. */
export function reportFailure(error: unknown, job = "running"): Exit {
  if (error instanceof Failure) {
    printError(formatFailure(error, paintFor(process.stderr)));
    return error.exit;
  }
  printError(`pcgen: internal error while ${job}. This is a bug in pcgen; please report it with the lines below.`);
  printError(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return Exit.cannotRun;
}

/** A reader that has seen enough, as `head` does, is no error. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on("error", (error) => {
    if (codeOf(error) === "EPIPE") process.exit();
    process.exit(reportFailure(fileFailure("write", "to standard output", error)));
  });
  // There is nowhere left to complain, and the exit code still tells how the work went.
  process.stderr.on("error", () => undefined);
}
