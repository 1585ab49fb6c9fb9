import { preludeText } from "../assets.generated.js";
import type { InputKind } from "../core/grammar.js";
import type { SourceFile } from "../diagnostics.js";
import { parse } from "../syntax/parser.generated.js";
import type { Declaration, RuleDeclaration } from "../syntax/tree.js";
import type { StateDefinition } from "./unit.js";

export interface Section {
  readonly title: string;
  readonly inputs: readonly string[];
  readonly introduction: string;
}

/** A rule of prelude.peg, whose opening comment explains the tags. */
export interface Builtin {
  readonly kind: "builtin";
  readonly declaration: RuleDeclaration;
  readonly file: SourceFile;
  readonly section: Section;
  readonly doc: string;
  readonly aliases: readonly string[];
  readonly spells: string | undefined;
  readonly inputs: readonly string[];
  readonly isPublic: boolean;
  readonly isPrimitive: boolean;
  readonly isLevel: boolean;
  readonly repeats: boolean;
  readonly callsBack: boolean;
  readonly hasFunction: boolean;
  readonly isMemoized: boolean;
}

export interface Prelude {
  readonly file: SourceFile;
  readonly builtins: readonly Builtin[];
  /** By name and by other spelling. */
  readonly named: ReadonlyMap<string, readonly Builtin[]>;
  readonly states: ReadonlyMap<string, StateDefinition>;
}

let prelude: Prelude | undefined;

export function thePrelude(): Prelude {
  return (prelude ??= readPrelude());
}

export function takes(builtin: Builtin, argumentCount: number): boolean {
  const { length } = builtin.declaration.parameters;
  return builtin.repeats ? argumentCount >= length : argumentCount === length;
}

export function worksOn(builtin: Builtin, input: InputKind): boolean {
  return builtin.inputs.includes(input.kind);
}

/** A grammar uses few of the rules, so each is found by its name in column 1, and parsed only when it is needed. */
function readPrelude(): Prelude {
  const file = { path: "prelude.peg", text: preludeText };
  const builtins: Builtin[] = [];
  const named = new Map<string, Builtin[]>();
  const states = new Map<string, StateDefinition>();
  let section: Section = { title: "", inputs: [], introduction: "" };
  let previous = 0;
  for (const { 0: name, index } of file.text.matchAll(/^%?\w+/gm)) {
    const comments = file.text.slice(previous, index);
    previous = index;
    section = sectionIn(comments) ?? section;
    if (name === "%state") {
      const declaration = declarationAt(file, index, "state");
      states.set(declaration.name.name, { declaration, file, unit: undefined });
      continue;
    }
    const builtin = builtinAt(file, index, section, comments);
    builtins.push(builtin);
    for (const spelling of [name, ...builtin.aliases]) named.set(spelling, [...(named.get(spelling) ?? []), builtin]);
  }
  return { file, builtins, named, states };
}

function declarationAt<Kind extends Declaration["kind"]>(
  file: SourceFile,
  offset: number,
  kind: Kind,
): Extract<Declaration, { kind: Kind }> {
  const declaration = parse(file.text, { startRule: "declaration", offset, partial: true, source: file.path });
  if (declaration.kind !== kind) throw new Error(`The prelude has no ${kind} at offset ${offset}.`);
  return declaration as Extract<Declaration, { kind: Kind }>;
}

function sectionIn(comments: string): Section | undefined {
  const [, title, inputs, lines = ""] = /^\/\/ # (.*) \((.*)\)\n((?:\/\/ .*\n)*)/m.exec(comments) ?? [];
  if (!title || !inputs) return undefined;
  return { title, inputs: inputs.split(" "), introduction: lines.replace(/^\/\/ /gm, "").trim() };
}

function builtinAt(file: SourceFile, offset: number, section: Section, comments: string): Builtin {
  const comment = /\/\*\*([^]*)\*\/\s*$/.exec(comments)?.[1]?.replace(/\n \* ?/g, " ");
  const [doc = "", ...tagged] = (comment ?? "").split(
    / @(?=also|spells|repeats|input|level|callback|function|memoized|internal)/,
  );
  const tags = new Map(tagged.map((text) => text.trim().split(/\s+/)).map(([tag, ...words]) => [tag, words]));
  let declaration: RuleDeclaration | undefined;
  return {
    kind: "builtin",
    get declaration() {
      return (declaration ??= declarationAt(file, offset, "rule"));
    },
    file,
    section,
    doc: doc.trim(),
    aliases: tags.get("also") ?? [],
    spells: tags.get("spells")?.[0],
    inputs: tags.get("input") ?? section.inputs,
    isPublic: comment !== undefined && !tags.has("internal"),
    get isPrimitive() {
      const { body } = this.declaration;
      return body.kind === "reference" && body.name.name === "primitive";
    },
    isLevel: tags.has("level"),
    repeats: tags.has("repeats"),
    callsBack: tags.has("callback"),
    hasFunction: tags.has("function"),
    isMemoized: tags.has("memoized"),
  };
}
