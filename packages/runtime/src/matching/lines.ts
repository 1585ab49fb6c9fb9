// What the built-ins for lines and indentation need.
import { $atLineStart } from "./matching.js";

/** Whether the token at `pos` is the first on its line. All from `from` to there has been skipped. */
export function $beginsLine(input: string | Uint8Array, from: number, pos: number): boolean {
  for (; pos > 0 && !$atLineStart(input, pos); pos--) {
    const before = typeof input === "string" ? input.charCodeAt(pos - 1) : input[pos - 1];
    if (pos <= from && before !== 32 && before !== 9) return false;
  }
  return true;
}

/** Why a line's indentation fits no open block, or "" if it fits one. `outer` lists those around the current one. */
export function $indentationFault(found: string, current: string, outer: string): string {
  if (found === current || `,${outer}`.includes(`,${found},`)) return "";
  if (found.startsWith(current)) return "Unexpected indent: this line is indented further than its block.";
  if (current.startsWith(found)) return "This dedent matches no outer level of indentation.";
  return "This line's indentation mixes tabs and spaces differently from its block's.";
}
