import { runtimeParts } from "../assets.generated.js";
import { quote } from "./text.js";

/** The names that contain a `$`, or are ParseError, outside strings and comments. For generated code only. */
export function ownNamesIn(code: string): Set<string> {
  const bare = code.replace(/"(?:[^"\\\n]|\\.)*"|^\s*(?:\/\/|\/?\*).*$/gm, "");
  return new Set(bare.match(/[\p{ID_Continue}$]*\$[\p{ID_Continue}$]*|\bParseError\b/gu));
}

/** Declares or imports what the runtime has among `names`, but for what the module declares as its `own`. */
export function runtimeFor(names: ReadonlySet<string>, module: string | undefined, own: ReadonlySet<string>): string {
  const known = new Map(runtimeParts.filter(({ name }) => !own.has(name)).map((part) => [part.name, part]));
  const isCopied = (name: string): boolean => module === undefined || known.get(name)?.isStep === true;
  const used = new Set(names);
  for (const name of used) if (isCopied(name)) known.get(name)?.typescript.names.forEach((other) => used.add(other));
  const parts = [...known.values()].filter(({ name }) => used.has(name));
  const copies = parts
    .filter(({ name }) => isCopied(name))
    .map(({ name, typescript: { text } }) =>
      name === "ParseError" ? text.replace(/^class /m, "export class ") : text,
    );
  if (module === undefined) return copies.join("\n\n");
  const imported = parts.filter(({ name }) => !isCopied(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  const list = imported.map(({ name, javascript }) => (javascript ? name : `type ${name}`));
  const exported = used.has("ParseError") ? ["export { ParseError };"] : [];
  return [`import { ${list.join(", ")} } from ${quote(module)};`, ...exported, ...copies].join("\n\n");
}

/** Adds what the steps among `names` read, such as the variables of a run. */
export function withSteps(names: Set<string>): Set<string> {
  const steps = new Map(runtimeParts.filter(({ isStep }) => isStep).map((part) => [part.name, part]));
  for (const name of names) steps.get(name)?.typescript.names.forEach((other) => names.add(other));
  return names;
}
