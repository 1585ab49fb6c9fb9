// Builds the site: static files that name each other by relative paths.
import { build, transformSync } from "esbuild";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { EXAMPLES, IMPORTED } from "./examples/menu.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const read = (file) => fs.readFileSync(path.join(here, file), "utf8").replaceAll("\r\n", "\n");
const SETTINGS = { absWorkingDir: here, bundle: true, minify: true, target: "es2023", logLevel: "warning" };

async function scriptOf(entry, options) {
  const { outputFiles } = await build({ ...SETTINGS, entryPoints: [entry], format: "iife", write: false, ...options });
  return outputFiles[0].text;
}

/** What the examples import, as if it lay beside the grammar. */
function importedFiles() {
  const files = IMPORTED.map((file) => [path.basename(file), read(file)]);
  const modules = files
    .filter(([name]) => name.endsWith(".ts"))
    .map(([name, text]) => [
      `./${name.replace(/ts$/, "js")}`,
      transformSync(text, { loader: "ts", format: "cjs" }).code,
    ]);
  return { FILES: Object.fromEntries(files), MODULES: Object.fromEntries(modules) };
}

export async function buildSite(outdir) {
  const frame = await scriptOf("src/sandbox/frame.ts");
  const frameHash = `'sha256-${createHash("sha256").update(frame).digest("base64")}'`;
  const constants = {
    ...importedFiles(),
    EXAMPLES: EXAMPLES.map(({ file, ...example }) => ({ ...example, grammar: read(file) })),
    FRAME: { script: frame, hash: frameHash },
    RUNNER: await scriptOf("src/sandbox/runner.ts", { globalName: "runner" }),
  };
  fs.rmSync(outdir, { recursive: true, force: true });
  await build({
    ...SETTINGS,
    entryPoints: { page: "src/page/main.ts", compiler: "src/compiler/worker.ts", style: "src/style.css" },
    outdir,
    format: "esm",
    splitting: true,
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
  });
  fs.writeFileSync(path.join(outdir, "index.html"), read("src/index.html").replace("FRAME_HASH", frameHash));
}
