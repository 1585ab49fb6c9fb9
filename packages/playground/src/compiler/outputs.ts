// What the tabs show of a grammar. Each gives nothing if the grammar has an error.
import { drawTrack } from "@pcgen/grammar/src/diagram/svg.js";
import { documentGrammar, outlineOf } from "@pcgen/grammar/src/doc/document.js";
import { compile } from "@pcgen/grammar/src/index.js";
import { optionsFor, type Source } from "./source.js";

export interface Diagram {
  readonly id: string;
  readonly name: string;
  readonly comment: string;
  /** Markup, in which all of the grammar's text is escaped. */
  readonly svg: string;
}

export function diagrams(source: Source, width: number): Diagram[] | undefined {
  const hrefOf = (id: string): string => `#${id}`;
  return outlineOf(optionsFor(source))?.entries.map(({ id, name, comment, track }) => ({
    id,
    name,
    comment,
    svg: drawTrack(track, { name, width, hrefOf }).markup,
  }));
}

export async function types(source: Source): Promise<string | undefined> {
  if (source.dialect === "peggy") return "// A Peggy grammar's code is JavaScript, so no types are inferred for it.\n";
  const { documentation } = await documentGrammar(optionsFor(source));
  if (!documentation) return undefined;
  const declarations = new Set([...documentation.types.values()].flatMap((text) => text.split(/\n(?=type )/)));
  return `${[...declarations].join("\n\n") || "// No rule has a value."}\n`;
}

export async function code(source: Source): Promise<string | undefined> {
  return (await compile({ ...optionsFor(source), outputPath: "/parser.ts" })).output?.code;
}
