import { compile } from "@pcgen/grammar";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect } from "vitest";
import { scratchFolder } from "../support/scratch.js";

/** A temporary project that holds the files. */
export function folderWith(files) {
  const root = scratchFolder();
  const at = (name) => path.join(root, name);
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  };
  for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) write(name, text);

  const tryBuild = (output, { grammar = "g.peg", ...options } = {}) =>
    compile({
      path: at(grammar),
      outputPath: at(output),
      format: path.extname(output).slice(1),
      checkTypes: false,
      prettier: false,
      ...options,
    });

  return {
    at,
    write,
    link(name, target) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.symlinkSync(at(target), at(name), "junction");
    },
    tryBuild,

    /** Writes the parser and gives its texts. Types are not checked, nor is it formatted, unless that is asked for. */
    async build(output, options) {
      const result = await tryBuild(output, options);
      expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      const { code, declarations, sourceMap } = result.output;
      write(output, code);
      if (declarations) write(output.replace(/\.([cm]?)js$/, ".d.$1ts"), declarations);
      if (sourceMap) write(`${output}.map`, sourceMap);
      return result.output;
    },

    /** The value of an expression in a Node process of its own, in which `parser` is the imported module. */
    evaluate(module, expression) {
      const script = `import * as parser from "./${module}"; console.log(JSON.stringify(${expression}));`;
      const flags = ["--enable-source-maps", "--input-type=module", "-e", script];
      const { stdout, stderr } = spawnSync(process.execPath, flags, { cwd: root, encoding: "utf8" });
      expect(stderr).toBe("");
      return JSON.parse(stdout);
    },

    typeErrors(...names) {
      const program = ts.createProgram(names.map(at), {
        module: ts.ModuleKind.NodeNext,
        target: ts.ScriptTarget.ES2022,
        types: [],
        strict: true,
        noUnusedLocals: true,
        noUnusedParameters: true,
        verbatimModuleSyntax: true,
        skipDefaultLibCheck: true,
      });
      return ts.getPreEmitDiagnostics(program).map((error) => ts.flattenDiagnosticMessageText(error.messageText, " "));
    },
  };
}
