import { distance } from "fastest-levenshtein";
import { type Details, replaceWith, type Span, textOf } from "../diagnostics.js";

/** The nearest known name, if one is near enough to be meant. Of equals, the first is taken. */
function nearestTo(name: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < limit && edits < Math.max(name.length, candidate.length)) [nearest, limit] = [candidate, edits];
  }
  return nearest;
}

/** A hint with the nearest known name, if there is one. */
export function didYouMean(name: string, known: Iterable<string>): string[] {
  const nearest = nearestTo(name, known);
  return nearest === undefined ? [] : [`Did you mean \`${nearest}\`?`];
}

/** The same for a name that is written at the span, with the fix. */
export function suggestionFor(span: Span, known: Iterable<string>): Details {
  const nearest = nearestTo(textOf(span), known);
  return nearest === undefined ? {} : { hints: didYouMean(nearest, [nearest]), fixes: [replaceWith(span, nearest)] };
}

const INSTEAD: readonly (readonly [names: string, advice: string])[] = [
  ["is_not", "For a run of characters outside a set, write `$[^abc]+`; for a negative lookahead, `!p`."],
  ["is_a", "For a run of characters from a set, write `$[abc]+`."],
  ["lazy defer recursive", "Rules may call each other in any order, so just name the rule."],
  ["just", 'Write the literal itself: `"text"`.'],
  ["some", "Write `p+` or `many1(p)`."],
  ["atomic attempt try", "A choice always backtracks, so just write the parser."],
  ["take_while_m_n", "Write `$satisfy(f)|min..max|`."],
  ["take_till1", "Write `$(!satisfy(f) .)+`."],
  ["fold", "Write `fold_many0(p, init, f)` or `fold_many1(p, init, f)`."],
  ["map_res", "Write `map_opt(p, f)`, where `f` gives `undefined` to fail."],
  ["zero", 'Write `fail("message")`.'],
  ["pipe both", "Label the parts and add an action: `a:p b:q { return f(a, b); }`."],
  ["flatMap flat_map bind", "Label the value and pass it to a rule with a value parameter: `n:p @rule(n)`."],
  ["around", "To watch a parser, build with `--trace` or write `debug(p, name)`."],
  ["failed", "To reword a failure, write `explain(p, message)`."],
];

/** The rules that ABNF, ANTLR, pest, Lark and Ohm have built in, and combinators that only have another name here. */
const SPELLINGS: readonly (readonly [names: string, spelling: string])[] = [
  ["DIGIT ASCII_DIGIT digit", "[0-9]"],
  ["ASCII_NONZERO_DIGIT", "[1-9]"],
  ["HEXDIG HEXDIGIT ASCII_HEX_DIGIT hexDigit", "[0-9A-Fa-f]"],
  ["BIT ASCII_BIN_DIGIT", "[01]"],
  ["ALPHA LETTER ASCII_ALPHA letter", "[A-Za-z]"],
  ["ASCII_ALPHA_LOWER LCASE_LETTER lower", "[a-z]"],
  ["ASCII_ALPHA_UPPER UCASE_LETTER upper", "[A-Z]"],
  ["ASCII_ALPHANUMERIC alnum", "[A-Za-z0-9]"],
  ["VCHAR", "[!-~]"],
  ["SP", '" "'],
  ["HTAB", '"\\t"'],
  ["WSP", "[ \\t]"],
  ["CR", '"\\r"'],
  ["LF", '"\\n"'],
  ["DQUOTE", "'\"'"],
  ["NEWLINE", "line_ending"],
  ["ANY OCTET", "."],
  ["ε epsilon", '""'],
  ["SOI", "sof"],
  ["EOI EOF end", "eof"],
  ["INT", "integer"],
  ["NUMBER SIGNED_NUMBER double", "float"],
  ["CNAME", "identifier"],
  ["ListOf listOf", "sep_by"],
  ["NonemptyListOf nonemptyListOf", "sep_by1"],
  ["optional", "opt"],
];

/** What to write for the unknown name at the span. A slip in one of the grammar's `own` names is the likeliest. */
export function adviceOnUnknown(span: Span, own: readonly string[], builtins: readonly string[]): Details {
  const name = textOf(span);
  const [advice, spelling] = [INSTEAD, SPELLINGS].map(
    (table) => table.find(([names]) => names.split(" ").includes(name))?.[1],
  );
  if (advice) return { hints: [advice] };
  const isSlip = own.some((known) => distance(name.toLowerCase(), known.toLowerCase()) < (name.length > 3 ? 2 : 1));
  if (!spelling || isSlip) return suggestionFor(span, [...own, ...builtins]);
  return { hints: [`Define it, or write \`${spelling}\`.`], fixes: [replaceWith(span, spelling)] };
}
