// All that the compiler asks of the place where it runs. No other file may name a module of Node, or use its globals.
import { browserHost } from "./browser-host.js";
import type { Host } from "./host-interface.js";
import { nodeHost } from "./node-host.js";

/** Node hands over its modules on request, so one build serves everywhere, and a bundler finds nothing to replace. */
const builtIn = globalThis.process?.getBuiltinModule as typeof process.getBuiltinModule | undefined;

export const host: Host = builtIn ? nodeHost(builtIn) : browserHost;
