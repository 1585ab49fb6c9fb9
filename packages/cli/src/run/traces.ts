// What `--trace` and `--profile` print.
import type { CallLog, Input, Position, Profile } from "@pcgen/grammar/internal";
import { counted, printable } from "../terminal/text.js";

const MAX_INDENT = 40;
const MAX_EXCERPT = 40;

const at = ({ line, column }: Position): string => `${line}:${column}`;

/** Each call on one line, under its caller. */
export function formatCalls({ calls, omitted }: CallLog, input: Input): string {
  const lines = calls.map(({ rule, depth, start, outcome }) => {
    const indent = "| ".repeat(Math.min(depth, MAX_INDENT)) + (depth > MAX_INDENT ? `(${depth}) ` : "");
    const head = `${indent}${printable(rule)} ${at(start)}`;
    if (typeof outcome === "string") return `${head} ${outcome}`;
    const matched = `${head}-${at(outcome)} matched`;
    if (typeof input !== "string") return matched;
    const end = Math.min(outcome.offset, start.offset + MAX_EXCERPT);
    return `${matched} ${printable(JSON.stringify(input.slice(start.offset, end)))}${end < outcome.offset ? "…" : ""}`;
  });
  if (omitted > 0) lines.push(`… and ${counted(omitted, "more call")}. Try --profile, or a shorter input.`);
  return lines.join("\n");
}

export function formatProfile({ rules }: Profile): string {
  const nameWidth = Math.max("rule".length, ...rules.map(({ rule }) => rule.length));
  const row = (name: string, ...cells: (string | number)[]): string =>
    printable(name).padEnd(nameWidth) + cells.map((cell) => ` ${String(cell).padStart(10)}`).join("");
  const rows = rules.map(({ rule, calls, failures, repeats }) => row(rule, calls, failures, repeats));
  return [row("rule", "calls", "failures", "repeats"), ...rows].join("\n");
}
