// The inferred types, as a reader is shown them.
import type { Grammar } from "../core/grammar.js";
import type { Span } from "../diagnostics.js";
import { formatScript } from "../output/plain-prettier.js";
import { pascalCase } from "../types/alias-names.js";
import type { Alias, Typing } from "../types/typing.js";

const WIDTH = 92;

const nameOf = (alias: Alias): string => alias.name.replace(/<.*/s, "");
const declarationOf = ({ name, type }: Alias): string => `type ${name} = ${type};`;

export async function formatTypes(text: string): Promise<string> {
  return (await formatScript(text, { printWidth: WIDTH })).trimEnd();
}

/** What declares the type of the rule whose name is at `span`. One with parameters may have no single type. */
export function declarationsFor(span: Span, grammar: Grammar, typing: Typing): string | undefined {
  const rules = [...grammar.rules.values()].filter(
    ({ origin, hasValue }) =>
      hasValue &&
      origin.kind === "user" &&
      origin.span.start === span.start &&
      origin.span.file.path === span.file.path,
  );
  const [first] = rules;
  if (!first) return undefined;
  const name = pascalCase(first.origin.name);
  const exporter = rules.find(({ origin }) => origin.exportsType);
  const types = new Set((exporter ? [exporter] : rules).map((rule) => typing.rules.get(rule.name)));
  const [type] = types.size === 1 ? types : [];
  const own = typing.aliases.find((alias) => (exporter ? alias.name === type : alias.name.startsWith(`${name}<`)));
  const shown = new Set(own ? [own] : type === undefined ? [] : [{ name, type, exported: false }]);
  // Those that are not exported belong to no rule, so they are shown where they are mentioned.
  const helpers = typing.aliases.filter((alias) => !alias.exported && !alias.name.includes("<"));
  for (const alias of shown) {
    const words = new Set(alias.type.match(/[\p{ID_Continue}$]+/gu));
    for (const helper of helpers) if (words.has(nameOf(helper))) shown.add(helper);
  }
  return shown.size > 0 ? [...shown].map(declarationOf).join("\n") : undefined;
}
