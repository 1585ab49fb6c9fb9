// Turns the imports and exports of a module's JavaScript into `require` and `exports`, in forms in which Node finds the
// names for an `import` of the file.
import type { ExportDefaultDeclaration, ExportNamedDeclaration, ImportDeclaration, Node } from "@babel/types";
import { type Edit, type Reference, replaceReference } from "../code/code.js";
import { nameOf, topLevelOf } from "../code/statements.js";
import { rangeOf } from "../code/walk.js";
import { UniqueNames } from "../core/unique-names.js";
import { assign, call, constant, literal, members, name, run } from "../js/build.js";
import { declaredBy } from "../js/item-names.js";
import type { Item } from "../js/module.js";
import { js } from "../js/template.js";
import { quote } from "../js/text.js";
import type { Statement } from "../js/tree.js";
import type { UserCode } from "../js/user-code.js";

export interface CommonJsModule {
  readonly items: readonly Item[];
  /** What stands for each name that the module code imports. It is read at each use, as an import is. */
  readonly imported: ReadonlyMap<string, string>;
}

/** With `isMarked`, a compiled `import parser from` gets the default export, and otherwise the whole module. */
export function toCommonJs(items: readonly Item[], isMarked: boolean): CommonJsModule {
  const linker = new Linker();
  for (const item of items) if (item.kind === "module code") linker.noteImports(item.code);

  const exported = (as: string, local: string): Statement => assign(name(`exports.${as}`), name(local));
  const opening = [
    run(literal("use strict")),
    ...(isMarked ? [run(js`Object.defineProperty(exports, "__esModule", { value: true })`)] : []),
    // Functions are there from the start, for a module that this one requires and that requires it.
    ...items.flatMap((item) => (item.kind === "function" && item.isExported ? exported(item.name, item.name) : [])),
  ];
  const listed = items.flatMap((item) => (item.kind === "exports" ? item.names : []));
  const rest = items.flatMap((item): Item[] => {
    if (item.kind === "exports") return [];
    if (item.kind === "module code") return [{ ...item, code: linker.link(item.code) }];
    const declared = declaredBy(item);
    const body = listed.filter((one) => declared.includes(one.name)).map((one) => exported(one.as, one.name));
    const exports: Item[] = body.length > 0 ? [{ kind: "statements", body }] : [];
    if (item.kind !== "import") return [{ ...item, isExported: false }, ...exports];
    const variable = typeof item.names === "string" ? name(item.names) : members(declared);
    return [constant(variable, call("require", literal(item.module))), ...exports];
  });
  return { items: [{ kind: "statements", body: opening }, ...rest], imported: linker.imported };
}

const INTEROP = {
  default: (module: string) => `((m) => (m?.__esModule ? m : { default: m }))(${module})`,
  namespace: (module: string) => `((m) => (m?.__esModule ? m : { ...m, default: m }))(${module})`,
};

/** Node looks for a call of this name to find what is exported again. The file's own exports may replace these. */
const EXPORT_STAR = `function __exportStar(from, to) {
  for (const key of Object.keys(from).filter((key) => key !== "default" && !Object.hasOwn(to, key))) {
    const set = (value) => Object.defineProperty(to, key, { value });
    Object.defineProperty(to, key, { enumerable: true, configurable: true, get: () => from[key], set });
  }
}`;

class Linker {
  readonly imported = new Map<string, string>();
  readonly #holders = new Map<Node, string>();
  readonly #names = new UniqueNames();
  #hasExportStar = false;

  noteImports(code: UserCode): void {
    for (const { statement } of topLevelOf(code)) {
      if (statement.type !== "ImportDeclaration" || statement.specifiers.length === 0) continue;
      const holder = this.#holder(statement, statement.source.value);
      for (const one of statement.specifiers) {
        const key = one.type === "ImportSpecifier" ? nameOf(one.imported) : "default";
        this.imported.set(one.local.name, one.type === "ImportNamespaceSpecifier" ? holder : member(holder, key));
      }
    }
  }

