import { $errorOf } from "../amend/amending.js";
import type { $Location, ParseError } from "../errors/parse-error.js";
import { $attempt, $parse } from "../run/drive.js";
import { $Run } from "../run/run.js";
import { type $Range, $range } from "../sources/mapping.js";
import { $TextSource } from "../sources/text.js";
import type { $Revision, $Fix } from "./revision.js";
import { $Mending } from "./mending.js";
import { type $Editor, $Trials } from "./trials.js";

/** `fixes` is empty only for the last error of a repair that was given up. */
export type $RepairError = ParseError & { fixes: $Fix[] };

/** `value` is missing if the repair was given up. */
export type $Repaired<T> = { value?: T; errors: $RepairError[] };

export function $repair(editor: $Editor, input: string, options: $Run["options"] = {}): $Repaired<unknown> {
  const source = new $TextSource(input);
  const result = $parse(editor.parser, input, editor.sourceOf?.(input) ?? source, options);
  if (result.ok) return { value: result.value, errors: [] };
  const trials = new $Trials(editor, options, input.length);
  const mending = new $Mending(trials, input, false);
  const mended = mending.mendAll(result.errors[0]);
  const run = new $Run(source, trials.options);
  const errors = mending.mistakes.map(({ error, revision, fix }, index) =>
    Object.assign(index === 0 ? error : $relocated(error, revision, run), { fixes: fix ? [fix] : [] }),
  );
  if (!mended) return { errors };

  const text = mended.slice(0);
  const { window } = mended;
  const last = Object.assign(new $Run(editor.sourceOf?.(text, { input, window }) ?? source, trials.options), {
    window,
  });
  try {
    $attempt(editor.parser, last, text, trials.start);
    if (last.matched && !last.errors) return { value: last.value, errors };
  } catch {
    // As below.
  }
  // The grammar decides by lines or columns, and needs to see those of the mended text.
  return { value: $parse(editor.parser, text, trials.sourceOf(text), trials.options).value, errors };
}

/** The error of a revision, with the places that it has in the input of `run`. */
export function $relocated(
  { message, expected, context, location, notes }: ParseError,
  { window }: $Revision,
  run: $Run,
): ParseError {
  const rangeOf = ({ start, end }: $Location): $Range => $range({ window }, start.offset, end.offset);
  const moved = notes.map((note) => ({ message: note.message, ...rangeOf(note.location) }));
  return $errorOf({ ...rangeOf(location), expected, message, notes: moved }, context, run);
}
