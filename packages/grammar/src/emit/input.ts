// The one place that knows what kind of input a parser reads.
import type { Grammar } from "../core/grammar.js";
import { js } from "../js/template.js";
import type { Expression } from "../js/tree.js";

export interface Input {
  readonly kind: Grammar["input"]["kind"];
  /** The runtime's class that words positions in it. */
  readonly source: string;
  /** Whether more may follow its end, so that each look at the end must be noted. */
  readonly streams: boolean;
  /** The declaration of `$at(pos)`, which gives the unit at an index, or -1 at the end. */
  readonly reader: string;
  slice(start: Expression, end: Expression, decode: boolean): { code: Expression; type?: string | undefined };
}

export function inputFor(grammar: Grammar): Input {
  const { kind } = grammar.input;
  const streams = grammar.stream !== undefined;
  const unit = {
    text: "$units[pos] || $load(pos)",
    bytes: "pos < $end ? ($input[pos] as number) : -1",
    tokens: "pos < $end ? 0 : -1",
  }[kind];
  const body = streams ? `const c = ${unit};\n  if (c < 0) $reachEnd($run);\n  return c;` : `return ${unit};`;
  return {
    kind,
    streams,
    source: { text: "$TextSource", bytes: "$ByteSource", tokens: "$TokenSource" }[kind],
    reader: `function $at(pos: number): number {\n  ${body}\n}`,
    slice(start, end, decode) {
      if (kind !== "bytes")
        return { code: js`$input.slice(${start}, ${end})`, type: kind === "text" ? "string" : undefined };
      return decode
        ? { code: js`$decode($input, ${start}, ${end})`, type: "string" }
        : { code: js`$input.subarray(${start}, ${end})` };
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
