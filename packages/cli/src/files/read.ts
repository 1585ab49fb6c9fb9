import fs from "node:fs";
import { codeOf, Failure, messageOf } from "../failure.js";
import { decode } from "./decode.js";
import { shown } from "./paths.js";

const REASONS = new Map<unknown, string>([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "part of its path is not a folder"],
  ["EEXIST", "part of its path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "it would pass the limit on a file's size"],
  ["ENAMETOOLONG", "its name is too long"],
  ["ELOOP", "its symbolic links form a loop"],
]);

/** Well past the compiler's own limit, which words the refusal better. This one only spares reading the file. */
const MAX_GRAMMAR_BYTES = 64 * 2 ** 20;

export function fileFailure(verb: "read" | "write" | "watch", file: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure(`Cannot ${verb} ${shown(file)}: ${REASONS.get(codeOf(error)) ?? messageOf(error)}.`);
}

export function isMissing(error: unknown): boolean {
  return codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
}

export function readGrammarBytes(file: string): Uint8Array {
  if (fs.statSync(file).size > MAX_GRAMMAR_BYTES) throw new Error("it is far too large to be a grammar");
  return fs.readFileSync(file);
}

/** The text of a grammar, or `undefined` if there is no such file. `encoding` is for one that is not UTF-8. */
export function readGrammarFile(file: string, encoding: string | undefined): string | undefined {
  try {
    return decode(readGrammarBytes(file), { path: file, fallback: encoding });
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw fileFailure("read", file, error);
  }
}

/** The options that give the compiler a grammar and its imports. `grammars` grows as it reads them. */
export function openGrammar(
  path: string,
  encoding: string | undefined,
): { files: { path: string; source: string; readFile: (file: string) => string | undefined }; grammars: string[] } {
  const source = readGrammarFile(path, encoding);
  if (source === undefined) throw fileFailure("read", path, { code: "ENOENT" });
  const grammars = [path];
  const readFile = (file: string): string | undefined => {
    try {
      const text = readGrammarFile(file, encoding);
      if (text !== undefined) grammars.push(file);
      return text;
    } catch (error) {
      // The compiler reports only the message, at the import.
      if (!(error instanceof Failure) || !error.at) throw error;
      throw new Error(`Line ${error.at.line} of it: ${error.message} ${error.hint ?? ""}`.trim(), { cause: error });
    }
  };
  return { files: { path, source, readFile }, grammars };
}
