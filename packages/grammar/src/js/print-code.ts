// Writes the grammar's own code, and the functions around it, noting where in the grammar each piece comes from.
import { replaceReference } from "../code/code.js";
import { returnedExpression } from "../code/inspect.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { SourceFile, Span } from "../diagnostics.js";
import { hiddenBy, inLanguage } from "./item-names.js";
import type { CodeFunction, Inserted, Language } from "./module.js";
import { printBlock } from "./print.js";
import type { Type } from "./tree.js";
import type { UserCode } from "./user-code.js";

/** A stretch of the output. */
export interface Piece {
  readonly text: string;
  /** The text as Prettier lays it out by default, if that is known. */
  readonly formatted?: string | undefined;
  /** Where in a grammar the text at an offset of this piece comes from. */
  readonly origin?: ((offset: number) => { readonly file: SourceFile; readonly start: number }) | undefined;
}

export interface ModuleStyle {
  readonly language: Language;
  /** The globals whose names the module code has taken. */
  readonly hiddenGlobals: ReadonlySet<string>;
  /** In CommonJS, what stands for each name that the module code imports. */
  readonly imported: ReadonlyMap<string, string>;
}

export function piece(text: string, span: Span | undefined): Piece {
  return { text, origin: span && (() => span) };
}

/** The style of generated statements. */
export function styleOf({ language, hiddenGlobals, imported }: ModuleStyle): Parameters<typeof printBlock>[1] {
  return {
    hasTypes: language !== "javascript",
    spell: (name) => (hiddenGlobals.has(name) ? `globalThis.${name}` : (imported.get(name) ?? name)),
  };
}

export function annotation(type: Type | undefined, { language }: ModuleStyle): string {
  return type && language !== "javascript" ? `: ${type.text}` : "";
}

/** Its lines keep their indentation, which inside a template literal is part of a value. */
export function printUserCode(code: UserCode, start: number = 0, end: number = code.text.length): Piece {
  const { file, start: base } = code.source.span;
  const whole = code.text.slice(start, end);
  const first = start + (/^\s*\n|^ */.exec(whole)?.[0].length ?? 0);
  return {
    text: code.text.slice(first, end).trimEnd(),
    origin: (offset) => ({ file, start: base + code.origin(first + offset) }),
  };
}

/** Whether it is one expression, which is written as an arrow function. */
export function isShort({ body: [only, ...others] }: CodeFunction): boolean {
  return only?.kind === "inserted" && others.length === 0 && !only.into && valueRange(only.code) !== undefined;
}

/** Where the code's value is written, if the code holds nothing else, and means the same in an arrow function. */
export function valueRange(code: UserCode): { start: number; end: number } | undefined {
  const value = returnedExpression(code);
  if (!value) return undefined;
  const { start, end } = rangeOf(value);
  const isAlone = /^\s*(?:return)?[\s(]*$/.test(code.text.slice(0, start)) && /^[\s);]*$/.test(code.text.slice(end));
  const isBound =
    code.references.some(({ name }) => name === "arguments" || name === "eval") ||
    (code.text.includes("this") && descendants(value).some(({ type }) => type === "ThisExpression"));
  return isAlone && !isBound ? { start, end } : undefined;
}

export function printCodeFunction(item: CodeFunction, outer: ModuleStyle, margin: string = ""): Piece[] {
  const hidden = hiddenBy(item);
  const style = { ...outer, imported: new Map([...outer.imported].filter(([name]) => !hidden.has(name))) };
  const own = (text: string): Piece => piece(text, item.span);
  const parameters = item.parameters.map(({ name, type }) => name + annotation(type, style));
  const signature = `(${parameters.join(", ")})${annotation(item.returns, style)}`;

  const [first] = item.body;
  const code = first?.kind === "inserted" && isShort(item) ? linked(first, style) : undefined;
  const range = code && valueRange(code);
  if (code && range) {
    const value = printUserCode(code, range.start, range.end);
    const isBracketed = value.text.startsWith("{") || returnedExpression(code)?.type === "SequenceExpression";
    const [open, close] = isBracketed ? ["(", ")"] : ["", ""];
    const head = item.isWrittenOut ? `${annotation(item.returns, style)} =` : ` = ${signature} =>`;
    return [own(`${margin}const ${item.name}${head} ${open}`), value, own(`${close};`)];
  }

  const body = item.body.flatMap((part) => {
    if (part.kind === "code") return [own("\n"), ...printCodeFunction(part, style, `${margin}  `)];
    if (part.kind !== "inserted") return [own(`\n${margin}  ${printBlock([part], styleOf(style))}`)];
    const text = printUserCode(linked(part, style));
    if (part.code.source.form === "body") return [own(/^\s/.test(text.text) ? "\n" : `\n${margin}  `), text];
    const use = part.into ? `const ${part.into.name}${annotation(part.into.type, style)} =` : "return";
    return [own(`\n${margin}  ${use} (`), text, own(text.text.includes("//") ? "\n);" : ");")];
  });
  return [own(`${margin}function ${item.name}${signature} {`), ...body, own(`\n${margin}}`)];
}

function linked({ code }: Inserted, { language, imported }: ModuleStyle): UserCode {
  const written = inLanguage(code, language);
  if (imported.size === 0) return written;
  return written.edited(
    written.references.flatMap((reference) => {
      const text = imported.get(reference.name);
      return text === undefined ? [] : replaceReference(reference, text);
    }),
  );
}
