// What @pcgen/cli needs beyond the public API. It depends on this exact version, so these may change in any release.
export { isGeneratedByPcgen } from "./output/header.js";
export { realPathOf } from "./paths/disk.js";
export { foldersUpFrom } from "./paths/packages.js";
export { folderOf, isSameFile, relativePath, urlOf } from "./paths/relative.js";
export { CallLog } from "./testing/call-log.js";
export { compileExamples, type CoveragePoint, type Example } from "./testing/examples.js";
export * from "./testing/parser-module.js";
export { Profile } from "./testing/profile.js";
export { compileToRun, type Runnable } from "./testing/runnable.js";
export type { Thrown } from "./testing/watch-code.js";

/** Loaded on demand, so that the other commands do not pay for it when they start. */
export const loadDoc = (): Promise<typeof import("./doc/index.js")> => import("./doc/index.js");
export const loadFormat = (): Promise<typeof import("./format/index.js")> => import("./format/index.js");
export const loadService = (): Promise<typeof import("./service/index.js")> => import("./service/index.js");
export type * as Service from "./service/index.js";
