// What a file needs of the module's items. The emitter offers more: the whole runtime, and code that nothing calls.
import type { Statement } from "@babel/types";
import type { Edit } from "../code/code.js";
import { editImport, isInert, sourceOf, topLevelOf, type TopLevel } from "../code/statements.js";
import { isOnlyType, removeWithComments } from "../code/strip-types.js";
import { rangeOf } from "../code/walk.js";
import type { Passage } from "../embed/runtime-part.js";
import { declaredBy, inLanguage, readBy } from "../js/item-names.js";
import type { Item, Language } from "../js/module.js";
import type { UserCode } from "../js/user-code.js";

/** An item, a statement of module code, or a member of a class of the runtime. */
interface Candidate {
  /** For a member: whether these names call for it. */
  isCalledFor?(used: ReadonlySet<string>): boolean;
  readonly declares: readonly string[];
  readonly isWanted: boolean;
  reads(): readonly string[];
}

/**
 * The items that the exports need in that language. Of the module code, imports and declarations go only if they are
 * `expendable`, so that the file passes `noUnusedLocals`; one that may have an effect stays, and is marked as used.
 */
export function select(items: readonly Item[], language: Language, expendable: ReadonlySet<string>): Item[] {
  const candidates = new Map<Item | Statement | Passage, Candidate>();
  for (const item of items) {
    if (item.kind === "module code") {
      for (const entry of topLevelOf(inLanguage(item.code, language))) {
        candidates.set(entry.statement, candidateFor(entry, language, expendable));
      }
    } else if (item.kind === "runtime") {
      const { name, [language]: passages = [] } = item.part;
      for (const passage of passages) candidates.set(passage, candidateForPassage(passage, name));
    } else if (language !== "javascript" || hasJavaScript(item)) {
      const isWanted = item.isExported === true || item.kind === "exports";
      candidates.set(item, { declares: declaredBy(item), isWanted, reads: () => readBy(item, language) });
    }
  }
  const { kept, used } = findNeeded([...candidates.values()]);
  const isKept = (one: Item | Statement | Passage): boolean => kept.has(candidates.get(one));
  const values = new Set([...candidates.values()].flatMap(({ declares }) => declares));

  const chosen = items.flatMap((item): Item | [] => {
    if (item.kind === "module code") {
      const code = inLanguage(item.code, language);
      // TypeScript takes an import that nothing reads as a value for that of a type.
      const isUnused = (name: string): boolean =>
        !used.has(name) && (language !== "typescript" || expendable.has(name));
      const edited = code.edited(trim(code, language, { isKept, isUnused, values }));
      return edited.text.trim() === "" ||
        (language === "declaration" && !topLevelOf(code).some(({ statement }) => isKept(statement)))
        ? []
        : { ...item, code: edited };
    }
    if (item.kind === "runtime") {
      const passages = item.part[language]?.filter(isKept) ?? [];
      return passages.length > 0 ? { ...item, part: { ...item.part, [language]: passages } } : [];
    }
    if (item.kind !== "heading" && !isKept(item)) return [];
    if (item.kind !== "import" || typeof item.names === "string") return item;
    const names = item.names.filter(({ name, isType }) => used.has(name) && !(isType && language === "javascript"));
    return { ...item, names };
  });
  const headsNothing = (index: number): boolean => (chosen[index + 1]?.kind ?? "heading") === "heading";
  return chosen.filter((item, index) => item.kind !== "heading" || !headsNothing(index));
}

function hasJavaScript(item: Item): boolean {
  return item.kind !== "type" && !(item.kind === "exports" && item.isType);
}

function candidateForPassage({ names, neededBy }: Passage, owner: string): Candidate {
  const reads = (): readonly string[] => names;
  if (!neededBy) return { declares: [owner], isWanted: false, reads };
  const isCalledFor = (used: ReadonlySet<string>): boolean => used.has(owner) && neededBy.some((one) => used.has(one));
  return { declares: [], isWanted: false, reads, isCalledFor };
}

