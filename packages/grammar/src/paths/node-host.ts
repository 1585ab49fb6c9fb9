import type { Host } from "./host-interface.js";

function unlessThrown<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export function nodeHost(builtIn: typeof process.getBuiltinModule): Host {
  const fs = builtIn("node:fs");
  const path = builtIn("node:path");
  const modules = builtIn("node:module");
  return {
    path,
    exists: (file) => fs.existsSync(file),
    readBytes(file) {
      if (!fs.existsSync(file)) return undefined;
      if (!fs.statSync(file).isFile()) throw new Error("it is not a file.");
      return fs.readFileSync(file);
    },
    realPath: (file) => unlessThrown(() => fs.realpathSync.native(file)),
    resolveRequire: (specifier, folder) =>
      unlessThrown(() => modules.createRequire(path.join(folder, "index.js")).resolve(specifier)),
    isNodeModule: modules.isBuiltin,
    get require() {
      return modules.createRequire(import.meta.url);
    },
  };
}
