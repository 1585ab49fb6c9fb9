// Built-ins work out offsets in a way that holds everywhere. Most parsers need less.
import type { Expression } from "../js/tree.js";
import { mapOperands, operandsOf } from "../js/walk.js";
import { POS } from "./names.js";
import type { Value, Writer } from "./writer.js";

/** `args` are what the built-in's code was given. */
export function withPlainOffsets(out: Writer, code: Expression, args: readonly Value[]): Expression {
  const changed = mapOperands(code, (operand) => withPlainOffsets(out, operand, args));
  if (changed.kind !== "call" || changed.callee.kind !== "name" || changed.callee.name !== "$origin") return changed;
  const [run = changed, index = changed] = changed.args;
  // The start of a span is `Math.min(from, $pos)`, as `from` may lie past what an empty match has skipped.
  const [, from, to] = index.kind === "call" ? operandsOf(index) : [];
  const plain = to === POS && from && args.some((arg) => arg.code === from && arg.isBehind) ? from : index;
  return out.emission.mapsIndexes ? { ...changed, args: [run, plain] } : plain;
}
