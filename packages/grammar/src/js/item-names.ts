// The top-level names that an item declares and reads.
import { isStandardGlobal } from "../code/globals.js";
import type { CodeFunction, Item, Language } from "./module.js";
import type { Statement, Type } from "./tree.js";
import type { UserCode } from "./user-code.js";
import { visitExpressions, visitStatements } from "./walk.js";

/** Module code is not asked here, as it is kept or left out statement by statement. */
export function declaredBy(item: Item): readonly string[] {
  if (item.kind === "runtime") return [item.part.name];
  if (item.kind === "variables") return item.variables.map(({ name }) => name);
  if (item.kind === "import") return typeof item.names === "string" ? [item.names] : item.names.map(({ name }) => name);
  return "variable" in item ? [item.variable.name] : "name" in item ? [item.name] : [];
}

export function inLanguage(code: UserCode, language: Language): UserCode {
  return language === "javascript" ? code.javascript : code;
}

/** All that the `roots` mention, and what those of the `items` that they need mention in turn. */
export function namesNeededBy(roots: readonly Item[], items: readonly Item[]): Set<string> {
  const declaring = new Map(items.flatMap((item) => declaredBy(item).map((name) => [name, item] as const)));
  const names = new Set(roots.flatMap((root) => readBy(root, "javascript")));
  for (const name of names) {
    const item = declaring.get(name);
    for (const other of item ? readBy(item, "javascript") : []) names.add(other);
  }
  return names;
}

/** Those that stand in it when it is written in that language, and as `.name` the members that it may read. */
export function readBy(item: Item, language: Language): readonly string[] {
  switch (item.kind) {
    case "function": {
      const signature = [item.typeParameters, item.returns, ...item.parameters.map(({ type }) => type)];
      return [...inTypes(signature, language), ...(language === "declaration" ? [] : inBlock(item.body, language))];
    }
    case "const":
    case "let":
      return language === "declaration" ? inTypes([item.type], language) : inBlock([item], language);
    case "variables":
      return inTypes(
        item.variables.map(({ type }) => type),
        language,
      );
    case "statements":
      return inBlock(item.body, language);
    case "code":
      return inCodeFunction(item, language);
    case "type":
      return inTypes([item.declaration], language);
    case "exports":
      return item.isType && language === "javascript" ? [] : item.names.map(({ name }) => name);
    case "module code":
      return inLanguage(item.code, language).references.map(({ name }) => name);
    case "runtime":
      return item.part[language]?.flatMap(({ names }) => names) ?? [];
    case "import":
    case "heading":
      return [];
  }
}

function inTypes(types: readonly (Type | undefined)[], language: Language): string[] {
  return language === "javascript" ? [] : types.flatMap((type) => type?.names ?? []);
}

function inBlock(block: readonly Statement[], language: Language): string[] {
  const names = new Set<string>();
  const types: (Type | undefined)[] = [];
  visitStatements(block, (statement) => "type" in statement && types.push(statement.type));
  visitExpressions(block, (expression) => {
    // Generated code means the global, even where the module code has taken its name.
    if (expression.kind === "name" && !isStandardGlobal(expression.name)) names.add(expression.name);
    if (expression.kind === "compound")
      for (const part of expression.parts) for (const one of membersIn(part)) names.add(one);
    if (expression.kind === "cast") types.push(expression.type);
  });
  return [...names, ...inTypes(types, language)];
}

function membersIn(text: unknown): string[] {
  return (typeof text === "string" && text.match(/\.\w+/g)) || [];
}

/** The names that mean something of the function's own inside it. */
export function hiddenBy({ parameters, declares }: CodeFunction): Set<string> {
  return new Set([...parameters.map(({ name }) => name), ...declares]);
}

function inCodeFunction(item: CodeFunction, language: Language): string[] {
  const hidden = hiddenBy(item);
  const inside = item.body.flatMap((part) => {
    if (part.kind !== "inserted") {
      const names = part.kind === "code" ? inCodeFunction(part, language) : inBlock([part], language);
      return names.filter((name) => !hidden.has(name));
    }
    const free = inLanguage(part.code, language).references.filter(({ name, isType }) => isType || !hidden.has(name));
    // Code reaches the runtime's objects only through names that were put into it.
    const members = part.code.text.match(/(?<=\$session)\.\w+/g) ?? [];
    return [...free.map(({ name }) => name), ...members, ...inTypes([part.into?.type], language)];
  });
  return [...inside, ...inTypes([item.returns, ...item.parameters.map(({ type }) => type)], language)];
}
