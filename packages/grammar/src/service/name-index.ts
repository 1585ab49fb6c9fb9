// Every name in a grammar and in the files that it reads, with what it means. Both dialects fill one of these, so the
// features that read it need not tell them apart. It needs no types, and has what is known of a rule with mistakes too.
import type { Code } from "../code/code.js";
import { type SourceFile, type Span, textOf } from "../diagnostics.js";
import type { Callee } from "../resolve/lookup.js";
import { textAt, touches } from "../syntax/ranges.js";
import { spanIn } from "../syntax/read-syntax.js";
import { codeTokensIn } from "../syntax/tokens.js";
import type { Range } from "../syntax/tree.js";

export interface Meaning {
  /** `parser` and `value` are parameters. `code` is declared in module code, and a `namespace` by a Peggy import. */
  readonly kind: "rule" | "builtin" | "label" | "parser" | "value" | "state" | "code" | "namespace";
  readonly name: string;
  /** The name where it is defined. A built-in has none. */
  readonly definition?: Span | undefined;
  /** A rule or state variable up to its `=`, or a parameter with its type. */
  readonly head?: Span | undefined;
  readonly declaredType?: Span | undefined;
  /** The type of a Peggy rule or label, which takes no inference. */
  readonly plainType?: (() => string) | undefined;
  readonly comment?: string | undefined;
  readonly callee?: Callee | undefined;
  /** The rule of a base grammar that this one takes the place of. */
  readonly replaces?: Meaning | undefined;
  /** Where a label or a parameter can be used. */
  readonly reach?: Range | undefined;
}

export interface Mention {
  readonly span: Span;
  readonly meaning: Meaning;
  readonly isDefinition: boolean;
  /**
   * A `shorthand` names a property too, as in `{ name }`. A `type` names a rule by the type that is exported for it.
   * A `guess` is in code that does not parse.
   */
  readonly form?: "shorthand" | "type" | "guess" | undefined;
}

/** TypeScript or JavaScript in a grammar. */
export interface Snippet {
  readonly span: Span;
  readonly form: Code["form"] | "type";
  /** The labels, parameters and state that it sees. A later one hides an earlier one. */
  readonly values: readonly Meaning[];
}

export interface Declared {
  readonly span: Span;
  /** `rule`, `code`, `import`, or the name of a directive. */
  readonly kind: string;
  readonly meaning?: Meaning | undefined;
}

/** The path in an import or in `%extends`. */
export interface Link {
  readonly span: Span;
  readonly target: SourceFile;
  /** The rules that can be imported from there. */
  readonly rules: ReadonlyMap<string, Meaning>;
}

/** What the names in a grammar's code mean, where they are no label, parameter or state. */
export interface TopLevel {
  readonly code: Map<string, Meaning>;
  /** Each rule, by the name of its type. */
  readonly types: Map<string, Meaning>;
}

export class NameIndex {
  readonly mentions: Mention[] = [];
  readonly snippets: Snippet[] = [];
  readonly declarations: Declared[] = [];
  readonly links: Link[] = [];
  /** The stretches with a syntax error, which may hold mentions that are missing here. */
  readonly mistakes: Span[] = [];
  /** The rules, state and namespaces that the grammar's own file can name, by those names. */
  readonly globals: [name: string, meaning: Meaning][] = [];

  mentionAt(file: SourceFile, offset: number): Mention | undefined {
    return this.mentions.findLast(({ span }) => span.file === file && touches(span, offset));
  }

  snippetAt(file: SourceFile, offset: number): Snippet | undefined {
    return this.snippets.find(({ span }) => span.file === file && touches(span, offset));
  }

  /** The labels and parameters that can be used at the offset. */
  localsAt(file: SourceFile, offset: number): Meaning[] {
    return this.mentions
      .filter(
        ({ span, isDefinition, meaning: { reach } }) =>
          isDefinition && span.file === file && reach && touches(reach, offset),
      )
      .map(({ meaning }) => meaning);
  }

  define(meaning: Meaning & { readonly definition: Span }): Meaning {
    this.mentions.push({ span: meaning.definition, meaning, isDefinition: true });
    return meaning;
  }

  mention(span: Span, meaning: Meaning | undefined, form?: Mention["form"]): void {
    if (meaning) this.mentions.push({ span, meaning, isDefinition: false, form });
  }

  /** Adds the code with the names in it. `code` is missing if it does not parse; `shift` is where its text begins. */
  addSnippet(snippet: Snippet, code: Code | undefined, top: TopLevel, shift = 0): void {
    const { span, values } = snippet;
    const valueNamed = (name: string): Meaning | undefined =>
      values.findLast((value) => value.name === name) ?? top.code.get(name);
    this.snippets.push(snippet);
    if (!code || code.isUnfinished) {
      for (const name of namesIn(span)) this.mention(name, valueNamed(textOf(name)), "guess");
      return;
    }
    for (const { name, start, end, isType, isShorthand, declares } of code.references) {
      if (declares) continue;
      const at = spanIn(span.file, { start: span.start + start - shift, end: span.start + end - shift });
      if (!isType) this.mention(at, valueNamed(name), isShorthand ? "shorthand" : undefined);
      else if (top.code.has(name)) this.mention(at, top.code.get(name));
      else this.mention(at, top.types.get(name), "type");
    }
  }

  /** Defines what blocks of module code declare. */
  topLevelOf(blocks: readonly Code[]): TopLevel {
    const code = new Map<string, Meaning>();
    for (const { span, references } of blocks) {
      for (const { name, start, end } of references.filter(({ declares }) => declares)) {
        const definition = spanIn(span.file, { start: span.start + start, end: span.start + end });
        if (code.has(name)) this.mention(definition, code.get(name));
        else code.set(name, this.define({ kind: "code", name, definition }));
      }
    }
    return { code, types: new Map() };
  }
}

/** From the start of a declaration to just before its `=`, which is looked for from `last` on. */
export function headOf(file: SourceFile, { start }: Range, last: Range): Span {
  const upToSign = textAt(file.text, { start, end: Math.max(file.text.indexOf("=", last.end), last.end) });
  return { file, start, end: start + upToSign.trimEnd().length };
}

/** The names in code, but for those of properties after a dot. */
function namesIn(span: Span): Span[] {
  const { text } = span.file;
  const isProperty = (start: number): boolean => text[start - 1] === "." && text[start - 2] !== ".";
  return codeTokensIn(text, span)
    .filter(({ kind, start }) => kind === "name" && !isProperty(start))
    .map((token) => spanIn(span.file, token));
}
