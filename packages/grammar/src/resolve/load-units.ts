import { parseCode } from "../code/parse-code.js";
import type { InputKind } from "../core/grammar.js";
import { type Problems, type SourceFile, type Span, textOf } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { readSyntax, spanIn } from "../syntax/read-syntax.js";
import type { Declaration, ImportDeclaration, Name, Text } from "../syntax/tree.js";
import type { Files } from "./files.js";
import { readIgnoreComments } from "./ignore-comments.js";
import { suggestionFor } from "./suggest.js";
import { type Definition, emptyUnit, type Unit } from "./unit.js";

const REPEATABLE: readonly Declaration["kind"][] = ["rule", "code", "state", "options", "test", "import", "export"];

/** Reads a grammar and all that it imports or extends. Imported units come first; the grammar's own is the last. */
export function loadUnits(main: SourceFile, files: Files, problems: Problems): Unit[] | undefined {
  const units = new Map<SourceFile, Unit>();
  const open: SourceFile[] = [];
  let isWhole = true;

  function unitOf(file: SourceFile): Unit {
    const unit = units.get(file) ?? emptyUnit();
    if (!units.has(file)) addFile(unit, file);
    units.set(file, unit);
    return unit;
  }

  function fileAt(specifier: Text, from: SourceFile): SourceFile | undefined {
    const span = spanIn(from, specifier);
    const file = files.imported(specifier.text, span);
    if (file && !open.includes(file)) return file;
    if (file) {
      const cycle = [...open.slice(open.indexOf(file)), file].map((member) => path.basename(member.path));
      problems.error("import-cycle", span, `These files depend on each other in a cycle: ${cycle.join(" → ")}.`);
    }
    isWhole = false;
    return undefined;
  }

  function addFile(unit: Unit, file: SourceFile): void {
    const declarations = readSyntax(file, problems);
    if (declarations) readIgnoreComments(file, "pcgen", declarations, problems);
    else isWhole = false;
    open.push(file);
    const extension = declarations?.find((declaration) => declaration.kind === "extends");
    const base = extension && fileAt(extension.path, file);
    if (base) addFile(unit, base);
    unit.files.push(file);
    const claim = claimer(file, problems);
    for (const declaration of declarations ?? []) {
      if (!REPEATABLE.includes(declaration.kind)) claim("directive", { ...declaration, name: `%${declaration.kind}` });
      if (declaration.kind === "import") addImport(unit, file, declaration, claim);
      else addDeclaration(unit, file, declaration, claim, problems);
    }
    open.pop();
  }

  function addImport(unit: Unit, file: SourceFile, declaration: ImportDeclaration, claim: Claim): void {
    const source = fileAt(declaration.path, file);
    if (!source) return;
    const other = unitOf(source);
    unit.imports.push(other);
    for (const { imported, local } of declaration.names) {
      const definition = other.rules.get(imported.name);
      if (definition) {
        if (claim("rule", local)) unit.rules.set(local.name, definition);
      } else if (isWhole) {
        const message = `${JSON.stringify(declaration.path.text)} has no rule \`${imported.name}\`.`;
        const span = spanIn(file, imported);
        problems.error("unknown-rule", span, message, suggestionFor(span, other.rules.keys()));
        isWhole = false;
      }
    }
  }

  unitOf(main);
  return isWhole ? [...units.values()] : undefined;
}

/** Says whether this is the file's first definition of the name, and reports it if not. */
type Claim = (what: "rule" | "state variable" | "directive", name: Name) => boolean;

function claimer(file: SourceFile, problems: Problems): Claim {
  const firsts = new Map<string, Span>();
  return (what, name) => {
    const first = firsts.get(what + name.name);
    if (!first) firsts.set(what + name.name, spanIn(file, name));
    else {
      const message = `The ${what} \`${name.name}\` is ${what === "directive" ? "given" : "defined"} twice.`;
      problems.error("defined-twice", spanIn(file, name), message, {
        hints: what === "rule" ? ["A rule is defined once, with `/` between all of its alternatives."] : [],
        notes: [{ span: first, message: "The first is here." }],
      });
    }
    return !first;
  };
}

function addDeclaration(
  unit: Unit,
  file: SourceFile,
  declaration: Exclude<Declaration, ImportDeclaration>,
  claim: Claim,
  problems: Problems,
): void {
  switch (declaration.kind) {
    case "rule": {
      const { name } = declaration.name;
      const definition: Definition = { kind: "rule", declaration, file, unit, replaced: unit.rules.get(name) };
      unit.definitions.push(definition);
      if (claim("rule", declaration.name)) unit.rules.set(name, definition);
      break;
    }
    case "code": {
      const code = parseCode(spanIn(file, declaration.code), "module", problems);
      if (code) unit.blocks.push(code);
      break;
    }
    case "state":
      if (claim("state variable", declaration.name))
        unit.states.set(declaration.name.name, { declaration, file, unit });
      break;
    case "options":
      unit.optionTypes.push(spanIn(file, declaration.type));
      break;
    case "test":
      unit.tests.push({ declaration, file });
      break;
    case "skip":
    case "word":
      unit[declaration.kind] = { expression: declaration.expression, file };
      break;
    case "start":
      unit.start = { rules: declaration.rules, file };
      break;
    case "stream":
      unit.stream = { rule: declaration.rule, file };
      break;
    case "budget":
      unit.budget = { steps: declaration.steps, span: spanIn(file, declaration) };
      break;
    case "export":
      unit.exports.push(...declaration.names.map((one) => ({ name: one.name, span: spanIn(file, one) })));
      break;
    case "input": {
      const span = spanIn(file, declaration.type ?? declaration);
      const kind: InputKind =
        declaration.input === "tokens"
          ? { kind: "tokens", type: { text: textOf(span), span } }
          : { kind: declaration.input };
      unit.input = { kind, span: spanIn(file, declaration) };
      break;
    }
    case "extends":
      break;
  }
}
