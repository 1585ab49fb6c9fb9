// What an import asks of a grammar's file.
import path from "node:path";

/** The id of a grammar, with any query or fragment. One with a NUL is another plugin's. */
export const GRAMMAR_ID: RegExp = /^([^\0]*\.(?:peg|pegjs|peggy))([?#][^]*)?$/i;

export interface Request {
  readonly file: string;
  /** `asset` is for the bundler to answer, with a URL for instance. */
  readonly wants: "parser" | "text" | "asset";
}

export function requestOf(id: string): Request {
  const [, file = id, suffix = ""] = GRAMMAR_ID.exec(id) ?? [];
  const query = new URLSearchParams(suffix.replace(/#.*/s, ""));
  const isAsset = ["url", "inline", "no-inline", "worker", "sharedworker"].some((name) => query.has(name));
  return { file: path.resolve(file), wants: query.has("raw") ? "text" : isAsset ? "asset" : "parser" };
}
