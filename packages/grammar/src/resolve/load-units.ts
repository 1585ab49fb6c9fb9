import { parseCode } from "../code/parse-code.js";
import type { InputKind } from "../core/grammar.js";
import { Problems, type SourceFile, type Span, textOf } from "../diagnostics.js";
import { path } from "../paths/path.js";
import { textAt, wordsAt } from "../syntax/ranges.js";
import { hasMistakes, readTolerantly, spanIn, type Syntax } from "../syntax/read-syntax.js";
import type { Declaration, ImportDeclaration, Name, Text } from "../syntax/tree.js";
import type { Files } from "./files.js";
import { readIgnoreComments } from "./ignore-comments.js";
import { suggestionFor } from "./suggest.js";
import { type Definition, emptyUnit, mayDefine, type Unit } from "./unit.js";

const REPEATABLE: readonly Declaration["kind"][] = ["rule", "code", "state", "options", "test", "import", "export"];

/** Reads a grammar and all that it imports or extends. Imported units come first; the grammar's own is the last. */
export function loadUnits(main: SourceFile, files: Files, problems: Problems): Unit[] {
  const units = new Map<SourceFile, Unit>();
  const open: SourceFile[] = [];

  function unitOf(file: SourceFile): Unit {
    const unit = units.get(file) ?? emptyUnit();
    if (!units.has(file)) addFile(unit, file);
    units.set(file, unit);
    return unit;
  }

  function fileAt(specifier: Text, from: SourceFile, unit: Unit): SourceFile | undefined {
    const span = spanIn(from, specifier);
    const file = files.imported(specifier.text, span);
    if (file) unit.targets.set(specifier, file);
    if (file && !open.includes(file)) return file;
    if (file) {
      const cycle = [...open.slice(open.indexOf(file)), file].map((member) => path.basename(member.path));
      problems.error("import-cycle", span, `These files depend on each other in a cycle: ${cycle.join(" → ")}.`);
    }
    return undefined;
  }

  function addFile(unit: Unit, file: SourceFile): void {
    const syntax = readTolerantly(file, problems);
    const { declarations } = syntax;
    if (hasMistakes(syntax)) noteDoubts(unit, syntax);
    else readIgnoreComments(file, "pcgen", declarations, problems);
    open.push(file);
    const extension = declarations.find((declaration) => declaration.kind === "extends");
    const base = extension && fileAt(extension.path, file, unit);
    if (base) addFile(unit, base);
    else if (extension) unit.doubtsAllNames = unit.lacksDeclarations = true;
    unit.files.push(file);
    unit.sources.push(syntax);
    const claim = claimer(file, problems);
    for (const declaration of declarations) {
      if (syntax.mended.has(declaration) && isTaken(unit, file, declaration)) continue;
      if (!REPEATABLE.includes(declaration.kind)) claim("directive", { ...declaration, name: `%${declaration.kind}` });
      if (declaration.kind === "import") addImport(unit, file, declaration, claim);
      else addDeclaration(unit, file, declaration, claim, syntax.mended.has(declaration) ? new Problems() : problems);
    }
    open.pop();
  }

  function addImport(unit: Unit, file: SourceFile, declaration: ImportDeclaration, claim: Claim): void {
    const source = fileAt(declaration.path, file, unit);
    const other = source && unitOf(source);
    if (other) unit.imports.push(other);
    for (const { imported, local } of declaration.names) {
      const definition = other?.rules.get(imported.name);
      if (definition) {
        if (claim("rule", local)) unit.rules.set(local.name, definition);
        continue;
      }
      unit.doubtful.add(local.name);
      if (other && !mayDefine(other, imported.name)) {
        const message = `${JSON.stringify(declaration.path.text)} has no rule \`${imported.name}\`.`;
        const span = spanIn(file, imported);
        problems.error("unknown-rule", span, message, suggestionFor(span, other.rules.keys()));
      }
    }
  }

  unitOf(main);
  return [...units.values()];
}

/** A name before `=`, with what else the head of a rule may have between them. */
const HEAD = /(?<![\p{ID_Continue}])[\p{ID_Continue}]+(?=\s*(?:\([^()]*\)\s*)?(?:["'][^\n=]*)?(?:=|->))/gu;

function noteDoubts(unit: Unit, { file, declarations, mended, unread }: Syntax): void {
  for (const stretch of [...mended.values(), ...unread]) {
    for (const name of textAt(file.text, stretch).match(HEAD) ?? []) unit.doubtful.add(name);
  }
  for (const stretch of unread) {
    const text = textAt(file.text, stretch);
    const end = /^import\b/.test(text) ? stretch.end : stretch.start + text.search(/[=:\n]|$/);
    for (const name of wordsAt(file.text, { ...stretch, end })) unit.doubtful.add(name);
    if (/^(?:%(?!test\b)|\{)/.test(text)) unit.lacksDeclarations = true;
    if (/^(?:%extends\b|\/\*)/.test(text) || declarations.length === 0) unit.doubtsAllNames = true;
  }
}

/** A guess at a rule does not clash with a rule that is there. */
function isTaken({ rules }: Unit, file: SourceFile, declaration: Declaration): boolean {
  return declaration.kind === "rule" && rules.get(declaration.name.name)?.file === file;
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
      else unit.lacksDeclarations = true;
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
      unit.budget = declaration.steps;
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
