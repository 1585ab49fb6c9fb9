// Writes a top-level item as TypeScript, JavaScript or declarations.
import { applyEdits, replaceReference } from "../code/code.js";
import type { Passage } from "../embed/runtime-part.js";
import type { Item } from "./module.js";
import {
  annotation,
  type ModuleStyle,
  type Piece,
  piece,
  printCodeFunction,
  printUserCode,
  styleOf,
} from "./print-code.js";
import { printBlock, printFunction, printSignature } from "./print.js";
import { quote } from "./text.js";

export function printItem(item: Item, style: ModuleStyle): Piece[] {
  const comment = item.comment === undefined ? [] : [{ text: item.comment + (item.kind === "heading" ? "" : "\n") }];
  if (item.kind === "code") return [...comment, ...printCodeFunction(item, style)];
  if (item.kind === "module code") return [printUserCode(item.code)];
  if (item.kind === "runtime") return item.part[style.language]?.map((one) => printPassage(one, style)) ?? [];
  return [...comment, piece((item.isExported ? "export " : "") + textOf(item, style), item.span)];
}

function printPassage({ text, formatted, globals }: Passage, { hiddenGlobals }: ModuleStyle): Piece {
  const hidden = globals.filter(({ name }) => hiddenGlobals.has(name));
  const edits = hidden.map((reference) => replaceReference(reference, `globalThis.${reference.name}`));
  return edits.length === 0 ? { text, formatted } : { text: applyEdits(text, edits) };
}

function textOf(item: Exclude<Item, { kind: "code" | "module code" | "runtime" }>, style: ModuleStyle): string {
  const isDeclared = style.language === "declaration";
  switch (item.kind) {
    case "function":
      return isDeclared ? `declare ${printSignature(item)};` : printFunction(item, styleOf(style));
    case "const":
    case "let":
      if (!isDeclared) return printBlock([item], styleOf(style));
      return `declare ${item.kind} ${item.variable.name}${annotation(item.type, style)};`;
    case "variables":
      return `var ${item.variables.map(({ name, type }) => name + annotation(type, style)).join(", ")};`;
    case "statements":
      return printBlock(item.body, styleOf(style));
    case "type":
      return item.declaration.text;
    case "import": {
      if (typeof item.names === "string") return `import * as ${item.names} from ${quote(item.module)};`;
      const names = item.names.map(({ name, isType }) => (isType ? `type ${name}` : name));
      return `import { ${names.join(", ")} } from ${quote(item.module)};`;
    }
    case "exports": {
      const names = item.names.map(({ name, as }) => (name === as ? name : `${name} as ${as}`));
      return `export ${item.isType ? "type " : ""}{${names.length > 0 ? ` ${names.join(", ")} ` : ""}};`;
    }
    case "heading":
      return "";
  }
}
