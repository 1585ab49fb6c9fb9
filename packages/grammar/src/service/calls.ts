// Which call the cursor is in. It goes by tokens, since a call that is being typed has no tree of its own.
import { type Callee, calleesNamed } from "../resolve/lookup.js";
import { textAt } from "../syntax/ranges.js";
import type { SignatureHelp } from "./answers.js";
import type { Reading } from "./reading.js";
import { manualTextOf, signatureOf } from "./vocabulary.js";

export interface Surroundings {
  /** The innermost call of a rule or built-in, and which argument of it the cursor is in. */
  readonly call?: { readonly name: string; readonly callees: readonly Callee[]; readonly argument: number } | undefined;
  /** Whether the cursor is at a count, as in `a|n|`. */
  readonly isAtCount: boolean;
}

interface Bracket {
  readonly sign: string;
  /** The name that touches an opening parenthesis. */
  readonly name?: string | undefined;
  commas: number;
}

export function surroundingsOf({ file, index, tokens, resolved }: Reading, offset: number): Surroundings {
  const starts = [...index.declarations.map(({ span }) => span), ...index.mistakes];
  const from = Math.max(
    0,
    ...starts.filter((span) => span.file === file && span.start <= offset).map(({ start }) => start),
  );
  const open: Bracket[] = [];
  for (const [place, token] of tokens.entries()) {
    if (token.kind !== "sign" || token.start < from || token.end > offset) continue;
    const [sign, before, inner] = [textAt(file.text, token), tokens[place - 1], open.at(-1)];
    const isCall = before?.kind === "name" && before.end === token.start && before.start !== from;
    if (sign === "(") open.push({ sign, name: isCall ? textAt(file.text, before) : undefined, commas: 0 });
    else if (sign === ")" || (sign === "|" && inner?.sign === "|")) open.pop();
    else if (sign === "|") open.push({ sign, commas: 0 });
    else if (sign === "," && inner) inner.commas++;
  }
  const isAtCount = open.at(-1)?.sign === "|" && open.at(-1)?.commas === 0;
  const { name, commas: argument = 0 } = open.findLast((bracket) => bracket.name !== undefined) ?? {};
  if (name === undefined || !("root" in resolved)) return { isAtCount };
  const own = index.declarations.find(({ span }) => span.file === file && span.start === from)?.meaning?.callee;
  const home = { file, unit: resolved.root, definition: own?.kind === "rule" ? own : undefined };
  const callees = calleesNamed(name, home).filter(({ declaration }) => declaration.parameters.length > 0);
  return { isAtCount, call: { name, callees, argument } };
}

/** The first that has such an argument. */
export function calleeFor({ callees, argument }: NonNullable<Surroundings["call"]>): Callee | undefined {
  const hasRoom = (callee: Callee): boolean =>
    argument < callee.declaration.parameters.length || (callee.kind === "builtin" && callee.repeats);
  return callees.find(hasRoom) ?? callees[0];
}

export function signatureHelpAt(reading: Reading, offset: number): SignatureHelp | undefined {
  const { call } = surroundingsOf(reading, offset);
  const active = call && calleeFor(call);
  if (!call || !active) return undefined;
  const docOf = (callee: Callee): string =>
    callee.kind === "builtin"
      ? manualTextOf(callee)
      : (reading.index.mentions.find(({ meaning }) => meaning.callee === callee)?.meaning.comment ?? "");
  const last = active.declaration.parameters.length - 1;
  return {
    signatures: call.callees.map((callee) => signatureOf(callee, call.name, docOf(callee))),
    activeSignature: call.callees.indexOf(active),
    activeParameter: active.kind === "builtin" && active.repeats ? Math.min(call.argument, last) : call.argument,
  };
}
