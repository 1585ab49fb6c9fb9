// An output is written under another name first. A build that is killed leaves that draft for a later one to remove.
import fs from "node:fs";
import path from "node:path";
import { codeOf } from "../failure.js";

const DRAFT = /^\.pcgen-(?:(\d+)-)?[0-9a-z]+\.tmp$/;
/** No write takes this long, so an older draft is abandoned even if its process's number is in use again. */
const MAX_AGE_MS = 60_000;

export function draftIn(folder: string): string {
  return path.join(folder, `.pcgen-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

export function removeAbandonedDrafts(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const [isDraft, pid] = DRAFT.exec(name) ?? [];
      if (!isDraft) continue;
      const draft = path.join(folder, name);
      const isOld = Date.now() - fs.statSync(draft).mtimeMs > MAX_AGE_MS;
      if (isOld || (pid !== undefined && hasEnded(Number(pid)))) fs.rmSync(draft, { force: true });
    }
  } catch {
    // The folder is new or read-only, or another build was quicker. None of these is a reason to fail.
  }
}
