// What may be written at a place outside code.
import { textOf } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { isSameFile } from "../paths/relative.js";
import { PEGGY_EXTENSION } from "../peggy/units.js";
import { parameterOf } from "../resolve/lookup.js";
import { thePrelude, worksOn } from "../resolve/prelude.js";
import { textAt, touches } from "../syntax/ranges.js";
import type { Range, Token } from "../syntax/tree.js";
import type { Completion, Completions } from "./answers.js";
import { calleeFor, surroundingsOf } from "./calls.js";
import type { Meaning } from "./name-index.js";
import { rangeIn } from "./positions.js";
import type { Reading } from "./reading.js";
import { oneLine } from "./structure.js";
import { DIRECTIVES, manualTextOf, signatureOf } from "./vocabulary.js";
import type { Workspace } from "./workspace.js";

const RANK = { local: "0", own: "1", builtin: "2", otherSpelling: "3" };

/** From the start of the word that is being typed to the cursor. */
export function wordBefore(text: string, offset: number): Range {
  const word = /(?<=([\p{ID_Continue}]*))/uy;
  word.lastIndex = offset;
  return { start: offset - (word.exec(text)?.[1]?.length ?? 0), end: offset };
}

export function completionsAt(reading: Reading, offset: number, workspace: Workspace, trigger?: string): Completions {
  const { file, tokens, dialect } = reading;
  const answer = (range: Range, items: Completion[]): Completions => ({ range: rangeIn(file, range), items });
  const word = wordBefore(file.text, offset);
  const before = tokens
    .filter(({ kind, end }) => kind !== "comment" && end <= word.start)
    .map((one) => textAt(file.text, one));
  const token = tokens.find(({ start, end }) => start < offset && offset <= end);

  if (token?.kind === "directive")
    return answer({ start: token.start, end: offset }, dialect === "pcgen" ? directives() : []);
  // The names in an import are between braces, and so are one token.
  if (token?.kind === "code")
    return answer(word, offset < token.end ? (inImport(reading, offset) ?? []) : inExpression(reading, word));
  if (token && isInside(token, file.text, offset)) {
    const lead = tokens[tokens.indexOf(token) - 1];
    const isPath = token.kind === "string" && lead !== undefined && isPathAfter(lead, reading);
    return answer({ start: token.start + 1, end: offset }, isPath ? pathsFrom(reading, workspace) : []);
  }
  // A dot is mostly the parser of any character.
  if (trigger === ".") return answer(word, afterDot(reading, word) ?? []);
  const items = afterDirective(reading, before) ?? afterDot(reading, word);
  return answer(word, items ?? inExpression(reading, word));
}