  link(code: UserCode): UserCode {
    const edits = topLevelOf(code).flatMap(({ statement, references, declarations }): Edit[] => {
      const whole = (text: string): Edit[] => [{ ...rangeOf(statement), text }];
      if (statement.type === "ImportDeclaration") return whole(this.#require(statement));
      if (statement.type === "ExportAllDeclaration") return whole(this.#exportAll(statement.source.value));
      if (statement.type === "ExportNamedDeclaration" && !statement.declaration) return whole(this.#list(statement));
      const uses = references.flatMap((reference) => {
        const text = this.imported.get(reference.name);
        return text === undefined ? [] : replaceReference(reference, text);
      });
      const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
      return isExport ? [...uses, ...exportEdits(statement, declarations, code.text)] : uses;
    });
    return code.edited(edits);
  }

  /** The constant that holds what the statement requires. */
  #holder(statement: Node, module: string): string {
    const stem = /(\w+)(?:\.\w+)?\W*$/.exec(module)?.[1] ?? "module";
    const holder = this.#holders.get(statement) ?? this.#names.take(`import$${stem}`);
    this.#holders.set(statement, holder);
    return holder;
  }

  #require(statement: ImportDeclaration | ExportNamedDeclaration): string {
    const module = statement.source?.value ?? "";
    const required = `require(${quote(module)})`;
    const keys = statement.specifiers.map((one) => {
      if (one.type === "ImportSpecifier") return nameOf(one.imported);
      return one.type === "ExportSpecifier" ? nameOf(one.local) : one.type.includes("Default") ? "default" : "*";
    });
    if (keys.length === 0) return `${required};`;
    const interop = keys.every((key) => key === "default") ? INTEROP.default : INTEROP.namespace;
    const value = keys.includes("*") || keys.includes("default") ? interop(required) : required;
    return `const ${this.#holder(statement, module)} = ${value};`;
  }

  #exportAll(module: string): string {
    const helper = this.#hasExportStar ? "" : `\n${EXPORT_STAR}`;
    this.#hasExportStar = true;
    return `__exportStar(require(${quote(module)}), exports);${helper}`;
  }

  #list(statement: ExportNamedDeclaration): string {
    const holder = statement.source && this.#holder(statement, statement.source.value);
    const getters = statement.specifiers.map((one) => {
      const local = one.type === "ExportSpecifier" ? nameOf(one.local) : undefined;
      if (local === undefined) return getter(nameOf(one.exported), holder ?? "");
      return getter(nameOf(one.exported), holder ? member(holder, local) : (this.imported.get(local) ?? local));
    });
    return [...(holder ? [this.#require(statement)] : []), ...getters].join("\n");
  }
}

function exportEdits(
  statement: ExportNamedDeclaration | ExportDefaultDeclaration,
  declarations: readonly Reference[],
  text: string,
): Edit[] {
  const { start, end } = rangeOf(statement);
  const { declaration } = statement;
  const isDefault = statement.type === "ExportDefaultDeclaration";
  const parenthesis = declaration?.extra?.["parenStart"];
  const keywords = { start, end: typeof parenthesis === "number" ? parenthesis : (declaration?.start ?? start) };
  const semicolon = text[end - 1] === ";" ? "" : ";";
  if (isDefault && declarations.length === 0) {
    return [
      { ...keywords, text: "exports.default = " },
      { start: end, end, text: semicolon },
    ];
  }
  const mayChange = declaration?.type === "VariableDeclaration" && declaration.kind !== "const";
  const lines = declarations.map(({ name }) =>
    mayChange ? `\n${getter(name, name)}` : `\nexports.${isDefault ? "default" : name} = ${name};`,
  );
  return [
    { ...keywords, text: "" },
    { start: end, end, text: lines.join("") },
  ];
}

function member(object: string, key: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? `${object}.${key}` : `${object}[${quote(key)}]`;
}

function getter(key: string, value: string): string {
  return `Object.defineProperty(exports, ${quote(key)}, { enumerable: true, get: function () { return ${value}; } });`;
}
