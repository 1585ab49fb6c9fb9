// What the module of a Peggy grammar exports.
import type { EmitSettings } from "../emit/emission.js";
import type { Host } from "../emit/host.js";
import { INPUT } from "../emit/names.js";
import { array, constant, give, literal, local, name, object, type } from "../js/build.js";
import type { Item } from "../js/module.js";
import { js } from "../js/template.js";
import { quote } from "../js/text.js";
import { typeParameters } from "../js/types.js";
import { moveSpecifier } from "../link/import-paths.js";
import { moduleName, scopeName } from "./libraries.js";
import type { Lowered } from "./lower.js";
import { optionsType, publicTypes } from "./public-types.js";
import type { Unit } from "./units.js";

interface Details {
  /** The main grammar, if it has code to run or make for each parse. */
  readonly scope: Unit | undefined;
  readonly trace: boolean;
  readonly settings: EmitSettings;
}

export function apiOf({ grammar, codes }: Lowered, { scope, trace, settings }: Details): Pick<Host, "api" | "closing"> {
  const imports = codes
    .flatMap(({ unit }) => [...unit.libraries.values()])
    .filter((library) => library.kind === "module")
    .map((module): Item => ({
      kind: "import",
      module: moveSpecifier(module.specifier, module.importer, settings.folder),
      names: moduleName(module),
    }));
  const starts = grammar.entries.map((entry) => entry.name);
  const quoted = starts.map(quote);
  const description = object([
    ["pass", name("$pass")],
    ["startRules", name("$startRules")],
    ...(scope ? [["scope", name(scopeName(scope))] as const] : []),
    ...(trace ? [["tracing", name("$peggyTracing")] as const] : []),
  ]);
  const names = [
    { name: "$PublicSyntaxError", as: "SyntaxError" },
    { name: "$startRules", as: "StartRules" },
    ...(trace ? [{ name: "$PeggyTracer", as: "DefaultTracer" }] : []),
  ];
  return {
    api: [
      ...imports,
      optionsType(quoted),
      parseFunction(),
      { kind: "exports", names, isType: false },
      constant(
        name("$startRules"),
        array(starts.map((start) => literal(start))),
        `[${quoted.join(", ")}] & $PublicStartRuleNames[]`,
      ),
    ],
    closing: [
      ...publicTypes(quoted, settings.moduleCode.exported),
      constant(name("$PublicSyntaxError"), js`$PeggySyntaxError as never`, "$PublicSyntaxErrorClass"),
      constant(name("$grammar"), description, "$PeggyParser"),
    ],
  };
}

function parseFunction(): Item {
  const options = local("options");
  return {
    kind: "function",
    comment: "/** Gives the input's value, or throws a SyntaxError. */",
    isExported: true,
    name: "parse",
    typeParameters: typeParameters("<Options extends ParseOptions<$PublicStartRuleNames>>"),
    parameters: [
      { variable: INPUT, type: type("string") },
      { variable: options, type: type("Options"), isOptional: true },
    ],
    returns: type("any"),
    body: [give(js`$parseAsPeggy($grammar, ${INPUT}, ${options})`)],
  };
}
