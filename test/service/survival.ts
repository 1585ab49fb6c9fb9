// Texts that an editor may hold while somebody types, and what must hold of every answer about them.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Those in the folders' own folders. */
export function grammarsIn(...folders) {
  return folders
    .flatMap((folder) => fs.readdirSync(path.join(root, folder)).map((name) => path.join(root, folder, name)))
    .filter((folder) => fs.statSync(folder).isDirectory() && !folder.endsWith("node_modules"))
    .flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
    .filter((file) => /\.peg(?:gy)?$/.test(file))
    .map((file) => ({ path: file, text: fs.readFileSync(file, "utf8") }));
}

const PIECES = [
  ...`(){}[]"'\`/\\|,:;=@$&!~*+?.%\n\r 😀`,
  "{{",
  "}}",
  "/*",
  "//",
  "->",
  "${",
  "\uFEFF",
  "super",
  "import ",
  "%skip ",
  "\nx = ",
];

/** Inserts, deletes or copies a little. `below(n)` gives a random whole number under n. */
export function editOf(text, below) {
  const start = below(text.length + 1);
  const from = below(text.length + 1);
  const [end, inserted] = [
    () => [start, PIECES[below(PIECES.length)]],
    () => [start + 1 + below(3), ""],
    () => [start + below(60), ""],
    () => [start, text.slice(from, from + below(40))],
  ][below(4)]();
  return { text: text.slice(0, start) + inserted + text.slice(end), offset: start + inserted.length };
}

export function positionAt(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

const order = (a, b) => a.line - b.line || a.character - b.character;

/** Every range lies in the text and runs forwards, and an outline item's name lies within the item. */
export function assertWellPlaced(answer, text) {
  const lines = text.split(/\r\n?|\n/);
  const pending = [answer];
  for (const value of pending) {
    if (typeof value !== "object" || value === null || "path" in value || "uri" in value) continue;
    if ("character" in value)
      assert.ok(value.character + (value.length ?? 0) <= lines[value.line]?.length, JSON.stringify(value));
    if ("start" in value) assert.ok(order(value.start, value.end) <= 0, JSON.stringify(value));
    const name = value.nameRange ?? value.selectionRange;
    if (name)
      assert.ok(
        order(value.range.start, name.start) <= 0 && order(name.end, value.range.end) <= 0,
        JSON.stringify(value),
      );
    for (const inner of Object.values(value)) pending.push(inner);
  }
}
