// Vitest runs this once. All scratch folders are made in one, which goes when the tests end.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export function setup() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pcgen-")));
  process.env.PCGEN_SCRATCH = folder;
  return () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export const scratchFolder = () => fs.mkdtempSync(path.join(process.env.PCGEN_SCRATCH, "project-"));
