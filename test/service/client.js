// The editor's end of the protocol, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

const CAPABILITIES = {
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

/** Starts a server in `folder`. `args` are those of Node. */
export async function connect(args, folder, settings = {}) {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit", "ipc"] });
  const ended = once(child, "exit");
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  /** By URI: the version last sent, and the lists of diagnostics that have come for it. */
  const documents = new Map();
  const messages = [];
  const waiting = new Set();
  connection.onNotification((method, params) => {
    if (method !== "textDocument/publishDiagnostics") return void messages.push({ method, ...params });
    const document = documents.get(params.uri);
    if (document && (params.version ?? document.version) === document.version) document.lists.push(params.diagnostics);
    for (const look of waiting) look();
  });
  connection.listen();
  // If the server dies, what waits for it fails at once.
  child.on("close", () => connection.dispose());
  const rootUri = pathToFileURL(folder).href;
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    capabilities: CAPABILITIES,
    ...settings,
  });
  await connection.sendNotification("initialized", {});

  return {
    child,
    capabilities,
    /** What the server has logged or shown. */
    messages,
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, params) => connection.sendNotification(method, params),

    /** Opens the document, or changes it. `change` is a whole text, or a range with its new text. */
    async write(uri, change, languageId = "pcgen") {
      const known = documents.get(uri);
      const version = (known?.version ?? 0) + 1;
      documents.set(uri, { version, lists: [], isOpen: true });
      const contentChanges = [typeof change === "string" ? { text: change } : change];
      await (known?.isOpen
        ? connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges })
        : connection.sendNotification("textDocument/didOpen", {
            textDocument: { uri, version, languageId, text: change },
          }));
    },

    async close(uri) {
      documents.get(uri).isOpen = false;
      await connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
    },

    /** Waits until `pick` gives something for the lists of diagnostics of the document's last version. */
    published: (uri, pick) =>
      new Promise((resolve, reject) => {
        const watcher = connection.onDispose(() => reject(new Error("The server has ended.")));
        const look = () => {
          const picked = pick(documents.get(uri).lists);
          if (!picked) return;
          waiting.delete(look);
          watcher.dispose();
          resolve(picked);
        };
        waiting.add(look);
        look();
      }),

    /** Gives the exit code. */
    async end() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const [code] = await ended;
      return code;
    },
  };
}
