// Where a source map goes. The compiler writes it for `<output>.map`; Peggy's `--source-map` may name another place.
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Output } from "@pcgen/grammar";
import { folderOf, realPathOf, relativePath, urlOf } from "@pcgen/grammar/internal";

export interface SourceMap {
  version: number;
  file: string;
  sources: string[];
  names: string[];
  mappings: string;
}

export interface MapPlace {
  /** Missing where the map goes into the parser itself. */
  readonly file: string | undefined;
  /** Whether the parser says where its map is. */
  readonly isLinked: boolean;
}

/** Reads `inline`, `<file>` and `hidden:<file>`. */
export function mapPlaceOf(name: string): MapPlace {
  if (name === "inline") return { file: undefined, isLinked: true };
  return { file: path.resolve(name.replace(/^hidden:/, "")), isLinked: !name.startsWith("hidden:") };
}

/** The code without its link, and the map with the absolute paths of its sources. */
export function detachMap(code: string, sourceMap: string, outputFile: string): { code: string; map: SourceMap } {
  const map = JSON.parse(sourceMap) as SourceMap;
  const base = pathToFileURL(realPathOf(outputFile));
  return {
    code: code.replace(/^\/\/# sourceMappingURL=.*\s*$(?![^])/m, ""),
    map: { ...map, sources: map.sources.map((source) => fileURLToPath(new URL(source, base))) },
  };
}

export function moveMap(output: Output, outputFile: string, { file, isLinked }: MapPlace): Output {
  if (output.sourceMap === undefined) return output;
  const { code, map } = detachMap(output.code, output.sourceMap, outputFile);
  const fromMap = (target: string): string => urlOf(relativePath(folderOf(file ?? outputFile), target));
  const text = `${JSON.stringify({ ...map, file: fromMap(outputFile), sources: map.sources.map(fromMap) })}\n`;
  const url =
    file === undefined
      ? `data:application/json;charset=utf-8;base64,${Buffer.from(text).toString("base64")}`
      : urlOf(relativePath(folderOf(outputFile), file)).replaceAll(" ", "%20");
  const link = isLinked ? `//# sourceMappingURL=${url}${code.endsWith("\r\n") ? "\r\n" : "\n"}` : "";
  return { ...output, code: code + link, sourceMap: file === undefined ? undefined : text };
}
