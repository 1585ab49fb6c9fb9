// Bundles each package into its dist folder, and all of them into the root's. None depends on another once it is built:
// our names are not ours in any registry, so a package manager must never have a reason to ask for one.
import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { createRequire } from "node:module";
import { embedAssets, runtimeFiles } from "./embed.js";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * To import CommonJS, Node first scans all its text for exports, and to import a built-in it loads that one's lazy
 * parts, which a short build feels. So these are required instead, each by a file of one line, which is all that Node
 * scans and which any bundler can follow.
 */
const requireCommonJs = {
  name: "require-commonjs",
  setup(bundler) {
    const filter = /^(?:@babel\/parser|@eslint-community\/regexpp|commander|fastest-levenshtein|ts-morph)$/;
    const modules = {
      builtin: (name) => `module.exports = process.getBuiltinModule(${JSON.stringify(name)});`,
      package: (name) => `module.exports = require(${JSON.stringify(`imported:${name}`)}).default.loaded;`,
      imported(name) {
        const file = `require-${name.replace("@", "").replace("/", "-")}.cjs`;
        const folder = path.join(root, bundler.initialOptions.outdir);
        fs.mkdirSync(folder, { recursive: true });
        fs.writeFileSync(path.join(folder, file), `exports.loaded = require(${JSON.stringify(name)});\n`);
        return `export { default } from "./${file}";`;
      },
    };
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "package" }));
    bundler.onResolve({ filter: /^node:(?:buffer|fs|util)$/ }, ({ path }) => ({ path, namespace: "builtin" }));
    bundler.onResolve({ filter: /^imported:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "imported" }));
    bundler.onResolve({ filter: /\.cjs$/, namespace: "imported" }, ({ path }) => ({ path, external: true }));
    for (const [namespace, contentsOf] of Object.entries(modules)) {
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: contentsOf(path) }));
    }
  },
};

/**
 * esbuild makes a file for each set of entry points that share code, so every lazy part of the compiler would cut what
 * the command loads at its start into more files. Here each such part imports all of that, which is loaded by then.
 */
const keepCompilerWhole = {
  name: "keep-compiler-whole",
  setup(bundler) {
    const sources = path.join(root, "packages/grammar/src");
    bundler.onResolve({ filter: /^\./ }, ({ kind, resolveDir, path: name }) => {
      if (kind !== "dynamic-import" || !resolveDir.startsWith(sources)) return undefined;
      const part = path.relative(sources, path.join(resolveDir, name)).replaceAll(path.sep, "/");
      return { path: part, namespace: "lazy" };
    });
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path: part }) => ({
      contents: `import "./internal.js"; export * from "./${part}";`,
      resolveDir: sources,
    }));
  },
};

function bundle(outdir, entryPoints, options) {
  fs.rmSync(path.join(root, outdir), { recursive: true, force: true });
  return build({
    absWorkingDir: root,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    // Its paths lead @pcgen imports to their sources.
    tsconfig: "tsconfig.json",
    plugins: [requireCommonJs],
    logLevel: "warning",
    ...options,
  });
}

/** The sources that each package's public types are declared in. */
const PUBLIC_SOURCES = {
  runtime: runtimeFiles().filter((file) => !file.startsWith("steps/")),
  grammar: ["index.ts", "options.ts", "locate.ts", "diagnostics.ts", "diagnostic-codes.ts"],
  cli: ["plugin.ts", "prettier.ts"],
};

/** Their exports are annotated, so nothing else needs to be loaded or checked, and this is quick. */
function writeDeclarations() {
  const ts = createRequire(import.meta.url)("typescript");
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  };
  for (const [name, sources] of Object.entries(PUBLIC_SOURCES)) {
    const files = sources.map((source) => path.join(root, "packages", name, "src", source));
    const options = { declaration: true, emitDeclarationOnly: true, noCheck: true, noResolve: true, types: [] };
    ts.createProgram(files, { ...options, strict: true, lib: ["lib.es2023.d.ts"] }).emit(undefined, (file, text) => {
      const base = path.relative(path.join(root, "packages", name, "src"), file);
      const linked = (folder) => text.replaceAll('"@pcgen/grammar"', `"${folder}/grammar/index.js"`);
      write(`packages/${name}/dist/${base}`, linked("."));
      write(`dist/types/${name}/${base}`, linked(".."));
      if (name === "grammar") write(`packages/cli/dist/grammar/${base}`, text);
    });
  }
}

const cli = Object.fromEntries(["pcgen", "plugin", "prettier"].map((name) => [name, `packages/cli/src/${name}.ts`]));
const grammar = "packages/grammar/src/index.ts";
const runtime = "packages/runtime/src/index.ts";

await embedAssets();
await Promise.all([
  bundle("packages/runtime/dist", [runtime], { platform: "neutral", target: "es2022" }),
  bundle("packages/grammar/dist", [grammar, "packages/grammar/src/internal.ts"]),
  bundle("packages/cli/dist", cli, { plugins: [requireCommonJs, keepCompilerWhole] }),
  // `program` is for scripts/parsers.js and the tests.
  bundle(
    "dist",
    { ...cli, grammar, runtime, program: "packages/cli/src/program.ts" },
    { plugins: [requireCommonJs, keepCompilerWhole] },
  ),
]);
writeDeclarations();
for (const name of Object.keys(PUBLIC_SOURCES)) {
  fs.copyFileSync(path.join(root, "LICENSE"), path.join(root, "packages", name, "LICENSE"));
}
