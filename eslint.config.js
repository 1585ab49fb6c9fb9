import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/dist/", "**/*.generated.ts", "examples/*/*parser.ts"]),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // The compiler also runs in browsers, and reaches Node only through its host.
    files: ["packages/grammar/src/**/*.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
  // What these tests hand to a page runs there.
  { files: ["test/playground/*.ts"], languageOptions: { globals: globals.browser } },
  {
    files: ["packages/runtime/src/**/*.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Literal[regex.pattern=/\\\\p\\{/]",
          message:
            "A Unicode property in a literal is looked up as each parser loads. Use new RegExp where it is needed.",
        },
      ],
    },
  },
  {
    // Steps declare the variables of the parser that they are copied into, and only set some of them.
    files: ["packages/runtime/src/steps/*.ts"],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^\\$", argsIgnorePattern: "^_" }] },
  },
);
