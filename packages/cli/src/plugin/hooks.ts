// The plugin's hooks, with what each bundler needs beyond the common ones.
import fs from "node:fs";
import type { CompileOptions } from "@pcgen/grammar";
import type { UnpluginBuildContext, UnpluginContextMeta, UnpluginOptions } from "unplugin";
import { readGrammarFile } from "../files/read.js";
import { generate } from "./generate.js";
import { Repairs, sendSignal, signalFile } from "./repairs.js";
import { GRAMMAR_ID, requestOf } from "./requests.js";

function loaderOf(context: UnpluginBuildContext): WebpackLoader | undefined {
  const native = context.getNativeBuildContext?.();
  return native?.framework === "webpack" || native?.framework === "rspack" ? native.loaderContext : undefined;
}

interface WebpackLoader {
  readonly loaders: readonly unknown[];
  readonly _module?: { readonly type: string } | undefined;
  addMissingDependency(file: string): void;
}

function isWatching(context: UnpluginBuildContext & { readonly meta?: { readonly watchMode: boolean } }): boolean {
  return context.meta?.watchMode === true;
}

export function hooksFor(
  options: Partial<CompileOptions>,
  declares: boolean,
  meta: UnpluginContextMeta,
): UnpluginOptions {
  const repairs = new Repairs();
  /** Set in Vite's server, which forgets all that a module asked it to watch if that module fails. */
  let reload: ((grammar: string) => void) | undefined;

  function awaitRepair(file: string, dependencies: readonly string[], context: UnpluginBuildContext): void {
    const missing = dependencies.filter((dependency) => !fs.existsSync(dependency));
    const loader = loaderOf(context);
    if (loader) for (const one of missing) loader.addMissingDependency(one);
    else if (meta.framework === "esbuild") for (const one of missing) context.addWatchFile(one);
    else if (reload) repairs.await(file, dependencies, () => reload?.(file));
    else if (missing.length > 0 && isWatching(context)) {
      context.addWatchFile(signalFile());
      repairs.await(file, missing, sendSignal);
    }
  }

  return {
    name: "pcgen",
    enforce: "pre",
    load: {
      filter: { id: GRAMMAR_ID },
      async handler(id) {
        const { file, wants } = requestOf(id);
        const loader = loaderOf(this);
        if (wants === "asset" || loader?._module?.type.startsWith("asset") || !fs.existsSync(file)) return null;
        if (wants === "text") {
          // Vite gives the text itself, as does a loader that the user has set up for it.
          if (meta.framework === "vite" || (loader && loader.loaders.length > 1)) return null;
          this.addWatchFile(file);
          return `export default ${JSON.stringify(readGrammarFile(file, undefined))};`;
        }

        const { parser, messages, dependencies } = await generate(file, options, declares);
        // Vite takes a file to watch for an import, which must exist.
        for (const dependency of dependencies) if (fs.existsSync(dependency)) this.addWatchFile(dependency);
        if (parser) {
          repairs.forget(file);
          for (const message of messages) this.warn(message);
          return parser;
        }
        awaitRepair(file, dependencies, this);
        // Where this does not throw, it takes a result to keep the error and the files to watch.
        this.error(messages.join("\n"));
        return "export {};";
      },
    },
    webpack(compiler) {
      // The rule just added for `load` would make JavaScript of a grammar that is asked for as a URL or as text.
      const [rule] = compiler.options.module.rules;
      if (rule && typeof rule === "object") delete rule.type;
    },
    rollup: {
      // Rollup itself takes a query for part of the file's name.
      async resolveId(source, importer, how) {
        const [, file, suffix] = GRAMMAR_ID.exec(source) ?? [];
        const found = file !== undefined && suffix !== undefined ? await this.resolve(file, importer, how) : null;
        return found && { ...found, id: found.id + suffix };
      },
    },
    vite: {
      configureServer(server) {
        reload = (grammar) => {
          server.watcher.emit("change", grammar);
          // A page whose module never loaded gets no update otherwise.
          server.ws.send({ type: "full-reload" });
        };
      },
    },
  };
}
