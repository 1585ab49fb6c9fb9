// What there is to say of the built-ins and the directives.
import type { Callee } from "../resolve/lookup.js";
import type { Builtin } from "../resolve/prelude.js";
import { textAt } from "../syntax/ranges.js";
import type { Declaration } from "../syntax/tree.js";
import type { Signature } from "./answers.js";

export interface Directive {
  readonly usage: string;
  readonly doc: string;
  /** The words that may follow it, or `rules` for the names of rules. */
  readonly takes?: readonly string[] | "rules";
}

const DIRECTIVE_TABLE: Record<Exclude<Declaration["kind"], "rule" | "code" | "import">, Directive> = {
  start: {
    usage: "%start a, b",
    doc: "The rules that a caller may start from. The first is the default.",
    takes: "rules",
  },
  skip: { usage: "%skip e", doc: "What is skipped between tokens, such as spaces and comments." },
  word: {
    usage: "%word e",
    doc: "What a word is. A literal that is one becomes a keyword, and cannot run into the next.",
  },
  state: {
    usage: "%state name -> Type = { initial }",
    doc: "A variable that code can read, and whose changes backtracking undoes. The type may be left out.",
    takes: [],
  },
  options: {
    usage: "%options { name?: Type }",
    doc: "The type of the caller's own options, which code reads as `options`.",
    takes: [],
  },
  input: {
    usage: "%input bytes\n%input tokens { Type }",
    doc: "What the parser reads, if not text.",
    takes: ["bytes", "tokens", "text"],
  },
  stream: {
    usage: "%stream name",
    doc: "Also exports `parseStream`, which gives each match of the rule as input arrives.",
    takes: "rules",
  },
  budget: {
    usage: "%budget 200",
    doc: "How many steps a parse may take for each character of input. Past that, it ends with an error.",
    takes: [],
  },
  export: {
    usage: "%export repair, complete",
    doc: "Further exports. `repair` gives a value for input with mistakes, and `complete` what may stand at a cursor.",
    takes: ["repair", "complete"],
  },
  test: {
    usage: '%test name "input" => { value }\n%test name "input" fails',
    doc: "An example for `pcgen test`. It does not reach the output.",
    takes: "rules",
  },
  extends: {
    usage: '%extends "./base.peg"',
    doc: "Starts from another grammar. A rule here replaces that one's, which it can call as `super`.",
    takes: [],
  },
};

/** By name, with the `%`. */
export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries(DIRECTIVE_TABLE).map(([name, directive]) => [`%${name}`, directive]),
);

/** Links in it lead to other pages of the manual, which an editor cannot follow. */
export function manualTextOf({ doc }: Builtin): string {
  return (/^`[^`]*`$/.test(doc) ? `The same as ${doc}.` : doc).replace(
    /\[([^\]]*)\]\([\w-]*(?:\.md)?(?:#[\w-]*)?\)/g,
    "$1",
  );
}

/** As it is called by `name`, with the types of its value parameters. */
export function signatureOf(callee: Callee, name: string, documentation: string): Signature {
  const written = callee.declaration.parameters.map(({ name, type }) =>
    type ? `${name.name}: ${textAt(callee.file.text, type)}` : name.name,
  );
  let start = name.length + 1;
  const parameters = written.map(({ length }) => {
    start += length + ", ".length;
    return [start - length - ", ".length, start - ", ".length] as const;
  });
  if (callee.kind === "builtin" && callee.repeats) written.push("…");
  return { label: written.length > 0 ? `${name}(${written.join(", ")})` : name, parameters, documentation };
}
