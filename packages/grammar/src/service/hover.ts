// What to show for a name.
import { textOf } from "../diagnostics.js";
import type { Description } from "./answers.js";
import type { Examination } from "./examination.js";
import type { Mention } from "./name-index.js";
import { aliasesIn, asShown, declarationsOfRule, laidOut, typeOfValue } from "./type-text.js";
import { type Directive, manualTextOf, signatureOf } from "./vocabulary.js";

type Block = Description["code"][number];

const grammarBlock = (text: string): Block => ({ language: "pcgen", text });

async function declarationBlocks(declarations: readonly string[], { reading }: Examination): Promise<Block[]> {
  if (declarations.length === 0) return [];
  return [{ language: "typescript", text: await laidOut(asShown(declarations.join("\n"), reading)) }];
}

/** A name with its type, and then what the aliases in that stand for. */
async function valueBlocks(heading: string, examination: Examination): Promise<Block[]> {
  const { typed, reading } = examination;
  const aliases = await declarationBlocks(typed ? aliasesIn(heading.replace(/^[^:=]*/, ""), typed) : [], examination);
  return [{ language: "typescript", text: asShown(heading, reading) }, ...aliases];
}

export function describeDirective({ usage, doc }: Directive): Description {
  return { code: [grammarBlock(usage)], text: doc };
}

/** Adds to TypeScript's own description, to which labels and state are parameters. */
export async function describeInCode(
  { code: [block], text }: Description,
  mention: Mention | undefined,
  examination: Examination,
): Promise<Description> {
  const { kind, comment } = mention?.meaning ?? {};
  const heading = block?.text.replace(/^\(parameter\)/, (own) =>
    kind === "label" || kind === "state" ? `(${kind})` : own,
  );
  return { code: await valueBlocks(heading ?? "", examination), text: comment || text };
}

export async function describeName({ span, meaning }: Mention, examination: Examination): Promise<Description> {
  const { kind, name, head, callee, comment: text = "" } = meaning;
  if (callee?.kind === "builtin") {
    const { label, documentation } = signatureOf(callee, textOf(span), manualTextOf(callee));
    return { code: [grammarBlock(label)], text: documentation };
  }
  if (kind === "parser") return { code: [grammarBlock(`(parser parameter) ${name}`)], text };
  if (kind === "namespace") return { code: [grammarBlock(`import * as ${name}`)], text };

  const typed = await examination.types();
  if (kind === "rule") {
    const own = declarationsOfRule(meaning, typed);
    // `type A = B` alone says little.
    const named = typed && own && /^type \S+ = [\w$]+(?:\[\]| \| null)?;$/.test(own) ? aliasesIn(own, typed) : [];
    const declarations = await declarationBlocks(own ? [own, ...named] : [], examination);
    return { code: [grammarBlock(head ? textOf(head) : name), ...declarations], text };
  }
  const type = typeOfValue(meaning, typed);
  const heading = `(${kind === "value" ? "parameter" : kind}) ${name}${type ? `: ${type}` : ""}`;
  return { code: await valueBlocks(heading, examination), text };
}
