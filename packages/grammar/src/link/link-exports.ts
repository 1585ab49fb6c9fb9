import type { ExportDefaultDeclaration, ExportNamedDeclaration, Statement } from "@babel/types";
import type { Code, Edit, Reference } from "../code/code.js";
import { nameOf, removeStatement, sourceOf, topLevelOf } from "../code/statements.js";
import { rangeOf } from "../code/walk.js";
import type { Problems } from "../diagnostics.js";
import { spanIn, type Binding, type Bindings } from "./bindings.js";

interface Range {
  readonly start: number;
  readonly end: number;
}

/**
 * The edits to each export statement, by which what was renamed is still exported under its own name. Where files
 * export the same name, the one nearest to the main grammar keeps it.
 */
export function linkExports(
  bindings: Bindings,
  names: ReadonlyMap<Binding, string>,
  generated: ReadonlySet<string>,
  problems: Problems,
): { edits: Map<Statement, Edit[]>; exported: Set<string> } {
  const linker = new ExportLinker(bindings, names, generated, problems);
  const edits = new Map<Statement, Edit[]>();
  for (const block of bindings.blocks.toReversed()) {
    for (const { statement, declarations } of topLevelOf(block)) {
      if (statement.type === "ExportDefaultDeclaration") edits.set(statement, linker.linkDefault(block, statement));
      if (statement.type !== "ExportNamedDeclaration") continue;
      edits.set(
        statement,
        statement.declaration
          ? linker.linkDeclaration(block, statement, declarations)
          : linker.linkList(block, statement),
      );
    }
  }
  return { edits, exported: linker.exported };
}

class ExportLinker {
  readonly #bindings: Bindings;
  readonly #names: ReadonlyMap<Binding, string>;
  readonly #generated: ReadonlySet<string>;
  readonly #problems: Problems;
  /** For each exported name, the binding or statement that has it. */
  readonly #owners = new Map<string, object>();

  constructor(
    bindings: Bindings,
    names: ReadonlyMap<Binding, string>,
    generated: ReadonlySet<string>,
    problems: Problems,
  ) {
    this.#generated = generated;
    this.#bindings = bindings;
    this.#names = names;
    this.#problems = problems;
  }

  get exported(): Set<string> {
    return new Set(this.#owners.keys());
  }

  linkDeclaration(block: Code, statement: ExportNamedDeclaration, declarations: readonly Reference[]): Edit[] {
    const specifiers: string[] = [];
    let unchanged = true;
    for (const reference of declarations) {
      const { name } = reference;
      const binding = this.#bindings.findAny(block.span.file, name);
      const local = (binding && this.#names.get(binding)) ?? name;
      const claim = this.#claim(name, binding ?? statement, block, reference);
      unchanged &&= local === name && claim !== "lost";
      if (claim === "first") specifiers.push(`${binding?.hasValue ? "" : "type "}${local} as ${name}`);
    }
    if (unchanged) return [];
    // The list goes first, where it cannot come between a function's overloads.
    const list = specifiers.length > 0 ? `export { ${specifiers.join(", ")} };\n` : "";
    return [{ ...keywordsOf(statement), text: list }];
  }

  linkList(block: Code, statement: ExportNamedDeclaration): Edit[] {
    const written = statement.specifiers.map((specifier) => sourceOf(specifier, block.text));
    const linked = statement.specifiers.flatMap((specifier) => {
      const original = specifier.type === "ExportSpecifier" && !statement.source ? specifier.local.name : undefined;
      const binding = original === undefined ? undefined : this.#bindings.findAny(block.span.file, original);
      const claim = this.#claim(nameOf(specifier.exported), binding ?? statement, block, rangeOf(specifier.exported));
      if (claim !== "first") return [];
      const local = binding && this.#names.get(binding);
      if (local === undefined || local === original) return [sourceOf(specifier, block.text)];
      const kind = "exportKind" in specifier && specifier.exportKind === "type" ? "type " : "";
      return [`${kind}${local} as ${sourceOf(specifier.exported, block.text)}`];
    });
    if (linked.join() === written.join()) return [];
    if (linked.length === 0) return [removeStatement(statement, block.text)];
    const ranges = statement.specifiers.map(rangeOf);
    return [{ start: ranges[0]?.start ?? 0, end: ranges.at(-1)?.end ?? 0, text: linked.join(", ") }];
  }

  linkDefault(block: Code, statement: ExportDefaultDeclaration): Edit[] {
    if (this.#claim("default", block, block, keywordsOf(statement)) !== "lost") return [];
    const { declaration } = statement;
    const isNamed = /Declar/.test(declaration.type) && "id" in declaration && declaration.id;
    if (isNamed) return [{ ...keywordsOf(statement), text: "" }];
    const { start, end } = rangeOf(statement);
    const keywords = /^export\s+default\s*/.exec(block.text.slice(start, end))?.[0] ?? "";
    const last = block.text[end - 1] === ";" ? end - 1 : end;
    return [
      { start, end: start + keywords.length, text: "void (" },
      { start: last, end, text: ");" },
    ];
  }

  #claim(name: string, owner: object, block: Code, place: Range): "first" | "again" | "lost" {
    if (this.#generated.has(name)) {
      this.#problems.error(
        "reserved-name",
        spanIn(block, place),
        `Module code cannot export \`${name}\`: the parser exports its own.`,
        {
          hints: ["Give it another name, or leave out `export`."],
        },
      );
    }
    const earlier = this.#owners.get(name);
    if (earlier) return earlier === owner ? "again" : "lost";
    this.#owners.set(name, owner);
    return "first";
  }
}

/** From `export` up to the declaration. */
function keywordsOf(statement: ExportNamedDeclaration | ExportDefaultDeclaration): Range {
  return { start: rangeOf(statement).start, end: rangeOf(statement.declaration ?? statement).start };
}
