// Peggy's `--dependency`: modules that a grammar's code uses without importing them. They become module code.
import type { Code } from "../code/code.js";
import { parseCode } from "../code/parse-code.js";
import { Problems, type SourceFile, sourceFile } from "../diagnostics.js";
import { wordsIn } from "../link/choose-names.js";
import type { CompileOptions } from "../options.js";
import { targetOf } from "../output/target.js";
import { path } from "../paths/path.js";
import { folderOf } from "../paths/relative.js";

function codeOf(name: string, text: string, problems: Problems): Code | undefined {
  return parseCode({ file: sourceFile(name, text), start: 0, end: text.length }, "module", problems, "javascript");
}

export function checkDependencies({ dependencies }: CompileOptions, file: SourceFile, problems: Problems): void {
  for (const name of Object.keys(dependencies ?? {})) {
    if (wordsIn(name)[0] === name && codeOf("", `let ${name};`, new Problems())) continue;
    const message = `${JSON.stringify(name)} cannot be the variable of a dependency.`;
    problems.error("bad-option", { file, start: 0, end: 0 }, message, {
      hints: ["Name a variable and a module, as in `--dependency lib:my-library`."],
    });
  }
}

/** What declares those that the file mentions. As with Peggy, a relative path is one from the output. */
export function dependenciesOf(file: SourceFile, id: string, options: CompileOptions): Code | undefined {
  const words = new Set(options.dependencies ? wordsIn(file.text) : []);
  const target = targetOf(options);
  const lines = Object.entries(options.dependencies ?? {})
    .filter(([name]) => words.has(name))
    .map(([name, module]) =>
      target.format === "cjs"
        ? `const ${name} = require(${JSON.stringify(module)});`
        : `import ${name} from ${JSON.stringify(module)};`,
    );
  const name = path.join(folderOf(target.file), `${id}.dependencies`);
  return lines.length > 0 ? codeOf(name, lines.join("\n"), new Problems()) : undefined;
}
