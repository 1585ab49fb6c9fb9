// From the module's items to the text of one file, in parts that can be formatted one by one.
import { isStandardGlobal } from "../code/globals.js";
import { topLevelOf } from "../code/statements.js";
import type { Item, Language } from "../js/module.js";
import { isShort, type ModuleStyle, type Piece } from "../js/print-code.js";
import { printItem } from "../js/print-item.js";
import type { ModuleCode } from "../link/module-code.js";
import { checkCommonJs } from "./check-commonjs.js";
import { toCommonJs } from "./commonjs.js";
import { isDeclaration, select } from "./select.js";

/** Whole statements. A blank line stands between one paragraph and the next. */
export interface Paragraph {
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** The name of its first item, if that has one. */
  readonly name?: string | undefined;
}

export interface FileSettings {
  readonly moduleCode: ModuleCode;
  /** What of the module code is left out if nothing needs it. */
  readonly expendable: ReadonlySet<string>;
}

export function writeModule(
  items: readonly Item[],
  language: "typescript" | "javascript",
  settings: FileSettings,
): Paragraph[] {
  return paragraphsOf(select(items, language, settings.expendable), styleFor(language, settings));
}

export function writeCommonJs(items: readonly Item[], isMarked: boolean, settings: FileSettings): Paragraph[] {
  const needed = select(items, "javascript", settings.expendable);
  checkCommonJs(needed);
  const module = toCommonJs(needed, isMarked);
  return paragraphsOf(module.items, { ...styleFor("javascript", settings), imported: module.imported });
}

/** Gives nothing if they need a value of the module code, whose type only TypeScript can tell. */
export function writeDeclarations(items: readonly Item[], settings: FileSettings): Paragraph[] | undefined {
  const needed = select(items, "declaration", settings.expendable).filter(({ kind }) => kind !== "heading");
  const statements = needed.flatMap((item) => (item.kind === "module code" ? topLevelOf(item.code) : []));
  if (!statements.every(({ statement }) => statement.type === "EmptyStatement" || isDeclaration(statement)))
    return undefined;
  // Without a list of exports, all that a declaration file declares is exported. There is always one.
  return paragraphsOf(needed, styleFor("declaration", settings));
}

function styleFor(language: Language, { moduleCode }: FileSettings): ModuleStyle {
  return { language, hiddenGlobals: new Set([...moduleCode.declared].filter(isStandardGlobal)), imported: new Map() };
}

function paragraphsOf(items: readonly Item[], style: ModuleStyle): Paragraph[] {
  const groups: Item[][] = [];
  for (const item of items) {
    const last = groups.at(-1);
    const kind = compactKind(item);
    if (last?.[0] && kind && kind === compactKind(last[0]) && item.comment === undefined) last.push(item);
    else groups.push([item]);
  }
  return groups.map((group) => {
    const pieces = group.flatMap((item, index) => [
      ...(index > 0 ? [{ text: "\n", formatted: "\n" }] : []),
      ...printItem(item, style),
    ]);
    const text = pieces.map((piece) => piece.text).join("");
    const [first] = group;
    return { text, pieces, name: first && "name" in first ? first.name : undefined };
  });
}

/** Items of one such kind follow each other without a blank line. The runtime is set close, as few will read it. */
function compactKind(item: Item): string | undefined {
  if (item.kind === "code") return isShort(item) ? item.kind : undefined;
  if (item.kind === "type") return item.isAlias ? item.kind : undefined;
  return ["variables", "const", "import", "exports", "runtime"].includes(item.kind) ? item.kind : undefined;
}
