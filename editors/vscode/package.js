// Builds dist/pcgen.vsix. It holds the built command with its dependencies, for projects that have no pcgen.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = path.join(here, "../..");
const stage = path.join(here, "dist/extension");
const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

/** Only the bundler plugin and watch mode need these. */
const UNUSED = ["unplugin", "chokidar"];

function folderOf(name, dependent) {
  const folders = createRequire(path.join(dependent, "package.json")).resolve.paths(name);
  return fs.realpathSync(folders.map((folder) => path.join(folder, name)).find((folder) => fs.existsSync(folder)));
}

/** Each package gets its own dependencies inside it, so no two versions can clash. */
function copyPackage(source, target) {
  const isNeeded = (file) => file === source || !/[\\/]node_modules$|\.map$|\.d\.[cm]?ts$/.test(file);
  fs.cpSync(source, target, { recursive: true, filter: isNeeded });
  for (const name of Object.keys(manifestOf(source).dependencies ?? {})) {
    copyPackage(folderOf(name, source), path.join(target, "node_modules", name));
  }
}

function copyServer(target) {
  const cli = path.join(root, "packages/cli");
  for (const file of ["dist", "package.json"])
    fs.cpSync(path.join(cli, file), path.join(target, file), { recursive: true });
  for (const name of Object.keys(manifestOf(cli).dependencies).filter((one) => !UNUSED.includes(one))) {
    // esbuild itself runs on one platform only.
    const source = name === "esbuild" ? folderOf("esbuild-wasm", here) : folderOf(name, cli);
    copyPackage(source, path.join(target, "node_modules", name));
  }
}

fs.rmSync(path.dirname(stage), { recursive: true, force: true });
await build({
  entryPoints: [path.join(here, "src/extension.ts")],
  outfile: path.join(stage, "extension.cjs"),
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  logLevel: "warning",
});
copyServer(path.join(stage, "server"));
for (const file of ["README.md", "language-configuration.json", "syntaxes", "../../LICENSE"]) {
  fs.cpSync(path.join(here, file), path.join(stage, path.basename(file)), { recursive: true });
}
const manifest = { ...manifestOf(here), devDependencies: undefined };
fs.writeFileSync(path.join(stage, "package.json"), JSON.stringify(manifest, null, 2));
fs.writeFileSync(path.join(stage, ".vscodeignore"), "");

const packagePath = path.join(here, "dist/pcgen.vsix");
await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true });
