import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Tests get the packages as built: they load and run much faster than their sources do under vitest.
const built = (name, file = "index") => fileURLToPath(new URL(`packages/${name}/dist/${file}.js`, import.meta.url));

const MOCKING = ["test/link/windows-paths.test.ts"];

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
    globalSetup: "test/support/scratch.ts",
    execArgv: ["--max-semi-space-size=64"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    projects: [
      // One process runs many files, so it loads and warms up the compiler and TypeScript only once.
      {
        extends: true,
        test: {
          name: "shared",
          include: ["{test,examples}/**/*.test.ts"],
          exclude: ["**/node_modules", ...MOCKING],
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: MOCKING } },
    ],
  },
});
