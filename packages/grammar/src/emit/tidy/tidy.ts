// Makes a function's statements read as if written by hand. The emitter declares, saves and jumps wherever it may
// need to, and these passes take out what it did not.
import type { Block } from "../../js/tree.js";
import { withoutAliases } from "./aliases.js";
import { inShortForms } from "./finish.js";
import { withoutJumps } from "./jumps.js";
import { withMergedLines } from "./lines.js";
import { withoutNeedlessMoves } from "./position.js";
import { withoutUnusedLocals } from "./unused.js";

const PASSES: readonly ((body: Block) => Block)[] = [
  (body) => withoutJumps(body, false),
  withoutUnusedLocals,
  withoutNeedlessMoves,
  withoutAliases,
  withoutUnusedLocals,
  withMergedLines,
  (body) => withoutJumps(body, true),
  withoutUnusedLocals,
  withMergedLines,
  inShortForms,
];

export function tidy(body: Block): Block {
  return PASSES.reduce((tidied, pass) => pass(tidied), body);
}