function candidateFor(entry: TopLevel, language: Language, expendable: ReadonlySet<string>): Candidate {
  const { statement, declarations, references } = entry;
  const declares = declarations.filter(({ isType }) => !isType || language !== "javascript").map(({ name }) => name);
  const reads = (): string[] =>
    references.filter((one) => !one.declares && !(one.isType && language === "javascript")).map(({ name }) => name);
  if (language !== "declaration") {
    const mayGo = declares.length > 0 && declares.every((name) => expendable.has(name)) && isInert(statement);
    return { declares, reads, isWanted: !mayGo };
  }
  // `declare global`, `declare module "x"` and `import "x"` change the types of whatever imports the file.
  const isAmbient = declares.length === 0 && /^(?:TSModule|Import)Declaration$/.test(statement.type);
  return { declares, reads, isWanted: isAmbient || statement.type.startsWith("Export") };
}

function findNeeded(candidates: readonly Candidate[]): { kept: Set<Candidate | undefined>; used: Set<string> } {
  const declaring = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    for (const name of candidate.declares) declaring.set(name, [...(declaring.get(name) ?? []), candidate]);
  }
  const kept = new Set(candidates.filter(({ isWanted }) => isWanted));
  const used = new Set<string>();
  const members = candidates.filter((candidate) => candidate.isCalledFor);
  let done = 0;
  // The loop goes on to those that it adds. A name's overloads and merged declarations stay or go together.
  for (const candidate of kept) {
    const reads = candidate.reads();
    for (const name of reads) used.add(name);
    for (const name of [...reads, ...candidate.declares])
      for (const other of declaring.get(name) ?? []) kept.add(other);
    if (++done === kept.size) for (const member of members) if (member.isCalledFor?.(used)) kept.add(member);
  }
  return { kept, used };
}

interface Selection {
  isKept(statement: Statement): boolean;
  isUnused(name: string): boolean;
  /** In JavaScript, the names that are more than types. */
  readonly values: ReadonlySet<string>;
}

function trim(code: UserCode, language: Language, { isKept, isUnused, values }: Selection): Edit[] {
  const { text } = code;
  return topLevelOf(code).flatMap(({ statement, declarations }): Edit[] => {
    if (statement.type === "ImportDeclaration") {
      const isType = (node: object): boolean =>
        language === "javascript" && "importKind" in node && node.importKind === "type";
      if (isType(statement)) return [removeWithComments(statement, text)];
      return editImport(statement, text, (one) =>
        isUnused(one.local.name) || isType(one) ? undefined : one.local.name,
      );
    }
    if (!isKept(statement)) return [removeWithComments(statement, text)];
    if (language === "javascript" && statement.type === "ExportNamedDeclaration" && !statement.declaration) {
      const { specifiers, source } = statement;
      const staying = specifiers.filter(
        (one) =>
          one.type !== "ExportSpecifier" || (one.exportKind !== "type" && (source || values.has(one.local.name))),
      );
      if (staying.length === 0 || statement.exportKind === "type") return [removeWithComments(statement, text)];
      if (staying.length === specifiers.length) return [];
      const list = staying.map((one) => sourceOf(one, text)).join(", ");
      return [{ start: specifiers[0]?.start ?? 0, end: specifiers.at(-1)?.end ?? 0, text: list }];
    }
    if (language !== "typescript" || !/^(?:Variable|Class)Declaration$/.test(statement.type)) return [];
    const marks = declarations.filter(({ name }) => isUnused(name)).map(({ name }) => `\nvoid ${name};`);
    const { end } = rangeOf(statement);
    return marks.length > 0 ? [{ start: end, end, text: marks.join("") }] : [];
  });
}

/** Whether the statement can stand in a declaration file as it is. */
export function isDeclaration(statement: Statement): boolean {
  if (statement.type === "ImportDeclaration" || statement.type === "ExportAllDeclaration") return true;
  const inner = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  return (
    !inner ||
    (isOnlyType(inner) &&
      (/^TS(?:Interface|TypeAlias)/.test(inner.type) || ("declare" in inner && inner.declare === true)))
  );
}
