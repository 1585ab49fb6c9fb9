// What build.js writes into the scripts.

declare const EXAMPLES: readonly [import("./page/work.js").Example, ...import("./page/work.js").Example[]];
/** The files that a grammar may import, by name. */
declare const FILES: Readonly<Record<string, string>>;
/** Those of them that are code, as CommonJS, by the path that imports them. */
declare const MODULES: Readonly<Record<string, string>>;
/** sandbox/frame.ts, and its hash as a content security policy names it. */
declare const FRAME: { readonly script: string; readonly hash: string };
/** sandbox/runner.ts, as a script that declares `runner`. */
declare const RUNNER: string;
