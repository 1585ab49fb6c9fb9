// What generated parsers need. The compiler copies the declarations that a parser uses into it, beside the grammar's
// own code, so every name but ParseError starts with `$`. Those in `steps` are always copied, so they are not here.
//
// A committed parser may import any of these, so none may change its meaning or go away.
export { $complete, type $Completions, $mendAndComplete } from "./editing/complete.js";
export { $repair, type $Repaired } from "./editing/repair.js";
export type { $Editor } from "./editing/trials.js";
export * from "./errors/all-errors.js";
export * from "./errors/failure.js";
export * from "./errors/frames.js";
export * from "./errors/log.js";
export * from "./errors/parse-error.js";
export * from "./errors/reporting.js";
export * from "./errors/wording.js";
export * from "./matching/lines.js";
export * from "./matching/matching.js";
export * from "./matching/values.js";
export * from "./peggy/editing.js";
export * from "./peggy/error.js";
export * from "./peggy/expected.js";
export * from "./peggy/parse.js";
export * from "./peggy/session.js";
export * from "./peggy/trace.js";
export * from "./released/helpers.js";
export * from "./released/peggy.js";
export * from "./released/plain.js";
export * from "./released/scanner.js";
export * from "./run/drive.js";
export * from "./run/options.js";
export * from "./run/probe.js";
export * from "./run/run.js";
export * from "./run/trace.js";
export * from "./run/warnings.js";
export * from "./run/window.js";
export * from "./sources/bytes.js";
export * from "./sources/mapping.js";
export * from "./sources/source.js";
export * from "./sources/text.js";
export * from "./sources/tokens.js";
export * from "./streams/batch.js";
export * from "./streams/buffer.js";
export * from "./streams/bytes.js";
export * from "./streams/edge.js";
export * from "./streams/items.js";
export * from "./streams/stream.js";
export * from "./streams/text.js";
export * from "./streams/utf8.js";
export * from "./tables/memo.js";
export * from "./tables/search.js";
export * from "./tables/seeds.js";
export * from "./tables/shared-rounds.js";
// Parsers have the parts in this order, and these are the least worth reading first.
export * from "./amend/amending.js";
export * from "./amend/corrections.js";
export * from "./amend/in-words.js";
export * from "./amend/listing.js";
export * from "./amend/remarks.js";
export * from "./amend/spelling.js";
