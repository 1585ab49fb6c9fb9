import fs from "node:fs";
import path from "node:path";
import { isGeneratedByPcgen } from "@pcgen/grammar/internal";
import { Failure } from "../failure.js";
import { draftIn, removeAbandonedDrafts } from "./drafts.js";
import { hasGrammarExtension, shown } from "./paths.js";
import { fileFailure, isMissing } from "./read.js";

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

interface Existing {
  /** Past any symbolic links, which a write must go through rather than replace. */
  readonly realPath: string;
  readonly text: string;
  readonly mode: number;
}

function existing(file: string): Existing | undefined {
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a plain file");
    return { realPath: fs.realpathSync.native(file), text: fs.readFileSync(file, "utf8"), mode: stats.mode & 0o777 };
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw fileFailure("write", file, error);
  }
}

const withLineFeeds = (text: string): string => text.replaceAll("\r\n", "\n");

/** Line ends do not count, since a checkout may have changed them. */
export function stateOf(file: OutputFile): "missing" | "stale" | "current" {
  const old = existing(file.path);
  if (!old) return "missing";
  return withLineFeeds(old.text) === withLineFeeds(file.text) ? "current" : "stale";
}

interface Protection {
  readonly grammars: readonly string[];
  readonly force: boolean;
}

function checkReplaceable(file: string, old: Existing, { grammars, force }: Protection): void {
  const isThisFile = (grammar: string): boolean =>
    fs.existsSync(grammar) && fs.realpathSync.native(grammar) === old.realPath;
  if (hasGrammarExtension(old.realPath) || grammars.some(isThisFile)) {
    throw new Failure(`Will not write over ${shown(file)}: it is a grammar.`, { hint: "Name another file with -o." });
  }
  if (!force && old.text.trim() !== "" && !isGeneratedByPcgen(old.text)) {
    const hint = "Name another file with -o, or pass --force to replace this one.";
    throw new Failure(`Will not write over ${shown(file)}: pcgen did not generate it.`, { hint });
  }
}

function writeDurably(file: string, text: string | Uint8Array, mode: number | undefined): void {
  const descriptor = fs.openSync(file, "wx");
  try {
    fs.writeFileSync(descriptor, text);
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Writes the files that have changed, and tells whether there were any. All are written in full under other names
 * before the first takes its place, so a failure leaves the old set whole.
 */
export function writeOutputs(files: readonly OutputFile[], protection: Protection): boolean {
  const changes = files.flatMap((file) => {
    const old = existing(file.path);
    const target = old?.realPath ?? file.path;
    removeAbandonedDrafts(path.dirname(target));
    if (old && (old.text === file.text || withLineFeeds(old.text) === file.text)) return [];
    if (old) checkReplaceable(file.path, old, protection);
    return [{ ...file, target, draft: draftIn(path.dirname(target)), mode: old?.mode }];
  });
  const forEachChange = (step: (change: (typeof changes)[number]) => void): void => {
    for (const change of changes) {
      try {
        step(change);
      } catch (error) {
        for (const { draft } of changes) if (fs.existsSync(draft)) fs.rmSync(draft);
        throw fileFailure("write", change.path, error);
      }
    }
  };
  forEachChange(({ draft, text, mode }) => {
    fs.mkdirSync(path.dirname(draft), { recursive: true });
    writeDurably(draft, text, mode);
  });
  forEachChange(({ draft, target }) => fs.renameSync(draft, target));
  return changes.length > 0;
}

/** Replaces a file of the user's in one step, unless it is read-only. */
export function rewrite(file: string, content: Uint8Array): void {
  let draft: string | undefined;
  try {
    const { realPath: target, mode } = existing(file) ?? { realPath: file };
    fs.accessSync(target, fs.constants.W_OK);
    removeAbandonedDrafts(path.dirname(target));
    draft = draftIn(path.dirname(target));
    writeDurably(draft, content, mode);
    fs.renameSync(draft, target);
  } catch (error) {
    if (draft !== undefined) fs.rmSync(draft, { force: true });
    throw fileFailure("write", file, error);
  }
}
