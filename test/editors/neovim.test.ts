import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { canRun } from "../cli/project.js";
import { GRAMMAR, manualBlock, projectWithPcgen } from "./support.js";

const hasNeovim = canRun("nvim", "--clean", "--headless", "+if !has('nvim-0.11') | cquit | endif", "+quit");

test.skipIf(!hasNeovim || process.platform === "win32")("Neovim works with the manual's lines", () => {
  const grammar = GRAMMAR.replace(`"=" value:value {`, `("="/"😀")   value:valeu{`).replaceAll("\n", "\r\n");
  const p = projectWithPcgen({
    "settings.peg": `\uFEFF${grammar}`,
    "init.lua": manualBlock("lua"),
    ".prettierrc": "printWidth: 120",
  });
  fs.copyFileSync(fileURLToPath(new URL("neovim.lua", import.meta.url)), p.at("session.lua"));
  const start = "+autocmd VimEnter * lua vim.schedule(loadfile('session.lua'))";
  const env = { XDG_STATE_HOME: p.at("state"), npm_config_offline: "true" };
  const { stdout } = p.exec("nvim", ["--clean", "--headless", "-u", "init.lua", start, "settings.peg"], { env });
  expect(JSON.parse(stdout)).toEqual({
    unknown: "unknown-rule",
    hover: expect.stringMatching(/items: Value\[\][^]*What stands after the equals sign/),
    pair: `pair = name:identifier ("=" / "😀") value:value { return [name.toLowerCase(), value] as const; }`,
    failedLine: `%test value "yes" fails`,
  });
});
