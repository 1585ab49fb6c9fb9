// Node imports a module only once, so a Prettier configuration in code that was edited is read in a thread of its own.
import type { Options } from "prettier";

const READ = `
import("node:worker_threads").then(async ({ parentPort, workerData: { prettier, file } }) => {
  const { resolveConfig } = process.getBuiltinModule("node:module").createRequire(prettier)(prettier);
  const options = { ...(await resolveConfig(file, { editorconfig: true })) };
  options.plugins = (options.plugins ?? []).filter((plugin) => typeof plugin === "string");
  parentPort.postMessage(JSON.stringify(options));
});`;

/** Plugins that are given as objects cannot leave the thread, so they are taken from the `stale` options. */
export async function freshOptions(load: NodeJS.Require, file: string, stale: Options | null): Promise<Options> {
  const { once } = load("node:events") as typeof import("node:events");
  const { Worker } = load("node:worker_threads") as typeof import("node:worker_threads");
  const prettier = load.resolve("prettier");
  const worker = new Worker(READ, { eval: true, workerData: { prettier, file } });
  try {
    const options = JSON.parse(String(await once(worker, "message"))) as Options;
    const objects = stale?.plugins?.filter((plugin) => typeof plugin !== "string") ?? [];
    return { ...options, plugins: [...objects, ...(options.plugins ?? [])] };
  } finally {
    await worker.terminate();
  }
}
