// Makes a function's statements read as if written by hand. The emitter declares, saves and jumps wherever it may
// need to, and these passes take out what it did not.
import type { Block } from "../../js/tree.js";
import { withoutJumps } from "./jumps.js";
import { withMergedLines } from "./lines.js";
import { withoutNeedlessMoves } from "./position.js";
import { withoutUnusedLocals } from "./unused.js";

export function tidy(body: Block): Block {
  const moved = withoutUnusedLocals(withoutNeedlessMoves(withoutUnusedLocals(withoutJumps(body, false))));
  return withMergedLines(withoutUnusedLocals(withoutJumps(moved, true)));
}
