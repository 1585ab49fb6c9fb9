// Loads a parser and parses once, in an engine that has seen neither.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { scratchFile } from "./parsers.js";

/** The time in milliseconds, and the rise of the peak memory in KB. */
export function onceInNode(file, text) {
  const script = fileURLToPath(new URL("once.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, file, scratchFile("input.txt", text)]));
}

const IN_WORKER = `onmessage = async ({ data: [url, text] }) => {
  await import("data:text/javascript,");
  const start = performance.now();
  (await import(url)).parse(text);
  postMessage({ time: performance.now() - start });
}`;

/** The time, in a Playwright `page`. A new worker has an engine of its own, without the noise of a new page. */
export function onceInBrowser(page, file, text) {
  const urlOf = (script) => `data:text/javascript,${encodeURIComponent(script)}`;
  return page.evaluate(
    ([script, ...job]) => {
      const worker = new globalThis.Worker(script, { type: "module" });
      worker.postMessage(job);
      const result = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
      return result.finally(() => worker.terminate());
    },
    [urlOf(IN_WORKER), urlOf(fs.readFileSync(file, "utf8")), text],
  );
}
