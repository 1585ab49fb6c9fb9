// What a generated module exports.
import type { Entry } from "../core/grammar.js";
import type { DeclaredType } from "../core/terms.js";
import type { Emission } from "./emission.js";
import { inputType } from "./input.js";
import { quote } from "./text.js";

export function inputTypeOf({ grammar, moduleCode, settings }: Emission): string {
  return inputType(grammar, (type) => moduleCode.typeText(type, settings.folder));
}

/** What `%options` adds to a type of options. */
export function ownOptionsOf({ grammar, moduleCode, settings }: Emission): string {
  return grammar.optionTypes.map((type: DeclaredType) => ` & ${moduleCode.typeText(type, settings.folder)}`).join("");
}

export function apiOf(emission: Emission): string {
  const { grammar, settings, input } = emission;
  const { entries } = grammar;
  const resultOf = (entry: Entry | undefined): string =>
    settings.typing.rules.get(entry?.typedAs ?? entry?.rule ?? "") ?? "unknown";
  const own = ownOptionsOf(emission);
  const first = quote(entries[0]?.name ?? "");
  const isSingle = entries.length === 1;

  const results = `interface $Results {\n${entries.map((entry) => `  ${quote(entry.name)}: ${resultOf(entry)};`).join("\n")}\n}`;
  const optionsType = isSingle
    ? `export type ParseOptions = $Options & { startRule?: ${first} | undefined }${own};`
    : `${results}\n\nexport type ParseOptions<Rule extends keyof $Results = keyof $Results> = $Options & { startRule?: Rule | undefined }${own};`;
  const result = isSingle ? resultOf(entries[0]) : "$Results[Rule]";
  const generic = isSingle ? "" : `<Rule extends keyof $Results = ${first}>`;
  const signature = `${generic}(input: ${inputTypeOf(emission)}, options?: ParseOptions${isSingle ? "" : "<Rule>"})`;
  return `${optionsType}

export type ParseResult<T> = $Result<T>;

/** Gives the input's value, or throws the first ParseError. */
export function parse${signature}: ${result} {
  return $valueOf(safeParse(input, options));
}

/** Gives the input's value, or every ParseError. */
export function safeParse${signature}: ParseResult<${result}> {
  return $parse($parser, input, new ${input.source}(input), options) as ParseResult<${result}>;
}`;
}
