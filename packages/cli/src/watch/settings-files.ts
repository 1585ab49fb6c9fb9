import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "@pcgen/grammar/internal";

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];
const NAMES = [
  ...["package.json", ".editorconfig", ".prettierignore", ".prettierrc"],
  ...["json", "json5", "yaml", "yml", "toml", ...SCRIPTS].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
];

/** Where settings for Prettier may yet be written: from the output's folder up to the root of its project. */
export function possibleSettingsFiles(output: string): string[] {
  const folders = foldersUpFrom(path.dirname(output));
  const isRoot = (folder: string): boolean =>
    folder === process.cwd() || [".git", "package.json"].some((name) => fs.existsSync(path.join(folder, name)));
  const inProject = folders.slice(0, Math.max(0, folders.findLastIndex(isRoot)) + 1);
  return inProject.flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
}
