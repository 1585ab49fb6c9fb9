import { runtimeParts } from "../assets.generated.js";
import type { Item } from "../js/module.js";

/** All of the runtime: copies of its parts, or else an import from `module` and copies of the steps alone. */
export function runtimeItems(module: string | undefined): Item[] {
  const copies = runtimeParts
    .filter(({ isStep }) => isStep || module === undefined)
    .map((part): Item => ({ kind: "runtime", part }));
  if (module === undefined) return copies;
  const names = runtimeParts
    .filter(({ isStep }) => !isStep)
    .map(({ name, javascript }) => ({ name, isType: !javascript }));
  return [{ kind: "import", module, names: names.sort((a, b) => (a.name < b.name ? -1 : 1)) }, ...copies];
}
