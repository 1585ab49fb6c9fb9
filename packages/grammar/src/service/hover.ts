// What to show for a name outside code.
import { textOf } from "../diagnostics.js";
import type { Description } from "./answers.js";
import type { Examination } from "./examination.js";
import type { Mention } from "./name-index.js";
import { aliasesIn, declarationsOfRule, laidOut, typeOfValue, withoutPending } from "./type-text.js";
import { type Directive, manualTextOf, signatureOf } from "./vocabulary.js";

type Block = Description["code"][number];

const grammarBlock = (text: string): Block => ({ language: "pcgen", text });

export async function typeBlocks(declarations: readonly string[]): Promise<Block[]> {
  return declarations.length > 0 ? [{ language: "typescript", text: await laidOut(declarations.join("\n")) }] : [];
}

export function describeDirective({ usage, doc }: Directive): Description {
  return { code: [grammarBlock(usage)], text: doc };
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
    const own = typed && declarationsOfRule(meaning, typed);
    // `type A = B` alone says little.
    const named = typed && own && /^type \S+ = [\w$]+(?:\[\]| \| null)?;$/.test(own) ? aliasesIn(own, typed) : [];
    return {
      code: [grammarBlock(head ? textOf(head) : name), ...(await typeBlocks(own ? [own, ...named] : []))],
      text,
    };
  }
  const type = typeOfValue(meaning, typed);
  const heading = `(${kind === "value" ? "parameter" : kind}) ${name}${type ? `: ${withoutPending(type)}` : ""}`;
  const aliases = await typeBlocks(typed && type ? aliasesIn(type, typed) : []);
  return { code: [{ language: "typescript", text: heading }, ...aliases], text };
}
