import path from "node:path";
import { compile, type CompileOptions } from "@pcgen/grammar";
import { detachMap, type SourceMap } from "../build/source-map.js";
import { Failure } from "../failure.js";
import { GRAMMAR_EXTENSION } from "../files/paths.js";
import { openGrammar } from "../files/read.js";
import { writeOutputs } from "../files/write.js";
import { formatDiagnostic, formatFailure, formatHeading } from "../terminal/diagnostics.js";
import { plain } from "../terminal/text.js";

export interface Generated {
  /** Missing if the messages hold an error. Bundlers differ on relative sources, so those of the map are absolute. */
  readonly parser?: { readonly code: string; readonly map: SourceMap };
  readonly messages: readonly string[];
  /** The files to watch, some of which may be missing. */
  readonly dependencies: readonly string[];
}

const isInstalled = (file: string): boolean => file.split(path.sep).includes("node_modules");

/** Gives a warning if they cannot be written: the bundle does not need them. */
function keepDeclarations(file: string, text: string, grammars: readonly string[]): string[] {
  try {
    writeOutputs([{ path: file.replace(GRAMMAR_EXTENSION, ".d$&.ts"), text }], { grammars, force: false });
    return [];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const message = `${error.message} It only types the import; \`declarations: false\` leaves it out.`;
    return [formatHeading(undefined, "warning", message, plain)];
  }
}

export async function generate(file: string, options: Partial<CompileOptions>, declares: boolean): Promise<Generated> {
  let opened;
  try {
    opened = openGrammar(file, undefined);
  } catch (error) {
    if (error instanceof Failure) return { messages: [formatFailure(error, plain)], dependencies: [file] };
    throw error;
  }
  const { files, grammars } = opened;
  const outputPath = `${file}.js`;
  const { output, ...result } = await compile({ ...options, ...files, outputPath, format: "js", sourceMap: true });
  const dependencies = result.dependencies.filter(
    (one) => GRAMMAR_EXTENSION.test(one) || grammars.includes(one) || !isInstalled(one),
  );
  const messages = result.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, plain));
  if (output?.sourceMap === undefined) return { messages, dependencies };

  if (declares && output.declarations !== undefined && !isInstalled(file)) {
    messages.push(...keepDeclarations(file, output.declarations, grammars));
  }
  return { parser: detachMap(output.code, output.sourceMap, outputPath), messages, dependencies };
}
