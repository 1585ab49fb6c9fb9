// The one place that knows what kind of input a parser reads.
import type { Grammar } from "../core/grammar.js";
import type { Value } from "./writer.js";

export interface Input {
  readonly kind: Grammar["input"]["kind"];
  /** The runtime's class that words positions in it. */
  readonly source: string;
  /** Whether more may follow its end, so that each look at the end must be noted. */
  readonly streams: boolean;
  /** The declaration of `$at(pos)`, which gives the unit at an index, or -1 at the end. */
  readonly reader: string;
  /** `$at(pos)` for a declaration. It is spelt out, as engines do not inline a call that is one among many. */
  readonly next: string;
  /** The unit of the named input at `pos`, which is known to be before the end. */
  unitIn(input: string): string;
  slice(start: string, end: string, decode: boolean): Value;
}

const WHY_CALL = `// Engines store strings in several ways. After a few of them, \`$input.charCodeAt\` would be looked up at each call.\n`;

export function inputFor(grammar: Grammar): Input {
  const { kind } = grammar.input;
  const streams = grammar.stream !== undefined;
  const unitIn = (input: string): string =>
    ({ text: `"".charCodeAt.call(${input}, pos)`, bytes: `(${input}[pos] as number)`, tokens: "0" })[kind];
  const unit = unitIn("$input");
  const body = streams
    ? `if (pos < $end) return ${unit};\n  $reachEnd($run);\n  return -1;`
    : `return pos < $end ? ${unit} : -1;`;
  return {
    kind,
    streams,
    unitIn,
    next: `pos < $end ? ${unit} : ${streams ? "$at(pos)" : "-1"}`,
    source: { text: "$TextSource", bytes: "$ByteSource", tokens: "$TokenSource" }[kind],
    reader: `${kind === "text" ? WHY_CALL : ""}function $at(pos: number): number {\n  ${body}\n}`,
    slice(start, end, decode) {
      if (kind !== "bytes")
        return { text: `$input.slice(${start}, ${end})`, type: kind === "text" ? "string" : undefined };
      return decode
        ? { text: `$decode($input, ${start}, ${end})`, type: "string" }
        : { text: `$input.subarray(${start}, ${end})` };
    },
  };
}

export function inputType(
  { input }: Grammar,
  typeText: (type: Extract<Grammar["input"], { kind: "tokens" }>["type"]) => string,
): string {
  if (input.kind === "tokens")
    return `readonly (${typeText(input.type).trim()}${input.type.text.includes("//") ? "\n" : ""})[]`;
  return input.kind === "text" ? "string" : "Uint8Array";
}
