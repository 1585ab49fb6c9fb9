// Follows each page as a reader would:
// - A block that opens with `// name` is a file. A grammar with `%test` lines must build cleanly and pass them.
// - One that opens with `// From name` shows lines of a file that was generated.
// - A `console` block is a session. An `sh` block is not run, nor are those that configure an editor.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bin, project, QUICK_START, root } from "./project.js";

const PAGES = [
  "command.md",
  "generated-module.md",
  "builds.md",
  "library.md",
  "bytes.md",
  "tokens.md",
  "streams.md",
  "peggy.md",
  "../README.md",
  "tutorial.md",
  "language.md",
  "errors.md",
  "repair.md",
  "editors.md",
  "playground.md",
];

const pageText = (page) => fs.readFileSync(path.join(root, "docs", page), "utf8");

test.skipIf(process.platform === "win32").each(PAGES)("%s is true", (page) => {
  const p = project();
  p.link("pcgen", ".");
  p.link("esbuild", "node_modules/esbuild");
  const env = { NODE: process.execPath };
  const pcgen = [...QUICK_START, bin].map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  const prelude = `exec 2>&1; node() { "$NODE" "$@"; }; pcgen() { node ${pcgen} "$@"; };`;

  expect.hasAssertions();
  const tested = new Set();
  for (const [, language, text] of pageText(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)) {
    if (language === "console") {
      for (const [, command, printed] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expect.soft(p.exec("sh", ["-c", prelude + command], { env }).stdout, command).toBe(printed);
      }
    } else if (!["sh", "lua", "toml"].includes(language)) {
      const [, isExcerpt, file, body] = /^\/\/ (From )?(\S+)\n([^]*)/.exec(text);
      if (isExcerpt) for (const line of body.trim().split("\n")) expect.soft(p.read(file)).toContain(line);
      else p.write(file, text);
      if (/^%test /m.test(body)) tested.add(file);
    }
  }
  if (tested.size > 0) {
    p.build([...tested, "--out-dir", "built", "--no-prettier"]);
    p.build(["test", ...tested]);
  }
});

test("every flag in the help is in the manual", () => {
  const help = [[], ["run"], ["test"]].map((command) => project().build([...command, "--help"])).join("\n");
  const flags = new Set(help.match(/--[a-z-]+/g));
  expect(flags.size).toBeGreaterThan(20);
  expect([...flags].filter((flag) => !pageText("command.md").includes(flag))).toEqual([]);
});
