import fs from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Place } from "@pcgen/grammar";
import { isSameFile, type ParserModule, type Runnable, type Thrown } from "@pcgen/grammar/internal";
import { Exit, Failure } from "../failure.js";
import { fileFailure } from "../files/read.js";
import { bundle } from "./bundle.js";
import { jsonOf } from "./json.js";

/** What is known of an exception from the grammar's code. */
export interface Blame {
  /** At the place that threw. */
  readonly failure: Failure;
  /** The grammar's code that led there, if that place is in another file. */
  readonly caller?: Place | undefined;
  /** Missing where no rule was at work, as in an initializer. */
  readonly parsing?: Thrown | undefined;
}

export interface Loaded {
  readonly parser: ParserModule;
  blame(error: unknown): Blame;
}

/** Where a place in generated code comes from. `url` is that of the code. */
function origin(map: string, url: URL, line: number, column: number): Failure["at"] {
  const entry = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(line - 1, column - 1);
  if (!("originalSource" in entry) || entry.originalSource === undefined || entry.generatedLine !== line - 1)
    return undefined;
  const file = fileURLToPath(new URL(entry.originalSource, url));
  return { path: file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

/** The parser imports another parser for a Peggy grammar, on a line that is not the grammar's own code. */
function importOf(lineText: string, map: string, url: URL): Failure["at"] {
  const name = /([^/"]+)";$/.exec(lineText)?.[1];
  const { sources, sourcesContent } = JSON.parse(map) as SourceMapPayload;
  for (const [index, source] of sources.entries()) {
    for (const [line, text] of (sourcesContent[index] ?? "").split("\n").entries()) {
      const quoted = /(?<=\b(?:from|import)\s*)["'](?:[^"']*\/)?([^"'/]+)["']/.exec(text);
      if (!quoted || quoted[1] !== name) continue;
      return { path: fileURLToPath(new URL(source, url)), line: line + 1, column: quoted.index + 1 };
    }
  }
  return undefined;
}

function describe(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : [...jsonOf(error, false)].join("").trimEnd();
}

function scratchFolder(): string {
  try {
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pcgen-")));
  } catch (error) {
    throw fileFailure("write", os.tmpdir(), error);
  }
}

/** Runs the grammar's module code. The module is on disk only while it loads, and never in the user's folders. */
export async function load(runnable: Runnable): Promise<Loaded> {
  const folder = scratchFolder();
  try {
    const file = path.join(folder, "parser.mjs");
    const url = pathToFileURL(file);
    const home = pathToFileURL(runnable.path);
    const { code, map } = await bundle(
      runnable,
      file,
      (line, column, lineText) =>
        origin(runnable.sourceMap, home, line, column) ?? importOf(lineText, runnable.sourceMap, home),
    );
    const blame = (error: unknown, thrown?: Thrown): Blame => {
      if (error instanceof Failure) return { failure: error };
      const parsing = Object.is(thrown?.exception, error) ? thrown : undefined;
      const watched = parsing && runnable.watched[parsing.code];
      const frames = (error instanceof Error ? (error.stack ?? "") : "").split(url.href).slice(1);
      const places = frames.map((frame) => /^:(\d+):(\d+)/.exec(frame) ?? []);
      const top = places
        .map(([, line, column]) => line && origin(map, url, Number(line), Number(column)))
        .find(Boolean);
      // What is not an Error has no stack, and the top of one may lie in the parser's own code.
      const at = top && top.path !== runnable.path ? top : watched;
      const message = `The grammar's code threw ${describe(error)}`;
      const caller = at && watched && isSameFile(at.path, watched.path) ? undefined : watched;
      return { failure: new Failure(message, { exit: Exit.problem, at }), caller, parsing };
    };
    try {
      fs.writeFileSync(file, code);
    } catch (error) {
      throw fileFailure("write", file, error);
    }
    try {
      const parser = (await import(url.href)) as ParserModule & { readonly $thrown?: Thrown };
      return { parser, blame: (error) => blame(error, parser.$thrown) };
    } catch (error) {
      throw blame(error).failure;
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
