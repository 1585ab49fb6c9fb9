import { ts } from "ts-morph";
import { findProject } from "./find-project.js";

export interface Settings {
  readonly options: ts.CompilerOptions;
  /** The tsconfig and those that it extends. Empty if there is none. */
  readonly configFiles: readonly string[];
  /** The project's declaration files that add globals. */
  readonly globalFiles: readonly string[];
  readonly faults: readonly string[];
}

/** Code is always checked the same way. Imports are resolved in the most lenient way, as the output's use is unknown. */
const FIXED: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  noErrorTruncation: true,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
  allowImportingTsExtensions: true,
  allowArbitraryExtensions: true,
  resolveJsonModule: true,
  libReplacement: false,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
};

/** `configFilePath` and `pathsBasePath` are where TypeScript notes what `types` and `paths` are relative to. */
const INHERITED = [
  "paths",
  "pathsBasePath",
  "configFilePath",
  "baseUrl",
  "rootDirs",
  "typeRoots",
  "customConditions",
  "moduleSuffixes",
  "experimentalDecorators",
];

export function readSettings(folder: string, moduleCode: string): Settings {
  const found = findProject(folder);
  if (!found) {
    const types = /["']node:/.test(moduleCode) ? ["node"] : [];
    return { options: { ...FIXED, lib: ["lib.es2022.d.ts"], types }, configFiles: [], globalFiles: [], faults: [] };
  }
  const { configFiles, faults } = found;
  const { options, fileNames } = found.project;
  const inherited: ts.CompilerOptions = {};
  for (const key of INHERITED) if (key in options) inherited[key] = options[key];
  return {
    // Before TypeScript 6, leaving out `types` meant all of them.
    options: {
      ...FIXED,
      ...inherited,
      lib: options.lib ?? [ts.getDefaultLibFileName(options)],
      types: options.types ?? ["*"],
    },
    configFiles,
    globalFiles: fileNames.filter((file) => /\.d\.[cm]?ts$/.test(file) && addsGlobals(ts.sys.readFile(file) ?? "")),
    faults,
  };
}

function addsGlobals(declarations: string): boolean {
  return (
    /\bdeclare\s+(?:global|module)\b|<reference\b/.test(declarations) || !/^(?:import|export)\b/m.test(declarations)
  );
}

/** The options with only the language's own libraries, or nothing if they have no others. */
export function withoutPlatform(options: ts.CompilerOptions): ts.CompilerOptions | undefined {
  const { lib = [], types = [] } = options;
  const language = lib
    .filter((name) => !/^lib\.(?:dom|webworker)\b/.test(name))
    .map((name) => name.replace(".full.", ".").replace("lib.es6.", "lib.es2015.").replace("lib.d.", "lib.es5.d."));
  const others = types.filter((name) => name !== "node" && name !== "*");
  return language.join() === lib.join() && others.length === types.length
    ? undefined
    : { ...options, lib: language, types: others };
}
