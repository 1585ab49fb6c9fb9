// Colours a whole file, its code included, as some editors have no other grammar for it. Each layer paints over those
// before it: the tokens, then the code in them, then the names whose meaning is known.
import { RESERVED_WORDS } from "../code/reserved-words.js";
import { textAt } from "../syntax/ranges.js";
import { codeTokensIn } from "../syntax/tokens.js";
import type { CodeToken, Range, Token } from "../syntax/tree.js";
import type { SemanticToken } from "./answers.js";
import type { Meaning, Snippet } from "./name-index.js";
import { positionAt } from "./positions.js";
import type { Reading } from "./reading.js";

type Colour = Pick<SemanticToken, "type" | "modifiers">;

const colour = (type: Colour["type"], ...modifiers: Colour["modifiers"]): Colour => ({ type, modifiers });

const OF_TOKEN: Partial<Record<Token["kind"], Colour["type"]>> = {
  comment: "comment",
  string: "string",
  class: "regexp",
  regex: "regexp",
  number: "number",
  directive: "keyword",
};

const OF_MEANING: Record<Meaning["kind"], Colour | undefined> = {
  rule: colour("function"),
  builtin: colour("function", "defaultLibrary"),
  label: colour("variable", "readonly"),
  parser: colour("parameter"),
  value: colour("parameter", "readonly"),
  state: colour("variable", "static"),
  namespace: colour("namespace"),
  code: undefined,
};

const OPERATOR = /^(?:[=/*+?&!$@~|.]|->|=>)$/;
/** The words that are keywords in each kind of declaration. */
const KEYWORDS: Record<string, RegExp> = {
  import: /^(?:import|from|as)$/,
  input: /^(?:text|bytes|tokens)$/,
  test: /^fails$/,
  export: /./,
};

export function semanticTokensOf({ file, index, tokens }: Reading): SemanticToken[] {
  const { text } = file;
  const colours = new Array<Colour | undefined>(text.length);
  const paint = ({ start, end }: Range, paint: Colour | undefined): void => void colours.fill(paint, start, end);
  const isOwn = ({ span }: Pick<Snippet, "span">): boolean => span.file === file;
  const directives = index.declarations.filter((one) => isOwn(one) && one.kind in KEYWORDS);

  for (const token of tokens) {
    const written = textAt(text, token);
    const isKeyword =
      token.kind === "name" &&
      directives.some(
        ({ span, kind }) => span.start <= token.start && token.end <= span.end && KEYWORDS[kind]?.test(written),
      );
    const type = isKeyword
      ? "keyword"
      : token.kind === "sign" && OPERATOR.test(written)
        ? "operator"
        : OF_TOKEN[token.kind];
    paint(token, type && colour(type));
  }
  for (const { span, form } of index.snippets.filter(isOwn)) {
    paint(span, undefined);
    for (const token of codeTokensIn(text, span)) paint(token, colourInCode(token, text, form));
  }
  for (const { span, meaning, form, isDefinition } of index.mentions.filter(isOwn)) {
    const known = form === "type" ? colour("type") : OF_MEANING[meaning.kind];
    if (known) paint(span, colour(known.type, ...known.modifiers, ...(isDefinition ? (["declaration"] as const) : [])));
  }

  const found: SemanticToken[] = [];
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const current = colours[start];
    if (!current || text[start] === "\n") continue;
    while (colours[end] === current && text[end] !== "\n") end++;
    found.push({ ...positionAt(file, start), length: end - start, ...current });
  }
  return found;
}

function colourInCode(token: CodeToken, text: string, form: Snippet["form"]): Colour | undefined {
  const type = OF_TOKEN[token.kind];
  if (type) return colour(type);
  const isProperty = text[token.start - 1] === "." || /^\??:/.test(text.slice(token.end, token.end + 2));
  if (isProperty) return undefined;
  if (form === "type") return colour("type");
  return RESERVED_WORDS.has(textAt(text, token)) ? colour("keyword") : undefined;
}