/** Whether the cursor is within a comment, string or the like. One that is not closed reaches to its line's end. */
function isInside(token: Token, text: string, offset: number): boolean {
  if (token.kind === "name" || token.kind === "sign") return false;
  return offset < token.end || token.kind === "number" || /^(?:\/\/.*|(["'])(?:(?!\1).)*)$/.test(textAt(text, token));
}

function isPathAfter(lead: Token, { file, tokens }: Reading): boolean {
  const [earlier, last] = [tokens[tokens.indexOf(lead) - 1], textAt(file.text, lead)];
  const lineStart = file.text.lastIndexOf("\n", earlier?.start ?? 0) + 1;
  return last === "%extends" || (last === "from" && /^\s*import\b/.test(file.text.slice(lineStart, lead.start)));
}

function directives(): Completion[] {
  return [...DIRECTIVES].map(([label, { usage, doc }]) => ({
    label,
    kind: "keyword",
    rank: RANK.builtin,
    detail: usage.split("\n")[0],
    documentation: doc,
  }));
}

function pathsFrom({ file, dialect }: Reading, workspace: Workspace): Completion[] {
  return workspace.grammarFiles
    .filter((other) => !isSameFile(other, file.path) && PEGGY_EXTENSION.test(other) === (dialect === "peggy"))
    .map((other) => path.relative(path.dirname(file.path), other).replaceAll(path.sep, "/"))
    .map((relative) => ({
      label: relative.startsWith("../") ? relative : `./${relative}`,
      kind: "file",
      rank: RANK.own,
    }));
}

function itemOf([label, meaning]: readonly [string, Meaning]): Completion {
  const { kind, head, comment, reach } = meaning;
  return {
    label,
    kind: kind === "rule" || kind === "parser" ? "function" : kind === "namespace" ? "module" : "variable",
    rank: reach ? RANK.local : RANK.own,
    detail: head ? oneLine(textOf(head)) : kind,
    documentation: comment || undefined,
  };
}

function inImport({ file, index }: Reading, offset: number): Completion[] | undefined {
  const found = index.declarations.find(
    ({ span, kind }) => kind === "import" && span.file === file && touches(span, offset),
  );
  if (!found) return undefined;
  const link = index.links.find(({ span }) => span.file === file && span.end === found.span.end);
  return [...(link?.rules ?? [])].map(itemOf);
}

/** `before` are the tokens before the word. Gives nothing unless they end in a directive, and perhaps a list of names. */
function afterDirective({ index }: Reading, before: readonly string[]): Completion[] | undefined {
  let last = before.length - 1;
  while (before[last] === "," && /^(?:%start|%export|,)$/.test(before[last - 2] ?? "")) last -= 2;
  const takes = before.at(-3) === "%test" ? ["fails"] : DIRECTIVES.get(before[last] ?? "")?.takes;
  if (takes !== "rules") return takes?.map((label) => ({ label, kind: "keyword", rank: RANK.own }));
  return index.globals.filter(([, { callee }]) => callee?.declaration.parameters.length === 0).map(itemOf);
}

/** The rules of a grammar that a Peggy grammar imports as a whole. */
function afterDot({ file, index, dialect }: Reading, word: Range): Completion[] | undefined {
  if (dialect !== "peggy" || file.text[word.start - 1] !== ".") return undefined;
  const name = textAt(file.text, wordBefore(file.text, word.start - 1));
  const definition = index.globals.find(([own, { kind }]) => own === name && kind === "namespace")?.[1].definition;
  const link = definition && index.links.find(({ span }) => span.file === file && span.start > definition.start);
  return link && [...link.rules].map(itemOf);
}

function inExpression(reading: Reading, word: Range): Completion[] {
  const { file, index, resolved } = reading;
  const { call, isAtCount } = surroundingsOf(reading, word.start);
  const callee = call && calleeFor(call);
  const wanted = isAtCount ? "value" : callee ? parameterOf(callee, call.argument).kind : "parser";
  const kinds: Meaning["kind"][] =
    wanted === "parser"
      ? ["rule", "parser", "namespace"]
      : wanted === "state"
        ? ["state"]
        : ["label", "value", "state"];

  // What is being typed at the end of a rule is not part of it yet.
  const lastEnd = reading.tokens.findLast(({ end }) => end <= word.start)?.end ?? 0;
  const locals = [
    ...index.localsAt(file, lastEnd).filter(({ kind }) => kind !== "label"),
    ...index.localsAt(file, word.start),
  ];
  const named = new Map(
    [...index.globals, ...locals.map((local) => [local.name, local] as const)].filter(([, { kind }]) =>
      kinds.includes(kind),
    ),
  );
  const items = [...named].map(itemOf);
  if (wanted !== "parser" || !("root" in resolved)) return items;

  const builtins = [...thePrelude().named].flatMap(([label, all]): Completion[] => {
    const usable = all.filter((builtin) => builtin.isPublic && worksOn(builtin, resolved.input));
    const [first] = usable;
    if (!first || named.has(label)) return [];
    const isOther = first.spells !== undefined || first.aliases.includes(label);
    const detail = usable.map((builtin) => signatureOf(builtin, label, "").label).join(", ");
    return [
      {
        label,
        kind: "function",
        rank: isOther ? RANK.otherSpelling : RANK.builtin,
        detail,
        documentation: manualTextOf(first),
      },
    ];
  });
  const rule = index.declarations.find(({ span }) => span.file === file && touches(span, lastEnd))?.meaning;
  const replaced = rule?.replaces ? [{ ...itemOf(["super", rule.replaces]), rank: RANK.local }] : [];
  const startsLine = word.start === 0 || file.text[word.start - 1] === "\n";
  return [...items, ...replaced, ...builtins, ...(startsLine && word.start === word.end ? directives() : [])];
}
