// Slow, and skipped unless code-server and Chromium are on the PATH.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { canRun, project } from "../cli/project.js";
import { runCommand, startCodeServer } from "./code-server.js";
import { GRAMMAR, projectWithPcgen } from "./support.js";

const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

async function trust(page) {
  await runCommand(page, "Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust\b(?! Parent)/ })
    .first()
    .click();
  await page.getByText("You trust this folder").waitFor();
  await page.locator(".monaco-modal-editor-block .codicon-close").first().click();
}

async function showLog(page) {
  await runCommand(page, "Output: Show Output Channels");
  await page.locator(".quick-input-box input").fill("pcgen");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "pcgen" }).first().click();
}

describe.skipIf(!canRun("code-server", "--version") || !canRun("chromium", "--version"))("VS Code", () => {
  let code;
  beforeAll(async () => (code = await startCodeServer()));
  afterAll(() => code?.stop());

  test("the extension's own pcgen infers types, completes, formats and runs examples", async () => {
    const p = project({
      "settings.peg": GRAMMAR.replace("pair = key:", "pair=key :"),
      ".prettierrc": "printWidth: 120",
    });
    const page = await code.open(p.folder, "settings.peg");
    await shows(page, ".view-line", /Map<string,\sValue>/);
    await trust(page);
    await page.getByText("Run 2 tests").waitFor();
    // The lens is drawn anew a few times, and a click on an old one is lost.
    await page.waitForTimeout(3000);
    await page.getByText("Run 2 tests").click({ delay: 100 });
    await shows(page, ".notification-toast", "1 test passed, 1 failed");
    await runCommand(page, "Format Document");
    await shows(page, ".view-line", /=\skey:/);
    await page.locator(".view-line span span", { hasText: /^toLowerCase$/ }).dblclick();
    await page.keyboard.type("toU");
    await page.keyboard.press("Control+Space");
    await shows(page, ".suggest-widget", "toUpperCase");
    await page.close();
  });

  test("the project's pcgen is used only once the workspace is trusted", async () => {
    const p = projectWithPcgen({ "settings.peg": GRAMMAR });
    const page = await code.open(p.folder, "settings.peg");
    await shows(page, ".view-line", /Map<string,\sValue>/);
    await showLog(page);
    await shows(page, ".panel .view-lines", /Using.*server\/dist/);
    const log = page.locator(".panel .view-lines");
    expect((await log.textContent()).match(/Using/g)).toHaveLength(1);
    await trust(page);
    await shows(page, ".panel .view-lines", /Using(?:(?!extensions).)*\/dist\/pcgen\.js/);
  });
});
