// Amendments are functions of an error and the remarks, so these are the runtime's own, which `../cases` test. What the
// interpreter holds against generated parsers is all that they are given.
import * as runtime from "@pcgen/runtime";
import { locationOf } from "./wording.js";

export function amended(error, failure, { grammar, input, options, remarks }) {
  const { corrections, vocabulary } = grammar.amendments ?? {};
  if (!corrections?.length && !vocabulary) return error;
  const source = typeof input === "string" ? new runtime.$TextSource(input) : new runtime.$ByteSource(input);
  const run = Object.assign(new runtime.$Run(source, options), { from: 0 });
  for (const { kind, text, start, at } of remarks) runtime.$remark(run, kind, text, start, at);

  const message = failure.message !== undefined || failure.cause ? error.message : undefined;
  const draft = { start: failure.start, end: failure.offset, expected: error.expected, message, notes: [] };
  for (const name of corrections) runtime[`$${name}`](draft, run);
  if (vocabulary) runtime.$inWords(inLists(vocabulary))(draft, run);
  const { message: said, expected, found, location } = runtime.$errorOf(draft, [], run);
  const notes = draft.notes.map((note) => ({
    message: note.message,
    location: locationOf(input, options.source, note),
  }));
  return { ...error, message: said, expected, found, location, notes };
}

function inLists({ word, other, keywords, anyCase, hidden, operands, places }) {
  const list = (names) => names.join("  ");
  return {
    word,
    other,
    keywords: list(keywords),
    anyCase,
    hidden: [...hidden].map(([name, words]) => [name, list(words)]),
    operands: operands.map(({ name, evidence, starts }) => [name, list(evidence), list(starts)]),
    places: places.map(({ required, options, continuations }) => [required, options, continuations].map(list)),
  };
}
