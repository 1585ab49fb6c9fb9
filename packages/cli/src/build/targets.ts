// Which file each grammar is written to, and in what format.
import fs from "node:fs";
import path from "node:path";
import type { CompileOptions, Output } from "@pcgen/grammar";
import { Failure } from "../failure.js";
import { hasGrammarExtension, shown } from "../files/paths.js";
import type { OutputFile } from "../files/write.js";
import type { BuildFlags } from "../flags/build-flags.js";
import { PEGGY_FORMATS } from "../flags/peggy-flags.js";
import { type MapPlace, mapPlaceOf } from "./source-map.js";

type Format = NonNullable<CompileOptions["format"]>;

/** Its paths are absolute. */
export interface Target {
  readonly grammar: string;
  /** Missing for standard output. */
  readonly output: string | undefined;
  readonly format: Format;
  /** Where the source map goes, if not to `<output>.map`. */
  readonly map?: MapPlace | undefined;
}

/** What a file with each extension may hold. The first is the default. */
const FORMATS_BY_EXTENSION = new Map<string, readonly Format[]>([
  [".ts", ["ts"]],
  [".mts", ["ts"]],
  [".cts", ["ts"]],
  [".tsx", ["ts"]],
  [".js", ["js", "mjs", "cjs"]],
  [".mjs", ["mjs", "js"]],
  [".cjs", ["cjs"]],
]);

function formatFor(output: string, asked: Format | undefined): Format {
  if (/[\\/]$/.test(output) || (fs.existsSync(output) && fs.statSync(output).isDirectory())) {
    throw new Failure(`-o takes a file, and ${output} is a folder.`, { hint: `Use --out-dir ${output}` });
  }
  if (hasGrammarExtension(output)) {
    throw new Failure(`Will not write to ${output}: that is a grammar's name.`, { hint: "Try -o parser.ts" });
  }
  if (/\.d\.[cm]?ts$/.test(output)) {
    const hint = "Name a JavaScript file with -o, and its declaration file is written beside it.";
    throw new Failure(`A parser cannot be written to the declaration file ${output}.`, { hint });
  }
  const possible = FORMATS_BY_EXTENSION.get(path.extname(output).toLowerCase());
  const format = asked ?? possible?.[0];
  if (!format) {
    const hint = "End the name with .ts, .js, .mjs or .cjs, or pass --format.";
    throw new Failure(`The name ${output} does not tell which format to write.`, { hint });
  }
  if (possible && !possible.includes(format)) {
    const hint = "Leave out --format, and the extension decides.";
    throw new Failure(`The format ${format} does not fit the name ${output}.`, { hint });
  }
  return format;
}

function soleTarget(grammars: readonly string[], output: string, asked: Format | undefined, flags: BuildFlags): Target {
  const [grammar, another] = grammars;
  if (grammar === undefined || another !== undefined) {
    throw new Failure("-o names one file, but there are several grammars.", { hint: "Use --out-dir <dir>" });
  }
  if (output !== "-") return { grammar, output: path.resolve(output), format: formatFor(output, asked) };
  const hasMapFile = flags.sourceMap && flags.sourceMapName !== "inline";
  const needsFile = (flags.check && "--check") || (flags.watch && "--watch") || (hasMapFile && "--source-map");
  if (needsFile) throw new Failure(`${needsFile} needs an output file, and -o - is standard output.`);
  return { grammar, output: undefined, format: asked ?? "ts" };
}

export function planTargets(names: readonly string[], flags: BuildFlags): Target[] {
  const targets = planOutputs(names, flags);
  const name = flags.sourceMapName;
  if (name === undefined) return targets;
  const map = mapPlaceOf(name);
  if (/^(?:hidden:(?:inline)?)?$/.test(name)) throw new Failure(`--source-map takes a file or inline, not "${name}".`);
  if (map.file !== undefined && targets.length > 1) {
    throw new Failure("--source-map names one file, but there are several grammars.", { hint: "Leave out the name." });
  }
  if (
    targets.some(
      ({ output }) =>
        output !== undefined &&
        possibleFiles(output)
          .slice(0, 2)
          .some((file) => file === map.file),
    )
  ) {
    throw new Failure(`The source map cannot be written to ${name}, where the parser or its declarations go.`);
  }
  return targets.map((target) => ({ ...target, map }));
}

function planOutputs(names: readonly string[], flags: BuildFlags): Target[] {
  if (names.includes("-")) throw new Failure("A grammar cannot come from standard input.", { hint: "Name its file." });
  const grammars = [...new Set(names.map((name) => path.resolve(name)))];
  const asked = flags.format === "es" || flags.format === "commonjs" ? PEGGY_FORMATS[flags.format] : flags.format;
  if (flags.output !== undefined) return [soleTarget(grammars, flags.output, asked, flags)];

  const format = asked ?? "ts";
  // Peggy writes CommonJS to a .js file, which is what the code that uses the parser will ask for.
  const extension = flags.format === "commonjs" ? "js" : format;
  const claimed = new Map<string, string>();
  return grammars.map((grammar) => {
    const { dir, name } = path.parse(grammar);
    const output = path.resolve(flags.outDir ?? flags.multiOutput ?? dir, `${name}.${extension}`);
    // Many file systems ignore case, and a project should build on all of them.
    const rival = claimed.get(output.toLowerCase());
    if (rival !== undefined) {
      const hint = "Rename one of them, or build each with its own -o.";
      throw new Failure(`${shown(rival)} and ${shown(grammar)} would both be written to ${shown(output)}.`, { hint });
    }
    claimed.set(output.toLowerCase(), grammar);
    return { grammar, output, format };
  });
}

function declarationPath(output: string): string {
  return output.replace(/(?:\.([cm]?)js)?$/i, ".d.$1ts");
}

/** Every file that a build may write for this output. */
export function possibleFiles(output: string, map?: MapPlace): string[] {
  return [output, declarationPath(output), map?.file ?? `${output}.map`];
}

export function filesFor(output: string, { code, declarations, sourceMap }: Output, map?: MapPlace): OutputFile[] {
  const texts = [code, declarations, sourceMap];
  return possibleFiles(output, map).flatMap((file, index) => {
    const text = texts[index];
    return text === undefined ? [] : [{ path: file, text }];
  });
}
