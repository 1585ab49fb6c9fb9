// Code that does not parse is often right in itself, but stands in braces that mean something else.
import { type Details, replaceWith, type Span, textOf } from "../diagnostics.js";
import { countSuffix, fromEbnf, looksLikeGrammar } from "../syntax/habits.js";
import type { Code } from "./code.js";

/** The code at `span`, together with the braces around it. */
export function withBraces(span: Span): Span {
  return { ...span, start: span.start - 1, end: span.end + 1 };
}

/** The count of a regular expression, such as `{2,4}`, as pcgen spells it. */
export function countIn(text: string): string | undefined {
  const [, least, comma, most = ""] = /^\s*(?=,?\s*\d)(\d*)\s*(?:(,)\s*(\d*)\s*)?$/.exec(text) ?? [];
  return least === undefined ? undefined : countSuffix(least, comma ? most : least);
}

/** `isExpression` tells whether some text parses as one. */
export function adviceOnBraces(span: Span, form: Code["form"], isExpression: (text: string) => boolean): Details {
  const text = textOf(span);
  const advise = (reason: string, spelling: string): Details => {
    const fix = replaceWith(withBraces(span), spelling);
    return { hints: [`${reason} ${fix.title}.`], fixes: [fix] };
  };
  if (form === "module" || text.trim() === "") return {};
  const isObject = isExpression(`{${text}\n}`);
  if (form === "expression") {
    const returned = /^\s*return\b([^]*?);?\s*$/.exec(text)?.[1];
    if (returned && isExpression(returned)) return advise("A value is one expression.", `{${returned} }`);
    return isObject ? advise("An object needs braces of its own.", `{{${text}}}`) : {};
  }
  const count = countIn(text);
  if (count) return advise("Braces hold code, and a count goes between bars.", count);
  if (isObject) return advise("An action is the body of a function, not an object.", `{ return {${text}}; }`);
  return looksLikeGrammar(text) ? advise("Braces hold code, and do not repeat.", fromEbnf(text, "*")) : {};
}
