import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { compile } from "@pcgen/grammar";
import { Problems } from "../../packages/grammar/src/diagnostics.js";
import { readGrammar } from "../../packages/grammar/src/front-end.js";
import { linkModuleCode } from "../../packages/grammar/src/link/link-module-code.js";
import { inferTypes } from "../../packages/grammar/src/types/infer-types.js";
import { tscOf } from "../cli/project.js";
import { scratchFolder } from "../support/scratch.js";

/** A new folder with these files. It has no tsconfig above it. */
export function folderWith(files = {}) {
  const folder = scratchFolder();
  writeFiles(folder, { "package.json": '{ "type": "module" }', ...files });
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

const readFile = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined);

/** Each alias with its type as text, and each error as `line:column «text at fault» message`. */
export function infer(source, folder = folderWith(), outputFolder = folder) {
  const problems = new Problems();
  const { grammar } = readGrammar({ path: path.join(folder, "grammar.peg"), source, readFile }, problems);
  const typing =
    grammar && !problems.hasErrors
      ? inferTypes(grammar, linkModuleCode(grammar, problems), problems, path.join(outputFolder, "parser.ts"))
      : undefined;
  const errors = problems.all.filter((problem) => problem.severity === "error");
  return {
    types: Object.fromEntries((typing?.aliases ?? []).map(({ name, type }) => [name, type])),
    errors: errors.map(({ span, message }) => {
      const lines = span.file.text.slice(0, span.start).split("\n");
      return `${lines.length}:${lines.at(-1).length + 1} «${span.file.text.slice(span.start, span.end)}» ${message}`;
    }),
    problems: problems.all,
    dependencies: typing?.dependencies,
  };
}

export function typesOf(source, folder, outputFolder) {
  const { types, errors } = infer(source, folder, outputFolder);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return types;
}

/** Writes the parser and gives its path, or gives nothing if the grammar is refused. */
export async function generate(folder, source, output, options = {}) {
  const outputPath = path.join(folder, output);
  const result = await compile({
    path: path.join(folder, "grammar.peg"),
    source,
    readFile,
    outputPath,
    prettier: false,
    ...options,
  });
  if (result.output) writeFiles(folder, { [output]: result.output.code });
  return { file: result.output && outputPath, code: result.output?.code, diagnostics: result.diagnostics };
}

// Most of a small parser is its copy of the runtime, which need not be checked three times.
const runtime = fileURLToPath(new URL("../../packages/runtime/dist/index.js", import.meta.url));

export const MODES = {
  optimized: {},
  memoized: { memo: "all", runtime },
  plain: { memo: "none", optimize: false, runtime },
};

/** Every flag that the output is promised to pass. */
const STRICTEST = {
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  declaration: true,
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  noFallthroughCasesInSwitch: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  isolatedDeclarations: true,
};

/** What `tsc` says about these files. */
export function strictErrors(files) {
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(STRICTEST, ".").options);
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    if (!file) return message;
    const line = file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line];
    return `${path.basename(file.fileName)}: ${message} «${line.trim()}»`;
  });
}

/** The same for hundreds of files, by the native compiler, as lines of its report. */
export function strictErrorsOfMany(files) {
  const folder = folderWith({
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...STRICTEST, noEmit: true }, files }),
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, [tscOf(7), "-p", folder], { encoding: "utf8" });
  return status === 0 ? [] : `${stdout}${stderr}`.split("\n");
}
