// The grammar files of the editor's folders, among which a rule's other uses are sought.
import fs from "node:fs";
import path from "node:path";
import { hasGrammarExtension } from "../files/paths.js";
import { fileOf } from "./documents.js";

/** An editor may be opened on a whole home folder. The nearest folders are listed first. */
const MOST_FOLDERS = 10_000;

export class ProjectGrammars {
  readonly #roots = new Set<string>();
  /** The folders of open documents. Their own files count, even outside the roots. */
  readonly #homes = new Set<string>();
  #found: string[] | undefined;

  get all(): readonly string[] {
    return (this.#found ??= this.#search());
  }

  /** For a question that must miss nothing, as not every editor reports new files. */
  forget(): void {
    this.#found = undefined;
  }

  addRoots(uris: readonly string[]): void {
    for (const folder of uris.flatMap((uri) => fileOf(uri) ?? [])) this.#roots.add(path.resolve(folder));
    this.forget();
  }

  removeRoots(uris: readonly string[]): void {
    for (const folder of uris.flatMap((uri) => fileOf(uri) ?? [])) this.#roots.delete(path.resolve(folder));
    this.forget();
  }

  noteOpened(file: string): void {
    if (!this.#homes.has(path.dirname(file))) this.forget();
    this.#homes.add(path.dirname(file));
  }

  noteChanged(uris: readonly string[]): void {
    if (uris.some(hasGrammarExtension)) this.forget();
  }

  #search(): string[] {
    const folders = new Set([...this.#roots]);
    const found = new Set<string>();
    const list = (folder: string): fs.Dirent[] => {
      const entries = entriesOf(folder);
      for (const { name } of entries) if (hasGrammarExtension(name)) found.add(path.join(folder, name));
      return entries;
    };
    // The loop goes on to the folders that it adds. Links are not followed, as they may lead out of the project.
    for (const folder of folders) {
      for (const entry of list(folder)) {
        const isOwn = entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith(".");
        if (isOwn && folders.size < MOST_FOLDERS) folders.add(path.join(folder, entry.name));
      }
    }
    for (const home of this.#homes) if (!folders.has(home)) list(home);
    return [...found];
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
