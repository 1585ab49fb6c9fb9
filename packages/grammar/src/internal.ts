// What @pcgen/cli needs beyond the public API. It depends on this exact version, so these may change in any release.
export { isGeneratedByPcgen } from "./output/header.js";
export { compileExamples, type CoveragePoint, type Example } from "./testing/examples.js";
export { compileToRun, type Runnable } from "./testing/runnable.js";
export type { Thrown } from "./testing/watch-code.js";
