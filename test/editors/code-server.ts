// VS Code with the packaged extension, served by code-server on this machine alone and shown in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { chromium } from "playwright-core";
import { project, root } from "../cli/project.js";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "security.workspace.trust.startupPrompt": "never",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};

const which = (program) => execFileSync("which", [program], { encoding: "utf8" }).trim();

export async function startCodeServer() {
  const home = project({ "data/User/settings.json": JSON.stringify(SETTINGS) });
  const env = {
    ...process.env,
    // It needs the Node that was installed beside it.
    PATH: `${path.dirname(which("code-server"))}${path.delimiter}${process.env.PATH}`,
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: home.at("config"),
    XDG_DATA_HOME: home.folder,
  };
  const folders = ["--user-data-dir", home.at("data"), "--extensions-dir", home.at("extensions")];
  execFileSync(process.execPath, [path.join(root, "editors/vscode/package.js")], { stdio: "pipe" });
  execFileSync("code-server", [...folders, "--install-extension", path.join(root, "editors/vscode/dist/pcgen.vsix")], {
    env,
  });

  const flags = [
    "--bind-addr",
    "127.0.0.1:0",
    "--auth",
    "none",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  const server = spawn("code-server", [...folders, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const origin = await new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error("code-server ended.")));
    server.stdout.on("data", (text) => {
      const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(text) ?? [];
      if (address) resolve(address);
    });
  });
  const executablePath = which("chromium");
  const browser = await chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });

  return {
    /** A window on the folder, in restricted mode, with the file open. */
    async open(folder, file) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
      page.setDefaultTimeout(60_000);
      await page.goto(`${origin}/?${new URLSearchParams({ folder })}`);
      await page.getByRole("treeitem", { name: file }).dblclick();
      await page.locator(".view-lines").first().waitFor();
      return page;
    },
    async stop() {
      await browser.close();
      process.kill(-server.pid);
      await once(server, "exit");
    },
  };
}

export async function runCommand(page, title) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${title}`);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click();
}
