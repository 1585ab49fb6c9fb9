// Joins a parser and the TypeScript that it imports into one JavaScript module, which Node can load from anywhere.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Runnable } from "@pcgen/grammar/internal";
import { build, type BuildFailure, type Plugin, transform } from "esbuild";
import { Exit, Failure } from "../failure.js";

const TARGET = `node${process.versions.node}`;

function inlineMap(map: string): string {
  return `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

/** Installed packages stay where they are, since they may have native parts or files of their own. */
const leavePackages: Plugin = {
  name: "leave-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path: name, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === leavePackages) return undefined;
      const found = await bundler.resolve(name, { kind, importer, resolveDir, pluginData: leavePackages });
      if (!/[\\/]node_modules[\\/].*\.(?:[cm]?js|node)$/.test(found.path)) return undefined;
      return { path: kind === "require-call" ? found.path : pathToFileURL(found.path).href, external: true };
    });
  },
};

/** What code may use to find the files beside it. */
function whereabouts(file: string): Record<string, string> {
  const [url, filename, dirname] = [pathToFileURL(file).href, file, path.dirname(file)].map((t) => JSON.stringify(t));
  return {
    "import.meta.url": `${url}`,
    "import.meta.filename": `${filename}`,
    "import.meta.dirname": `${dirname}`,
    __filename: `${filename}`,
    __dirname: `${dirname}`,
  };
}

const keepWhereabouts: Plugin = {
  name: "keep-whereabouts",
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: "file" }, async ({ path: file }) => {
      const text = fs.readFileSync(file, "utf8");
      if (!/import\.meta|__dirname|__filename/.test(text)) return undefined;
      const options = { sourcefile: file, sourcemap: "inline", define: whereabouts(file) } as const;
      return { contents: (await transform(text, { ...options, loader: file.endsWith("ts") ? "ts" : "js" })).code };
    });
  },
};

function isBuildFailure(error: unknown): error is BuildFailure {
  return error instanceof Error && "errors" in error && Array.isArray(error.errors);
}

/** The map's sources are relative to the folder of `outfile`, which is not written. */
export async function bundle(
  parser: Runnable,
  outfile: string,
  locate: (line: number, column: number, lineText: string) => Failure["at"],
): Promise<{ code: string; map: string }> {
  const folder = path.dirname(parser.path);
  const from = JSON.stringify(parser.path);
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: parser.code + inlineMap(parser.sourceMap),
        sourcefile: path.basename(parser.path),
        resolveDir: folder,
        loader: "ts",
      },
      absWorkingDir: folder,
      outfile,
      write: false,
      bundle: true,
      format: "esm",
      platform: "node",
      target: TARGET,
      conditions: [...(parser.project?.conditions ?? [])],
      ...(parser.project && { tsconfig: parser.project.file }),
      sourcemap: "external",
      sourcesContent: false,
      define: whereabouts(parser.path),
      banner: { js: `import $module from "node:module"; const require = $module.createRequire(${from});` },
      plugins: [leavePackages, keepWhereabouts],
      logLevel: "silent",
    });
    const textOf = (file: string): string => outputFiles.find((output) => output.path === file)?.text ?? "";
    return { code: textOf(outfile), map: textOf(`${outfile}.map`) };
  } catch (error) {
    const first = isBuildFailure(error) ? error.errors[0] : undefined;
    if (!first?.location) throw error;
    const { line, column, lineText } = first.location;
    const file = path.resolve(folder, first.location.file);
    const isInParser = path.basename(file) === path.basename(parser.path);
    const at = isInParser ? locate(line, column + 1, lineText) : { path: file, line, column: column + 1 };
    throw new Failure(`${first.text}.`, { exit: Exit.problem, at });
  }
}
