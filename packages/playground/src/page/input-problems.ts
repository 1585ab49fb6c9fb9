import type { Problem } from "../problem.js";
import type { Mistake } from "../sandbox/protocol.js";
import { clip } from "../words.js";

const LONGEST_QUOTE = 24;

function quoted(text: string): string {
  const shown = text.trim() || text;
  return JSON.stringify(clip(shown, LONGEST_QUOTE));
}

function titleOf(edits: Mistake["edits"], input: string): string {
  const steps = edits.slice(0, 3).map(({ start, end, text }) => {
    const old = quoted(input.slice(start, end));
    return start === end
      ? `insert ${quoted(text)}`
      : text === ""
        ? `delete ${old}`
        : `replace ${old} with ${quoted(text)}`;
  });
  const title = steps.join(", ") + (edits.length > steps.length ? ", …" : "");
  return title.charAt(0).toUpperCase() + title.slice(1);
}

export function problemOf({ edits, ...mistake }: Mistake, input: string): Problem {
  return { ...mistake, hints: [], fixes: edits.length > 0 ? [{ title: titleOf(edits, input), edits }] : [] };
}
