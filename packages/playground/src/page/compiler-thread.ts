import { type Remote, wrap } from "comlink";
import type { Compiler } from "../compiler/worker.js";

interface Thread {
  readonly compiler: Remote<Compiler>;
  /** How to fail each call that is under way. */
  readonly calls: Set<(reason: Error) => void>;
  end(reason: string): void;
}

/** The compiler in a worker, which starts at the first call, and again after one that it did not survive. */
export class CompilerThread {
  readonly #seconds: number;
  #thread: Thread | undefined;

  /** A call is stopped after that long, as a grammar can be written to keep the compiler busy for ever. */
  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  call<T>(ask: (compiler: Remote<Compiler>) => Promise<T>): Promise<T> {
    const { compiler, calls, end } = (this.#thread ??= this.#start());
    return new Promise((resolve, reject) => {
      const timer = setTimeout(end, this.#seconds * 1000, `The compiler was stopped after ${this.#seconds} seconds.`);
      calls.add(reject);
      void ask(compiler)
        .then(resolve, reject)
        .finally(() => (clearTimeout(timer), calls.delete(reject)));
    });
  }

  #start(): Thread {
    const worker = new Worker(new URL("compiler.js", import.meta.url), { type: "module" });
    const thread: Thread = {
      compiler: wrap(worker),
      calls: new Set(),
      end: (reason) => {
        worker.terminate();
        if (this.#thread === thread) this.#thread = undefined;
        for (const fail of thread.calls) fail(new Error(reason));
      },
    };
    worker.onerror = () => thread.end("The compiler could not be loaded.");
    return thread;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
