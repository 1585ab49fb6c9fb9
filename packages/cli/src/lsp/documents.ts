// The open documents, which the editor knows by URI and the service by path.
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { realPathOf, type Service } from "@pcgen/grammar/internal";
import { type Connection, TextDocuments } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export interface Document {
  readonly uri: string;
  readonly path: string;
  readonly version: number;
  readonly text: string;
}

/** Gives nothing for a URI that is no file's. */
export function fileOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export class Documents {
  readonly #open = new Map<string, Document>();
  readonly #listeners: ((path: string) => void)[] = [];
  #unnamed = 0;

  constructor(connection: Connection, service: Service.LanguageService) {
    const synced = new TextDocuments(TextDocument);
    const tell = (file: string): void => this.#listeners.forEach((listener) => listener(file));
    synced.onDidChangeContent(({ document }) => {
      const { uri, version, languageId } = document;
      const file = this.#open.get(uri)?.path ?? fileOf(uri) ?? this.#pathForUnnamed(languageId);
      this.#open.set(uri, { uri, path: file, version, text: document.getText() });
      service.open(file, document.getText());
      tell(file);
    });
    synced.onDidSave(({ document }) => tell(this.pathOf(document)));
    synced.onDidClose(({ document }) => {
      const file = this.pathOf(document);
      this.#open.delete(document.uri);
      service.close(file);
      tell(file);
    });
    synced.listen(connection);
  }

  get all(): Document[] {
    return [...this.#open.values()];
  }

  get(uri: string): Document | undefined {
    return this.#open.get(uri);
  }

  /** Calls back when a document is opened, changed, saved or closed. */
  onChange(listener: (path: string) => void): void {
    this.#listeners.push(listener);
  }

  pathOf({ uri }: { readonly uri: string }): string {
    return this.#open.get(uri)?.path ?? fileOf(uri) ?? path.resolve("unopened.peg");
  }

  /** An open document keeps the editor's own spelling of its URI. */
  uriOf(file: string): string {
    const { all } = this;
    const open = all.find((one) => one.path === file) ?? all.find((one) => realPathOf(one.path) === realPathOf(file));
    return open?.uri ?? pathToFileURL(file).href;
  }

  /** A document that has not been saved yet stands in the working folder, and its extension tells its dialect. */
  #pathForUnnamed(languageId: string): string {
    return path.resolve(`untitled-${++this.#unnamed}${/^peg(?:gy|js)$/.test(languageId) ? ".peggy" : ".peg"}`);
  }
}
