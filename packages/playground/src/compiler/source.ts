// The grammar that is being edited, as the compiler's file.
import type { CompileOptions } from "@pcgen/grammar/src/options.js";

export interface Source {
  readonly grammar: string;
  readonly dialect: NonNullable<CompileOptions["dialect"]>;
}

const files = new Map(Object.entries(FILES).map(([name, text]) => [`/${name}`, text]));

export const readFile = (path: string): string | undefined => files.get(path);

export const pathOf = ({ dialect }: Source): string => (dialect === "peggy" ? "/grammar.peggy" : "/grammar.peg");

export const optionsFor = (source: Source): CompileOptions => ({
  path: pathOf(source),
  source: source.grammar,
  readFile,
});
