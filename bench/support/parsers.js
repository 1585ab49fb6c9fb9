import { buildSync } from "esbuild";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import peggy from "peggy";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "pcgen-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
let count = 0;

/** Strips the types, and bundles what imports something. Each gets a file of its own, so that none shares compiled code. */
async function load(contents, folder) {
  const file = path.join(scratch, `parser${count++}.mjs`);
  const stdin = { contents, resolveDir: folder, loader: "ts" };
  const bundle = /^\s*import |\brequire\(/m.test(contents);
  buildSync({ stdin, outfile: file, bundle, format: "esm", platform: "node", logLevel: "error" });
  return { ...(await import(pathToFileURL(file))), file };
}

/**
 * `grammar` is a path from the project's root. `checkout` is the folder of the built pcgen that compiles it; if that is
 * another one and refuses the grammar, there is no parser.
 */
export async function pcgenParser(grammar, options = {}, checkout = root) {
  const { compile } = await import(pathToFileURL(path.resolve(checkout, "dist/grammar.js")));
  // Another checkout may not read an example as it is written today.
  const file = [checkout, root].map((folder) => path.resolve(folder, grammar)).find(fs.existsSync);
  const readFile = (name) => (fs.existsSync(name) ? fs.readFileSync(name, "utf8") : undefined);
  const { output, diagnostics } = await compile({
    path: file,
    readFile,
    checkTypes: false,
    prettier: false,
    ...options,
  });
  if (!output && checkout !== root) return undefined;
  if (!output) throw new Error(`${grammar}: ${diagnostics.map((diagnostic) => diagnostic.message).join("\n")}`);
  const rebuiltBy = (other) => pcgenParser(grammar, options, other);
  return { ...(await load(output.code, path.dirname(file))), rebuiltBy };
}

export function peggyParser(grammar, options = {}) {
  const file = path.resolve(root, grammar);
  const source = peggy.generate(fs.readFileSync(file, "utf8"), { output: "source", format: "es", ...options });
  return load(source, path.dirname(file));
}

export function scratchFile(name, text) {
  const file = path.join(scratch, name);
  fs.writeFileSync(file, text);
  return file;
}
