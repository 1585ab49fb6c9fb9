// What the layout needs to know of a declaration: which words touch, and where a line may end. The syntax tree says
// what each word is. It has no parentheses, but a node's own are the words that come before its start.
import type * as Tree from "../syntax/tree.js";
import type { Word } from "./words.js";

export interface Code {
  readonly kind: "code";
  /** A `type` has no braces around it, unlike a `braced type`. */
  readonly form: "body" | "expression" | "module" | "type" | "braced type";
  readonly word: Word;
}

export interface Brackets {
  readonly kind: "brackets";
  readonly role: "group" | "list" | "count" | "import";
  readonly open: Word;
  /** Commas stand between them. */
  readonly entries: readonly Choice[];
  readonly close: Word;
}

/** A string is a space or a separator. */
export type Part = Word | Code | Brackets | string;

/** Parts that stay together. The first is no string. */
export type Item = readonly Part[];

export interface Sequence {
  readonly kind: "sequence";
  readonly items: readonly Item[];
  readonly action: Code | undefined;
}

export interface Choice {
  readonly kind: "choice";
  readonly alternatives: readonly Sequence[];
}

export type Outline =
  | { readonly kind: "rule" | "directive"; readonly head: Item; readonly body: Choice }
  | { readonly kind: "line"; readonly items: readonly Item[] };

export function typesIn(declaration: Tree.Declaration): Tree.Range[] {
  const own = declaration.kind === "rule" || declaration.kind === "state" || declaration.kind === "options";
  const owners = own ? [declaration, ...(declaration.kind === "rule" ? declaration.parameters : [])] : [];
  return owners.flatMap(({ type }) => type ?? []);
}

const lone = (item: Item): Choice => ({
  kind: "choice",
  alternatives: [{ kind: "sequence", items: [item], action: undefined }],
});

/** Takes the words of a file in order, one declaration at a time. */
export class Outliner {
  /** All the code that has been taken. */
  readonly codes: Code[] = [];
  readonly #words: readonly Word[];
  #next = 0;

  constructor(words: readonly Word[]) {
    this.#words = words;
  }

  take(): Word {
    const word = this.#peek();
    this.#next++;
    return word;
  }

