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

/** The time. Each page of Playwright's `browser` has a process of its own. */
export async function onceInBrowser(browser, file, text) {
  const page = await browser.newPage();
  const time = await page.evaluate(
    async ([code, sent]) => {
      const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
      const input = await new Blob([sent]).text();
      // The page is still busy with starting.
      await new Promise((resolve) => setTimeout(resolve, 50));
      const start = performance.now();
      (await import(url)).parse(input);
      return performance.now() - start;
    },
    [fs.readFileSync(file, "utf8"), text],
  );
  await page.close();
  return { time };
}
