// `pcgen fmt`, and the Prettier plugin.
import fs from "node:fs";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { project, root, succeeded } from "../cli/project.js";

const MESSY = `a='é😀'{return "x"}\nb=c`;
const TIDY = `a = 'é😀' { return "x"; }\nb = c\n`;

test("--check only tells, and a formatted file is not written again", async () => {
  const p = project({ "a.peg": MESSY, "b.peg": TIDY });
  const checked = await p.call("fmt", "--check", "a.peg", "b.peg");
  expect(checked).toMatchObject({ status: 1, stderr: "pcgen: error: a.peg is not formatted.\n" });
  expect(p.read("a.peg")).toBe(MESSY);
  const { ino } = fs.statSync(p.at("b.peg"));
  succeeded(await p.call("fmt", "a.peg", "b.peg"));
  expect([p.read("a.peg"), fs.statSync(p.at("b.peg")).ino]).toEqual([TIDY, ino]);
  succeeded(await p.call("fmt", "--check", "a.peg", "b.peg"));
});

test.each([
  ["bad.peg", "a=(b", 1, "bad.peg:1:5: error: A `)` is missing"],
  ["bad.peg", "a=b { return 1 + }", 1, "bad.peg:1:18: error: Syntax error in TypeScript"],
  ["bad.peg", Buffer.from("a='\xe9'", "latin1"), 1, "hint: Save the file as UTF-8.\n"],
  ["bad.peggy", "a=b", 2, "it is a Peggy grammar"],
])("%s with %j is left untouched, and the next file is formatted", async (name, content, status, message) => {
  const p = project({ [name]: content, "good.peg": MESSY });
  expect(await p.call("fmt", name, "good.peg")).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect([fs.readFileSync(p.at(name)), p.read("good.peg")]).toEqual([Buffer.from(content), TIDY]);
});

test.each(["{ not json", '{ "printWidth": "wide" }'])("the configuration %j is reported", async (configuration) => {
  const p = project({ "a.peg": MESSY, ".prettierrc.json": configuration });
  expect(await p.call("fmt", "a.peg")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(".prettierrc.json"),
  });
  expect(p.read("a.peg")).toBe(MESSY);
});

test.each([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("a file keeps %s", async (_title, save) => {
  const p = project({ "a.peg": save(MESSY) });
  succeeded(await p.call("fmt", "a.peg"));
  expect(fs.readFileSync(p.at("a.peg"))).toEqual(save(TIDY));
});

test.skipIf(process.platform === "win32")("a link stays a link, and the file keeps its mode", async () => {
  const p = project({ "real/a.peg": MESSY });
  fs.chmodSync(p.at("real/a.peg"), 0o640);
  fs.symlinkSync("real/a.peg", p.at("link.peg"));
  succeeded(await p.call("fmt", "link.peg"));
  expect([p.read("real/a.peg"), fs.statSync(p.at("real/a.peg")).mode & 0o777]).toEqual([TIDY, 0o640]);
  expect([fs.readlinkSync(p.at("link.peg")), p.list("real")]).toEqual(["real/a.peg", ["a.peg"]]);
});

test("a folder stands for the project's own grammars in it", async () => {
  const skipped = ["node_modules/x/a.peg", ".cache/a.peg", "vendor/a.peg", "a.peggy"];
  const p = project(Object.fromEntries(["src/deep/a.peg", ...skipped].map((file) => [file, MESSY])));
  p.write(".prettierignore", "vendor");
  succeeded(await p.call("fmt", "."));
  expect(["src/deep/a.peg", ...skipped].map(p.read)).toEqual([TIDY, ...skipped.map(() => MESSY)]);
  expect(await p.call("fmt", "missing")).toMatchObject({ status: 2, stderr: expect.stringContaining("no such file") });
});

test("the command and Prettier's own give the same text, by the project's configuration", () => {
  const configuration = { plugins: ["pcgen/prettier"], semi: false, singleQuote: true, endOfLine: "crlf" };
  const p = project({ "a.peg": MESSY, ".prettierrc.json": JSON.stringify(configuration) });
  p.link("pcgen", ".");
  const expected = `a = 'é😀' { return 'x' }\r\nb = c\r\n`;
  expect(p.pcgen(["fmt", "-"], { input: MESSY }).stdout).toBe(expected);
  succeeded(p.exec(process.execPath, [`${root}/node_modules/prettier/bin/prettier.cjs`, "--write", "."]));
  expect(p.read("a.peg")).toBe(expected);
});

test("the plugin tells where a mistake is, and serves Markdown", async () => {
  const plugins = [await import("../../dist/prettier.js")];
  await expect(prettier.format("a = b\nc = (d", { filepath: "a.peg", plugins })).rejects.toThrow("(2:7)");
  const fenced = (text) => `- Item\n\n  \`\`\`peg\n${text.replace(/^(?=.)/gm, "  ")}  \`\`\`\n`;
  expect(await prettier.format(fenced(`${MESSY}\n`), { parser: "markdown", plugins })).toBe(fenced(TIDY));
});
