// Lets a bundler import a grammar as the module of its parser.
import type { CompileOptions } from "@pcgen/grammar";
import { createUnplugin } from "unplugin";
import { hooksFor } from "./plugin/hooks.js";

export interface PluginOptions extends Pick<
  CompileOptions,
  | "memo"
  | "savepoints"
  | "ignoreSavepoints"
  | "budget"
  | "start"
  | "dependencies"
  | "runtime"
  | "trace"
  | "optimize"
  | "checkTypes"
> {
  /** Whether to keep `x.d.peg.ts` beside `x.peg`, which types its import. Default: true. */
  readonly declarations?: boolean | undefined;
}

// Each bundler accepts these shapes. Its own type cannot be named here, as a project has only some of them installed.
type Named = (options?: PluginOptions) => { name: string };
type SetUp = (options?: PluginOptions) => { name: string; setup(build: unknown): void | Promise<void> };
type Applied = (options?: PluginOptions) => { apply(compiler: unknown): void };

const pcgen: Record<"vite" | "rollup" | "rolldown" | "farm" | "unloader", Named> &
  Record<"esbuild" | "bun" | "rsbuild", SetUp> &
  Record<"webpack" | "rspack", Applied> & {
    raw(options: PluginOptions | undefined, meta: unknown): { name: string };
  } = createUnplugin<PluginOptions | undefined, false>(({ declarations = true, ...options } = {}, meta) =>
  hooksFor(options, declarations, meta),
);

export default pcgen;

// `require` gives a module's exports, not its default.
export const vite: Named = (options) => pcgen.vite(options);
export const rollup: Named = (options) => pcgen.rollup(options);
export const rolldown: Named = (options) => pcgen.rolldown(options);
export const esbuild: SetUp = (options) => pcgen.esbuild(options);
export const webpack: Applied = (options) => pcgen.webpack(options);
export const rspack: Applied = (options) => pcgen.rspack(options);
