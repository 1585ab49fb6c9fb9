// What generated parsers need. The compiler copies the declarations that a parser uses into it, beside the grammar's
// own code, so every name but ParseError starts with `$`. It finds them by `export` at the start of a line.
//
// A committed parser may import any of these, so none may change its meaning or go away.
export * from "./all-errors.js";
export * from "./bytes.js";
export * from "./drive.js";
export * from "./frames.js";
export * from "./lines.js";
export * from "./log.js";
export * from "./matching.js";
export * from "./memo.js";
export * from "./parse-error.js";
export * from "./peggy-error.js";
export * from "./peggy-parse.js";
export * from "./peggy-session.js";
export * from "./plain-drive.js";
export * from "./plain-log.js";
export * from "./reporting.js";
export * from "./run.js";
export * from "./scanner.js";
export * from "./search.js";
export * from "./seeds.js";
export * from "./shared-rounds.js";
export * from "./source.js";
export * from "./stream.js";
export * from "./stream-batch.js";
export * from "./stream-buffer.js";
export * from "./stream-bytes.js";
export * from "./stream-edge.js";
export * from "./stream-items.js";
export * from "./stream-text.js";
export * from "./stream-utf8.js";
export * from "./text-source.js";
export * from "./tokens.js";
export * from "./trace.js";
export * from "./values.js";
export * from "./window.js";
export * from "./wording.js";
