import type { Grammar } from "./core/grammar.js";
import type { Problems } from "./diagnostics.js";
import type { HostFactory } from "./emit/emission.js";
import { lower } from "./lower/lower.js";
import type { CompileOptions } from "./options.js";
import { lowerPeggy, resolvePeggy } from "./peggy/read-peggy.js";
import { PEGGY_EXTENSION } from "./peggy/units.js";
import { Files } from "./resolve/files.js";
import { type GrammarTest, resolve, type Resolved } from "./resolve/resolve.js";

export interface ReadGrammar {
  /** The core before optimization. Missing if there was an error. */
  readonly grammar: Grammar | undefined;
  /** What is left of a grammar with errors in its syntax or names. */
  readonly damaged?: Resolved | undefined;
  readonly dependencies: string[];
  readonly tests: readonly GrammarTest[];
  readonly host?: HostFactory | undefined;
}

export function dialectOf({ dialect, path }: CompileOptions): NonNullable<CompileOptions["dialect"]> {
  return dialect ?? (PEGGY_EXTENSION.test(path) ? "peggy" : "pcgen");
}

export function readGrammar(options: CompileOptions, problems: Problems): ReadGrammar {
  const files = new Files(options, problems);
  const main = files.main(options.path);
  if (dialectOf(options) === "peggy") {
    const resolved = main && resolvePeggy(main, files, options, problems);
    const read = resolved && !problems.hasErrors ? lowerPeggy(resolved, options, problems) : undefined;
    return { grammar: read?.grammar, dependencies: files.dependencies, tests: [], host: read?.host };
  }
  if (main && Object.keys(options.dependencies ?? {}).length > 0) {
    problems.error("bad-option", { file: main, start: 0, end: 0 }, "Only a Peggy grammar takes dependencies.", {
      hints: ['Import it in the grammar instead: {{ import name from "module"; }}'],
    });
  }
  const resolved = main && resolve(main, files, options, problems);
  const { dependencies } = files;
  if (!resolved || problems.hasErrors) return { grammar: undefined, damaged: resolved, dependencies, tests: [] };
  const grammar = lower(resolved, options, problems);
  return { grammar: problems.hasErrors ? undefined : grammar, dependencies, tests: resolved.tests };
}
