// The types that the functions of several exports mention.
import type { Entry } from "../core/grammar.js";
import type { Emission } from "./emission.js";

/** A global's name, as it must be written where the module code may have taken it. */
export function globalType({ moduleCode }: Emission, name: string): string {
  return moduleCode.declared.has(name) ? `globalThis.${name}` : name;
}

export function inputTypeOf(emission: Emission): string {
  const { input } = emission.grammar;
  if (input.kind !== "tokens") return input.kind === "text" ? "string" : globalType(emission, "Uint8Array");
  const token = emission.moduleCode.typeText(input.type, emission.settings.folder).trim();
  return `readonly (${token}${token.includes("//") ? "\n" : ""})[]`;
}

/** What `%options` adds to a type of options. */
export function ownOptionsOf({ grammar, moduleCode, settings }: Emission): string {
  return grammar.optionTypes.map((type) => ` & ${moduleCode.typeText(type, settings.folder)}`).join("");
}

export function resultTypeOf({ settings }: Emission, entry: Entry | undefined): string {
  return settings.typing.rules.get(entry?.rule ?? "") ?? "unknown";
}
