// Builds parsers in this process, from grammar text.
import { compile } from "@pcgen/grammar";
import * as runtime from "@pcgen/runtime";
import { transformSync } from "esbuild";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";

/** Where every grammar pretends to be. Nothing is written there. The tsconfig beside it keeps type checking small. */
export const GRAMMAR_PATH = fileURLToPath(new URL("grammar.peg", import.meta.url));

/**
 * Options are those of `compile`, and `files`: other grammars by their path from this one. Types are not checked and
 * the output is not formatted unless asked for, as each takes far longer than all the rest.
 */
export function compileOptions(grammar, { files = {}, ...options } = {}) {
  const others = new Map(Object.entries(files).map(([name, text]) => [path.join(GRAMMAR_PATH, "..", name), text]));
  return {
    path: GRAMMAR_PATH,
    source: grammar,
    readFile: (file) => others.get(path.resolve(file)),
    checkTypes: false,
    prettier: false,
    ...options,
  };
}

/** Gives `{ code, parser, diagnostics }`. Only the last is there if the grammar is refused. */
export async function build(grammar, options) {
  const { output, diagnostics } = await compile(compileOptions(grammar, options));
  return { code: output?.code, parser: output && load(output.code), diagnostics };
}

/** The generated module's exports. Throws if the grammar is refused. */
export async function parserFor(grammar, options) {
  const { parser, diagnostics } = await build(grammar, options);
  if (!parser) throw new Error(`The grammar was refused:\n${describeDiagnostics(diagnostics)}`);
  return parser;
}

/** The generated module's text. Throws if the grammar is refused. */
export async function codeFor(grammar, options) {
  const { output, diagnostics } = await compile(compileOptions(grammar, options));
  if (!output) throw new Error(`The grammar was refused:\n${describeDiagnostics(diagnostics)}`);
  return output.code;
}

export function describeDiagnostics(diagnostics) {
  return diagnostics.map((d) => `${d.line}:${d.column}: ${d.severity}: ${d.message}\n  ${d.sourceLine}`).join("\n");
}

/** Runs a TypeScript or JavaScript module and gives its exports. Unlike an import, this can be garbage-collected. */
export function load(code) {
  return loaderOf(code)();
}

/** Gives a function that makes a new instance of the module. It may import `@pcgen/runtime`. */
export function loaderOf(code) {
  const { code: script } = transformSync(code, { loader: "ts", format: "cjs", target: "es2022" });
  // esbuild's own helpers come first, and need the real `Object` even if the module declares its own.
  return loaderOfCommonJs(script.replace(/^(var __\w+ = )(?=Object\.)/gm, "$1globalThis."));
}

/** The same for what `format: "cjs"` gives, which is quicker to load. */
export function loaderOfCommonJs(script) {
  const run = vm.compileFunction(`"use strict";${script}`, ["module", "exports", "require"], { filename: "parser.js" });
  return () => {
    const module = { exports: {} };
    run(module, module.exports, (name) => (name === "@pcgen/runtime" ? runtime : createRequire(import.meta.url)(name)));
    return module.exports;
  };
}
