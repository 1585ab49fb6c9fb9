import fs from "node:fs";
import path from "node:path";

/** The packages that have the command. */
const PACKAGES = ["pcgen", "@pcgen/cli"];

interface Manifest {
  readonly bin?: { readonly pcgen?: string };
  readonly dependencies?: Readonly<Record<string, string>>;
}

function commandOf(installed: string): string | undefined {
  try {
    const { bin, dependencies } = JSON.parse(fs.readFileSync(path.join(installed, "package.json"), "utf8")) as Manifest;
    // The first release had no language server.
    if (!bin?.pcgen || !dependencies?.["vscode-languageserver"]) return undefined;
    return fs.realpathSync(path.join(installed, bin.pcgen));
  } catch {
    return undefined;
  }
}

/** The script of the nearest pcgen that is installed in this folder or above it. */
export function installedServer(folder: string): string | undefined {
  const found = PACKAGES.map((name) => commandOf(path.join(folder, "node_modules", name))).find(Boolean);
  return found ?? (path.dirname(folder) === folder ? undefined : installedServer(path.dirname(folder)));
}
