// Starts `pcgen lsp`, which does all the work. One server serves a window.
import path from "node:path";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { installedServer } from "./find-server.js";

const LANGUAGES = ["pcgen", "peggy"];

let client: LanguageClient | undefined;

/** Trust covers only the workspace's folders, so a grammar that was opened from elsewhere does not choose the server. */
function projectServer(): string | undefined {
  if (!workspace.isTrusted) return undefined;
  const grammars = workspace.textDocuments.filter(
    ({ languageId, uri }) => LANGUAGES.includes(languageId) && workspace.getWorkspaceFolder(uri),
  );
  const folders = [
    ...grammars.map(({ uri }) => path.dirname(uri.fsPath)),
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
  ];
  return folders.map(installedServer).find(Boolean);
}

export async function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel("pcgen", { log: true });

  async function start(): Promise<void> {
    await deactivate();
    const module = projectServer() ?? context.asAbsolutePath("server/dist/pcgen.js");
    outputChannel.info(`Using ${module}`);
    client = new LanguageClient(
      "pcgen",
      { module, args: ["lsp"], transport: TransportKind.stdio },
      {
        documentSelector: LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
        initializationOptions: { trusted: workspace.isTrusted },
        outputChannel,
      },
    );
    await client.start();
  }

  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("pcgen.restart", start),
    workspace.onDidGrantWorkspaceTrust(start),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  // A server that has failed cannot be stopped, which must not keep the next from starting.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}
