// `pcgen lsp`: the language service, over the Language Server Protocol on standard input and output.
import { Console } from "node:console";
import { loadService } from "@pcgen/grammar/internal";
import * as lsp from "vscode-languageserver/node";
import { readGrammarFile } from "../files/read.js";
import { Documents } from "./documents.js";
import { CAPABILITIES, serveFeatures } from "./features.js";
import { ProjectGrammars } from "./project-grammars.js";
import { Publisher } from "./publisher.js";
import { RUN_TESTS, serveTests } from "./tests.js";

/** What a grammar's meaning or types may rest on. */
const WATCHED = "**/*.{peg,peggy,pegjs,ts,mts,cts,tsx,js,mjs,cjs,json}";

/** The process ends when the editor says so, or goes away. */
export async function serve(version: string): Promise<void> {
  // A Prettier configuration may print, and standard output is the protocol's.
  globalThis.console = new Console(process.stderr);
  const { LanguageService, TOKEN_MODIFIERS, TOKEN_TYPES } = await loadService();
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const grammars = new ProjectGrammars();
  const service = new LanguageService({
    readFile: (file) => readGrammarFile(file, undefined),
    grammarFiles: () => grammars.all,
  });
  const documents = new Documents(connection, service);
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };

  connection.onInitialize(({ capabilities: client, workspaceFolders, rootUri, initializationOptions }) => {
    // Examples are the grammar's code, and a Prettier configuration may be code too.
    const isTrusted = (initializationOptions as { trusted?: unknown } | null | undefined)?.trusted !== false;
    const session = { connection, client, service, documents, grammars, isTrusted };
    const publisher = new Publisher(session);
    grammars.addRoots(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    documents.onChange((path) => {
      grammars.noteOpened(path);
      publisher.refresh();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      grammars.noteChanged(changes.map(({ uri }) => uri));
      publisher.refresh();
    });
    connection.onInitialized(() => watch(connection, client, grammars));
    serveFeatures(session, legend);
    if (isTrusted) serveTests(session, publisher);

    return {
      serverInfo: { name: "pcgen", version },
      capabilities: {
        ...CAPABILITIES,
        textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
        semanticTokensProvider: { legend, full: true, range: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        ...(isTrusted && {
          documentFormattingProvider: true,
          codeLensProvider: {},
          executeCommandProvider: { commands: [RUN_TESTS] },
        }),
      },
    };
  });
  connection.listen();
}

function watch(connection: lsp.Connection, { workspace }: lsp.ClientCapabilities, grammars: ProjectGrammars): void {
  if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      .catch(() => connection.console.warn("Files are not watched, so a change on disk shows only at the next edit."));
  }
  if (!workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    grammars.removeRoots(removed.map(({ uri }) => uri));
    grammars.addRoots(added.map(({ uri }) => uri));
  });
}
