import type { Code } from "../code/code.js";
import { parseCode } from "../code/parse-code.js";
import { rangeOf } from "../code/walk.js";
import type { Grammar } from "../core/grammar.js";
import type { DeclaredType } from "../core/terms.js";
import { Problems, textOf } from "../diagnostics.js";

export const ALIAS_OPENING = "type $ = ";

/** One for each place where the grammar writes a type. */
export function declaredTypesOf({ rules, states, optionTypes, input }: Grammar): DeclaredType[] {
  const typed = [...[...rules.values()].flatMap((rule) => [rule, ...rule.parameters]), ...states];
  const types = [...typed.flatMap(({ declaredType }) => declaredType ?? []), ...optionTypes];
  return [...new Set(input.kind === "tokens" ? [...types, input.type] : types)];
}

/** Parses the type as an alias, so that offsets in the result count from `ALIAS_OPENING`. */
export function parseType(type: DeclaredType, problems: Problems): Code | undefined {
  const text = ALIAS_OPENING + type.text;
  const own = new Problems();
  const alias = parseCode({ file: { path: "", text }, start: 0, end: text.length }, "module", own);
  const report = (range: { start: number; end: number }, message: string): undefined => {
    const written = textOf(type.span).indexOf(type.text);
    const at = (offset: number): number => type.span.start + written + Math.max(0, offset - ALIAS_OPENING.length);
    problems.error(
      "code-syntax",
      written < 0 ? type.span : { ...type.span, start: at(range.start), end: at(range.end) },
      message,
    );
  };
  const [mistake] = own.all;
  const surplus = alias?.tree.type === "Program" ? alias.tree.body[1] : undefined;
  const tooMuch = "Syntax error in a type: it should end here.";
  if (surplus) return report(rangeOf(surplus), tooMuch);
  if (!mistake) return alias;
  return report(mistake.span, /semicolon/.test(mistake.message) ? tooMuch : mistake.message);
}
