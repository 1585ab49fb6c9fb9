// Runs one `%test` example, and says what is wrong with it.
import { type Example, type Input, type Outcome, type Runnable, tryParse } from "@pcgen/grammar/internal";
import { formatThrowNotes } from "../run/input-errors.js";
import { tokensFrom } from "../run/inputs.js";
import type { Loaded } from "../run/load.js";
import { whereIs } from "../terminal/diagnostics.js";
import { paintFor } from "../terminal/text.js";
import { describe, differences } from "./differences.js";

const MAX_DIFFERENCES = 10;

function inputOf({ text, bytes }: Example, kind: Runnable["input"]): Input {
  return kind === "bytes" ? Uint8Array.from(bytes) : kind === "tokens" ? tokensFrom(text, "an example's input") : text;
}

/** What is wrong with the outcome, if anything. */
function judge({ rule }: Example, actual: Outcome, expected: Outcome | undefined): string | undefined {
  if (!expected) return actual.errors ? undefined : `${rule} should fail, but it gives ${describe(actual.value)}`;
  if (actual.errors) {
    const errors = actual.errors.map(
      ({ location: { start }, message }) => `at ${start.line}:${start.column}: ${message}`,
    );
    return [`${rule} should match, but it fails.`, ...errors].join("\n");
  }
  const found = [...differences(expected.value, actual.value)];
  if (found.length === 0) return undefined;
  const more = found.length > MAX_DIFFERENCES ? [`… and ${found.length - MAX_DIFFERENCES} more`] : [];
  return [`${rule} gives another value than expected.`, ...found.slice(0, MAX_DIFFERENCES), ...more].join("\n");
}

/** There is no message if the example passes. `options` go to the parser, and `tracer` only to the example's own parse. */
export function faultIn(
  example: Example,
  { parser, blame }: Loaded,
  kind: Runnable["input"],
  { options, tracer }: { options?: Readonly<Record<string, unknown>> | undefined; tracer?: object } = {},
): { message: string | undefined; notes?: string[] } {
  let input: Input | undefined;
  let actual: Outcome | undefined;
  try {
    input = inputOf(example, kind);
    actual = tryParse(parser, input, { ...options, startRule: example.rule, tracer });
    const { expectedRule: startRule } = example;
    const expected = startRule ? tryParse(parser, input.slice(0, 0), { ...options, startRule }) : undefined;
    return { message: judge(example, actual, expected) };
  } catch (error) {
    const blamed = blame(error);
    const { message, at } = blamed.failure;
    // Once the input is parsed, it is the expected value that threw.
    const notes = actual ? [] : formatThrowNotes(blamed, "<example>", input, paintFor(process.stderr));
    return { message: at ? `${message}\nat ${whereIs(at)}` : message, notes };
  }
}
