// Finds what a class, interface, enum or alias is called at the top level of a module. A name that it gives means that
// very type there; where there is no such name, it gives nothing.
import { ts } from "ts-morph";
import { path } from "../paths/path.js";
import { type Module, RUNTIME } from "./project.js";

const MEANING = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;

export class TypeNames {
  readonly #module: Module;
  #imported: Map<ts.Symbol, string> | undefined;

  constructor(module: Module) {
    this.#module = module;
  }

  /** Gives nothing for a type that is local to a function, or that its module does not export. */
  nameOf(symbol: ts.Symbol): string | undefined {
    const { checker, file } = this.#module;
    const home = symbol.declarations?.[0]?.getSourceFile();
    if (symbol.name.startsWith("$") && (home === file || home?.fileName === RUNTIME)) {
      // These are our own, and no part of what the output exports.
      return symbol.name === "$Location" ? 'ParseError["location"]' : undefined;
    }
    const visible = checker.resolveName(symbol.name, file, MEANING, false);
    if (visible && this.#target(visible) === this.#target(symbol)) return symbol.name;
    if (checker.resolveName(symbol.name, undefined, MEANING, false) === symbol) return `globalThis.${symbol.name}`;
    this.#imported ??= this.#importedNames();
    return this.#imported.get(symbol) ?? this.#qualifiedName(symbol);
  }

  #target(symbol: ts.Symbol): ts.Symbol {
    const { checker } = this.#module;
    return checker.getExportSymbolOfSymbol(
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
  }

  /** What the module imports under any name, and what else the modules that it imports from export. */
  #importedNames(): Map<ts.Symbol, string> {
    const { checker, file } = this.#module;
    const names = new Map<ts.Symbol, string>();
    const imports = file.statements.filter((statement) => ts.isImportDeclaration(statement));
    for (const { moduleSpecifier, importClause } of imports) {
      const bindings = importClause?.namedBindings;
      const prefix =
        bindings && ts.isNamespaceImport(bindings)
          ? bindings.name.text
          : `import(${JSON.stringify(moduleSpecifier.getText().slice(1, -1))})`;
      const imported = checker.getSymbolAtLocation(moduleSpecifier);
      for (const symbol of imported ? checker.getExportsOfModule(imported) : [])
        names.set(this.#target(symbol), `${prefix}.${symbol.name}`);
    }
    for (const { importClause } of imports) {
      const bindings = importClause?.namedBindings;
      const named = bindings && ts.isNamedImports(bindings) ? bindings.elements.map((element) => element.name) : [];
      for (const name of importClause?.name ? [importClause.name, ...named] : named) {
        const symbol = checker.getSymbolAtLocation(name);
        if (symbol) names.set(this.#target(symbol), name.text);
      }
    }
    return names;
  }

  #qualifiedName(symbol: ts.Symbol): string | undefined {
    const { checker } = this.#module;
    const parent = symbol.declarations?.[0]?.parent;
    const holder = parent && ts.isModuleBlock(parent) ? parent.parent : parent;
    if (!holder || !(ts.isSourceFile(holder) || ts.isModuleDeclaration(holder) || ts.isEnumDeclaration(holder)))
      return undefined;
    const container = checker.getSymbolAtLocation(ts.isSourceFile(holder) ? holder : holder.name);
    const exported =
      container && checker.getExportsOfModule(container).find((candidate) => this.#target(candidate) === symbol);
    if (!exported || !/^[\p{ID_Continue}$]+$/u.test(exported.name)) return undefined;
    const prefix = ts.isSourceFile(holder)
      ? this.#importOf(holder)
      : ts.isStringLiteral(holder.name)
        ? `import(${JSON.stringify(holder.name.text)})`
        : this.nameOf(container);
    return prefix && `${prefix}.${exported.name}`;
  }

  /** A file inside a package has no path that is sure to work. */
  #importOf({ fileName }: ts.SourceFile): string | undefined {
    if (fileName.includes("/node_modules/") || fileName === this.#module.file.fileName) return undefined;
    const relative = path.posix.relative(path.posix.dirname(this.#module.file.fileName), fileName);
    return importType(relative.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js"));
  }
}

function importType(relative: string): string {
  return `import(${JSON.stringify(relative.startsWith("../") ? relative : `./${relative}`)})`;
}
