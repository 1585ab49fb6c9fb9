// What the module of a Peggy grammar exports.
import type { EmitSettings } from "../emit/emission.js";
import { quote } from "../emit/text.js";
import { moveSpecifier } from "../link/import-paths.js";
import { moduleName, scopeName } from "./libraries.js";
import type { Lowered } from "./lower.js";
import { publicTypes } from "./public-types.js";
import type { Unit } from "./units.js";

interface Details {
  /** The main grammar, if it has code to run or make for each parse. */
  readonly scope: Unit | undefined;
  readonly trace: boolean;
  readonly settings: EmitSettings;
}

export function apiOf({ grammar, codes, expectations }: Lowered, { scope, trace, settings }: Details): string {
  const imports = codes
    .flatMap(({ unit }) => [...unit.libraries.values()])
    .filter((library) => library.kind === "module")
    .map((module) => {
      const specifier = moveSpecifier(module.specifier, module.importer, settings.folder);
      return `import * as ${moduleName(module)} from ${quote(specifier)};`;
    });
  const starts = grammar.entries.map(({ name }) => quote(name));
  const table = [...expectations]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, details]) => `    ${quote(key)}: ${literalOf(details)},`);
  const members = [
    "  parser: $parser,",
    "  startRules: $startRules,",
    ...(scope ? [`  scope: ${scopeName(scope)},`] : []),
    ...(trace ? ["  tracer: $PeggyTracer,"] : []),
    ...["  expectations: {", ...table, "  },"],
  ];
  const exported = ["$PublicSyntaxError as SyntaxError", "$startRules as StartRules"];
  return `${imports.join("\n")}

const $startRules: [${starts.join(", ")}] & $PublicStartRuleNames[] = [${starts.join(", ")}];

const $grammar: $PeggyGrammar = {
${members.join("\n")}
};

${publicTypes(starts, settings.moduleCode.exported)}

/** Gives the input's value, or throws a SyntaxError. */
export function parse<Options extends ParseOptions<$PublicStartRuleNames>>(input: string, options?: Options): any {
  return $peggyParse($grammar, input, options);
}

export { ${[...exported, ...(trace ? ["$PeggyTracer as DefaultTracer"] : [])].join(", ")} };`.trimStart();
}

function literalOf(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return `[${value.map(literalOf).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value).map(([key, inner]) => `${key}: ${literalOf(inner)}`);
  return `{ ${fields.join(", ")} }`;
}
