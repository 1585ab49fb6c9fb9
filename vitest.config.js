import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (name, file = "index") => fileURLToPath(new URL(`packages/${name}/src/${file}.ts`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: {
      "@pcgen/grammar/internal": source("grammar", "internal"),
      "@pcgen/grammar": source("grammar"),
      "@pcgen/runtime": source("runtime"),
    },
  },
  test: {
    // The built command is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
    maxWorkers: "100%",
    include: ["{test,examples}/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
