import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Tests get the packages as built: they load and run much faster than their sources do under vitest.
const built = (name, file = "index") => fileURLToPath(new URL(`packages/${name}/dist/${file}.js`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: {
      "@pcgen/grammar/internal": built("grammar", "internal"),
      "@pcgen/grammar": built("grammar"),
      "@pcgen/runtime": built("runtime"),
    },
  },
  test: {
    // Node itself loads what is built, as it does for users.
    server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
    maxWorkers: "100%",
    include: ["{test,examples}/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
