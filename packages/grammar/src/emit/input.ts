// The one place that knows what kind of input a parser reads.
import type { Grammar } from "../core/grammar.js";
import { constant, give, local, run, type, when } from "../js/build.js";
import type { Item } from "../js/module.js";
import { js } from "../js/template.js";
import type { Expression } from "../js/tree.js";
import { POS } from "./names.js";

export interface Input {
  readonly kind: Grammar["input"]["kind"];
  /** The runtime's class that words positions in it. */
  readonly source: string;
  /** Whether more may follow its end, so that each look at the end must be noted. */
  readonly streams: boolean;
  /** `$at(pos)`, which gives the unit at an index, or -1 at the end. */
  readonly reader: Item;
  slice(start: Expression, end: Expression, decode: boolean): { code: Expression; type?: string | undefined };
}

export function inputFor(grammar: Grammar): Input {
  const { kind } = grammar.input;
  const streams = grammar.stream !== undefined;
  return {
    kind,
    streams,
    source: { text: "$TextSource", bytes: "$ByteSource", tokens: "$TokenSource" }[kind],
    reader: readerOf(kind, streams),
    slice(start, end, decode) {
      if (kind !== "bytes")
        return { code: js`$input.slice(${start}, ${end})`, type: kind === "text" ? "string" : undefined };
      return decode
        ? { code: js`$decode($input, ${start}, ${end})`, type: "string" }
        : { code: js`$input.subarray(${start}, ${end})` };
    },
  };
}

function readerOf(kind: Input["kind"], streams: boolean): Item {
  const unit = {
    text: js`$units[${POS}] || $load(${POS}) | 0`,
    bytes: js`${POS} < $end ? ($input[${POS}] as number) : -1`,
    tokens: js`${POS} < $end ? 0 : -1`,
  }[kind];
  const c = local("c");
  const body = streams ? [constant(c, unit), when(js`${c} < 0`, [run(js`$reachEnd($run)`)]), give(c)] : [give(unit)];
  const parameters = [{ variable: POS, type: type("number") }];
  return { kind: "function", name: "$at", isConstant: true, parameters, returns: type("number"), body };
}
