// Peggy's errors say more of what was expected than a failure holds. The rest is read from the text of a `class`.
import type { $Expected, $Failure, $Tie } from "../errors/failure.js";
import type { $PeggyExpectation } from "./error.js";

/** In the order in which they were first recorded. */
export function $peggyExpected(furthest: $Failure | undefined): $PeggyExpectation[] {
  const expected: $PeggyExpectation[] = [];
  const seen = new Map<$Tie | string, string>();
  const pending = [furthest];
  for (let failure; (failure = pending.pop());) {
    const { type, text, tie } = failure;
    if (seen.get(tie ?? text) === type) continue;
    seen.set(tie ?? text, type);
    if (tie) pending.push(tie[1], tie[0]);
    else expected.push(...$spelledOut(failure));
  }
  return expected;
}

/** A `class` is written `[a-z]iu` or `"text"i`, or else is the JSON of what an imported parser expected. */
export function $spelledOut({ type, text }: $Expected): $PeggyExpectation[] {
  if (type === "literal") return [{ type, text, ignoreCase: false }];
  if (type === "other") return [{ type, description: text }];
  if (type !== "class") return [{ type } as $PeggyExpectation];
  if (text[0] === '"') return [{ type: "literal", text: JSON.parse(text.slice(0, -1)) as string, ignoreCase: true }];
  const [, not, listed = "", i, u] = /^\[(?!\{"type":)(\^?)(.*)\](i?)(u?)$/.exec(text) ?? [];
  if (not === undefined) return JSON.parse(text) as $PeggyExpectation[];
  const ranges = listed.matchAll(/(\\[pPu]\{.*?\}|\\u....|\\?.)(?:-(\\u\{\w+\}|\\u....|\\?.))?/g);
  const parts = Array.from(ranges, ([, first = "", last]): string | [string, string] =>
    last ? [$unescaped(first), $unescaped(last)] : $unescaped(first),
  );
  return [{ type, parts, inverted: not === "^", ignoreCase: i === "i", unicode: u === "u" }];
}

/** A property, such as `\p{L}`, stays as it is. */
export function $unescaped(char: string): string {
  if (char[1] === "u") return String.fromCodePoint(parseInt(char.slice(2).replace("{", ""), 16));
  return char.length === 2 ? ("\t\n\r"["tnr".indexOf(char.slice(1))] ?? char.slice(1)) : char;
}
