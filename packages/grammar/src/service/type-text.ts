// The inferred types of a grammar's names, as text.
import { type Span, textOf } from "../diagnostics.js";
import { declarationsFor, formatTypes } from "../doc/rule-types.js";
import { wordsIn } from "../link/choose-names.js";
import { pascalCase } from "../types/alias-names.js";
import { keyOf, PENDING, unionOf } from "../types/shapes.js";
import type { InlayHint } from "./answers.js";
import type { Typed } from "./examination.js";
import type { Meaning } from "./name-index.js";
import { positionAt } from "./positions.js";
import type { Reading } from "./reading.js";
import { oneLine } from "./structure.js";

const LONGEST_HINT = 48;
const LONGEST_LINE = 80;
const LONGEST_SHOWN = 4000;
const MOST_ALIASES = 3;

/** The types may be those of an earlier reading, whose files are other objects. */
export function startsAlike(a: Span, b: Span | undefined): boolean {
  return a.start === b?.start && a.file.path === b.file.path;
}

/** Inference counts what has a mistake for nothing. To a reader it is not known. */
export function asShown(type: string, { hasErrors }: Reading): string {
  const known = type.replaceAll(keyOf(PENDING), "unknown").replaceAll("$Location", 'ParseError["location"]');
  return hasErrors ? known.replace(/(?<![\w$"])never(?![\w$"]|\??:)/g, "unknown") : known;
}

/** The type of a label, value parameter or state variable. */
export function typeOfValue(
  { kind, definition, declaredType, plainType, name }: Meaning,
  typed: Typed | undefined,
): string | undefined {
  if (declaredType) return textOf(declaredType);
  if (!typed) return plainType?.();
  const { setting, types } = typed.findings;
  const { labels, states } = setting.equations;
  const shapes =
    kind === "state"
      ? [...states]
          .filter(([{ span, name: own }]) => own === name && span.file.path === definition?.file.path)
          .map(([, shape]) => shape)
      : labels.filter(({ span }) => startsAlike(span, definition)).map(({ shape }) => shape);
  return shapes.length > 0 ? types.print(unionOf(shapes)) : undefined;
}

/** The alias of a rule's type, and then those of its parts. */
export function declarationsOfRule(
  { name, definition, plainType }: Meaning,
  typed: Typed | undefined,
): string | undefined {
  if (!typed) return plainType && `type ${pascalCase(name)} = ${plainType()};`;
  const { setting, types } = typed.findings;
  const declared = definition && declarationsFor(definition, setting.grammar, typed);
  if (declared) return declared;
  // A rule with parameters may have no one type. What its calls give is the next best.
  const shapes = [...setting.grammar.rules.values()]
    .filter(({ origin, hasValue }) => hasValue && origin.kind === "user" && startsAlike(origin.span, definition))
    .flatMap((rule) => setting.equations.rules.get(rule.name) ?? []);
  return shapes.length > 0 ? `type ${pascalCase(name)} = ${types.print(unionOf(shapes))};` : undefined;
}

/** Declares the first few aliases that the text names and does not declare. */
export function aliasesIn(text: string, { aliases }: Typed): string[] {
  const words = new Set(wordsIn(text.replace(/"(?:\\.|[^"\\])*"/g, "")));
  return aliases
    .filter(({ name }) => words.has(name.replace(/<.*/s, "")) && !text.includes(`type ${name} =`))
    .slice(0, MOST_ALIASES)
    .map(({ name, type }) => `type ${name} = ${type};`);
}

/** Breaks the long lines of declarations. */
export async function laidOut(text: string): Promise<string> {
  if (text.length > LONGEST_SHOWN) return oneLine(text, LONGEST_SHOWN);
  if (text.split("\n").every(({ length }) => length <= LONGEST_LINE)) return text;
  // A declared type is copied as it is written, and may be unfinished.
  return formatTypes(text).catch(() => text);
}

/** Each stands where the type would be declared. */
export function inlayHintsOf(reading: Reading, typed: Typed | undefined): InlayHint[] {
  const { file, index } = reading;
  return index.declarations.flatMap(({ span, meaning }) => {
    if (span.file !== file || !meaning?.head || meaning.declaredType) return [];
    const type =
      meaning.kind === "state"
        ? typeOfValue(meaning, typed)
        : /^type .*? = (.*);$/m.exec(declarationsOfRule(meaning, typed) ?? "")?.[1];
    if (type === undefined || (type === "any" && meaning.plainType)) return [];
    return [
      {
        position: positionAt(file, meaning.head.end),
        label: `-> ${oneLine(asShown(type, reading), LONGEST_HINT)}`,
      },
    ];
  });
}