  declaration(declaration: Tree.Declaration): Outline {
    const line = (...items: Item[]): Outline => ({ kind: "line", items });
    switch (declaration.kind) {
      case "rule":
        return { kind: "rule", head: this.#head(declaration), body: this.#choice(declaration.body) };
      case "skip":
      case "word":
        return { kind: "directive", head: [this.take()], body: this.#choice(declaration.expression) };
      case "code":
        return line([this.#code("module")]);
      case "start":
      case "export": {
        const [directive, ...names] = this.#takeUpTo(declaration.end);
        const items = names.map((name, index) => (index < names.length - 1 ? [name, ","] : [name]));
        return line(directive ? [directive] : [], ...items);
      }
      case "state":
        return line([
          ...this.#spaced(declaration.name.end),
          ...this.#type(declaration),
          " = ",
          this.#code("expression"),
        ]);
      case "options":
        return line([this.take(), " ", this.#code("type")]);
      case "input":
        if (!declaration.type) break;
        return line([this.take(), " ", this.take(), " ", this.#code("braced type")]);
      case "test":
        return line(
          this.#spaced(declaration.input.end),
          declaration.value ? [this.take(), " ", this.#code("expression")] : [this.take()],
        );
      case "import": {
        const keyword = this.take();
        const names = this.#brackets("import", () =>
          declaration.names.map(({ local }) => lone(this.#spaced(local.end))),
        );
        return line([keyword, " ", names, " ", ...this.#spaced(declaration.end)]);
      }
    }
    return line(this.#spaced(declaration.end));
  }

  #peek(): Word {
    const word = this.#words[this.#next];
    if (!word) throw new Error("The syntax tree has more in it than the text.");
    return word;
  }

  #takeUpTo(end: number): Word[] {
    const words: Word[] = [];
    while (this.#peek().start < end) words.push(this.take());
    return words;
  }

  #spaced(end: number): Item {
    return this.#takeUpTo(end).flatMap((word, index) => (index > 0 ? [" ", word] : [word]));
  }

  #code(form: Code["form"]): Code {
    const code: Code = { kind: "code", form, word: this.take() };
    this.codes.push(code);
    return code;
  }

  #brackets(role: Brackets["role"], entries: () => Choice[]): Brackets {
    return { kind: "brackets", role, open: this.take(), entries: entries(), close: this.take() };
  }

  #type({ type }: { readonly type: Tree.Range | null }): Item {
    return type ? [" ", this.take(), " ", this.#code("type")] : [];
  }

  #head(rule: Tree.RuleDeclaration): Item {
    const parameter = ({ type }: Tree.Parameter): Choice =>
      lone(type ? [this.take(), this.take(), " ", this.#code("type")] : [this.take()]);
    const name = this.take();
    const limit = rule.displayName ?? rule.type ?? rule.body;
    // An empty list is followed by its closing parenthesis, which no group in the body is.
    const isEmpty = this.#peek().start < limit.start && this.#words[this.#next + 1]?.text === ")";
    const hasList = rule.parameters.length > 0 || (this.#peek().text === "(" && isEmpty);
    return [
      name,
      ...(hasList ? [this.#brackets("list", () => rule.parameters.map(parameter))] : []),
      ...(rule.displayName ? [" ", this.take()] : []),
      ...this.#type(rule),
    ];
  }

  #isInParentheses(node: Tree.Range): boolean {
    return this.#peek().start < node.start;
  }

  #choice(node: Tree.Argument): Choice {
    const alternatives = node.kind === "choice" && !this.#isInParentheses(node) ? node.alternatives : [node];
    return { kind: "choice", alternatives: alternatives.map((one) => this.#sequence(one)) };
  }

  #sequence(node: Tree.Argument): Sequence {
    if (node.kind !== "sequence" || this.#isInParentheses(node)) {
      return { kind: "sequence", items: [this.#parts(node)], action: undefined };
    }
    const items: Part[][] = [];
    for (const item of node.items) {
      const last = items.at(-1);
      if (item.kind === "item") {
        const marks = Array.from({ length: Number(item.picked) + (item.label ? 2 : 0) }, () => this.take());
        items.push([...marks, ...this.#parts(item.expression)]);
      } else if (last) last.push(" ", this.take());
      else items.push([this.take()]);
    }
    return { kind: "sequence", items, action: node.action ? this.#code("body") : undefined };
  }

  #parts(node: Tree.Argument): Item {
    if (this.#isInParentheses(node)) return [this.#brackets("group", () => [this.#choice(node)])];
    switch (node.kind) {
      case "text":
      case "and":
      case "not":
        return [this.take(), ...this.#parts(node.operand)];
      case "optional":
        return [...this.#parts(node.operand), this.take()];
      case "repeat":
        return [...this.#parts(node.operand), this.#peek().text === "|" ? this.#count(node) : this.take()];
      case "predicate":
        return [this.take(), this.#code("body")];
      case "code":
        return [this.#code("expression")];
      case "reference":
        if (node.end === node.name.end) break;
        return [this.take(), this.#brackets("list", () => node.args.map((one) => this.#choice(one)))];
    }
    return [this.take()];
  }

  #count({ min, max, separator }: Tree.RepeatExpression): Brackets {
    const bound = (node: Tree.Argument | null): Item => (node ? this.#parts(node) : []);
    return this.#brackets("count", () => [
      lone(min && min === max ? bound(min) : [...bound(min), this.take(), this.take(), ...bound(max)]),
      ...(separator ? [this.#choice(separator)] : []),
    ]);
  }
}

export type Node = Exclude<Part, string> | Sequence | Choice | Item;

export function firstWordOf(node: Node | string | undefined): Word {
  if (node === undefined || typeof node === "string") throw new Error("This begins with no word.");
  if (!("kind" in node)) return firstWordOf(node[0]);
  switch (node.kind) {
    case "word":
      return node;
    case "code":
      return node.word;
    case "brackets":
      return node.open;
    case "sequence":
      return firstWordOf(node.items[0]);
    case "choice":
      return firstWordOf(node.alternatives[0]);
  }
}
