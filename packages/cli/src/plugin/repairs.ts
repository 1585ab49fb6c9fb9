// Rollup and Vite cannot be told to watch for a file that is missing, so the plugin looks for such a change itself.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { hasChanged, stampsOf } from "../watch/stamps.js";

const POLL_MS = 200;

/** The grammars whose last build failed. */
export class Repairs {
  readonly #timers = new Map<string, NodeJS.Timeout>();

  /** Calls `retry` once, when one of the files appears or changes. */
  await(grammar: string, files: readonly string[], retry: () => void): void {
    this.forget(grammar);
    const stamps = stampsOf(files);
    const timer = setInterval(() => {
      if (!hasChanged(stamps)) return;
      this.forget(grammar);
      retry();
    }, POLL_MS);
    this.#timers.set(grammar, timer.unref());
  }

  forget(grammar: string): void {
    clearInterval(this.#timers.get(grammar));
    this.#timers.delete(grammar);
  }
}

let signal: string | undefined;

/** A file of our own for a bundler to watch. A change to it is the only way to ask for a build. */
export function signalFile(): string {
  if (signal !== undefined) return signal;
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pcgen-")));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  signal = path.join(folder, "rebuild");
  fs.writeFileSync(signal, "");
  return signal;
}

export function sendSignal(): void {
  // If the file is gone, so is the watch on it, and the next save of the grammar will have to do.
  fs.appendFile(signalFile(), ".", () => undefined);
}
