import type { Export, InputKind } from "../core/grammar.js";
import { Problems, type SourceFile, type Span } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";
import { hasMistakes, spanIn } from "../syntax/read-syntax.js";
import type { Text } from "../syntax/tree.js";
import { checkNames } from "./check-names.js";
import { exportsOf } from "./exports.js";
import type { Files } from "./files.js";
import { standsAlone } from "./levels.js";
import { loadUnits } from "./load-units.js";
import { type Damage, damageTo, salvage } from "./salvage.js";
import { didYouMean } from "./suggest.js";
import { type Definition, emptyUnit, mayDefine, type Unit } from "./unit.js";

export interface NamedRule {
  readonly name: string;
  readonly definition: Definition;
  readonly span: Span;
}

export interface GrammarTest {
  readonly rule: string;
  readonly input: Text;
  /** The code of the expected value; none if the input should fail. */
  readonly value: Span | undefined;
  readonly span: Span;
}

/** A grammar in which every name is known to mean something. If it had errors, it is what `salvage` made of it. */
export interface Resolved {
  readonly file: SourceFile;
  readonly root: Unit;
  /** Imported ones first, and the root last. */
  readonly units: readonly Unit[];
  readonly input: InputKind;
  readonly entries: readonly NamedRule[];
  readonly stream: NamedRule | undefined;
  readonly exports: readonly Export[];
  readonly tests: readonly GrammarTest[];
  readonly damage: Damage;
}

export function resolve(file: SourceFile, files: Files, options: CompileOptions, problems: Problems): Resolved {
  const units = loadUnits(file, files, problems);
  const root = units.at(-1) ?? emptyUnit();

  const input = root.input?.kind ?? { kind: "text" };
  const damages = units.map((unit) => {
    if (unit.input && !root.lacksDeclarations && unit.input.kind.kind !== input.kind) {
      problems.error(
        "wrong-input",
        unit.input.span,
        `This grammar reads ${unit.input.kind.kind}, but one that imports it reads ${input.kind}.`,
      );
    }
    // What suits the input cannot be told while `%input` may be the declaration that is lost.
    const checked = new Problems();
    const faulty = checkNames(unit, input, checked);
    for (const problem of checked.all) {
      if (problem.code !== "wrong-input" || !root.lacksDeclarations) problems.add(problem);
    }
    return salvage(unit, faulty);
  });
  const damage = damageTo(units, damages);

  const find = (name: string, span: Span, purpose: string): NamedRule[] => {
    const definition = root.rules.get(name);
    if (definition && standsAlone(definition)) return [{ name, definition, span }];
    const why = definition?.declaration.parameters.length ? "has parameters" : "is a level of `precedence`";
    if (definition) problems.error("bad-start-rule", span, `\`${name}\` ${why}, so it cannot be ${purpose}.`);
    else if (!mayDefine(root, name))
      problems.error("unknown-rule", span, `Unknown rule \`${name}\`, which cannot be ${purpose}.`, {
        hints: didYouMean(name, root.rules.keys()),
      });
    return [];
  };

  const top = { file, start: 0, end: 0 };
  const starts = startNames(root, options, top);
  if (starts.length === 0 && !root.sources.some(hasMistakes) && !root.doubtsAllNames)
    problems.error("bad-start-rule", top, "The grammar needs a rule without parameters to start from.");
  const entries = starts.flatMap(({ name, span }) => find(name, span, "a start rule"));
  const [stream] = root.stream
    ? find(root.stream.rule.name, spanIn(root.stream.file, root.stream.rule), "streamed")
    : [];
  if (stream && input.kind === "tokens")
    problems.error("unstreamable", stream.span, "Only text and bytes can be streamed.");
  for (const name of options.savepoints ?? []) {
    if (units.some((unit) => unit.rules.has(name) || mayDefine(unit, name))) continue;
    problems.error("unknown-rule", top, `Unknown rule \`${name}\`, which cannot get a savepoint.`, {
      hints: didYouMean(name, root.rules.keys()),
    });
  }
  // A base's examples may not hold for a grammar that changes it.
  const tests = root.tests
    .filter((test) => test.file === file)
    .map(({ declaration }): GrammarTest => {
      find(declaration.rule.name, spanIn(file, declaration.rule), "tested");
      const value = declaration.value ? spanIn(file, declaration.value) : undefined;
      return { rule: declaration.rule.name, input: declaration.input, value, span: spanIn(file, declaration) };
    });

  const asked = (options.exports ?? []).map((name) => ({ name, span: root.input?.span ?? top }));
  const exports = exportsOf([...root.exports, ...asked], input, problems);

  return { file, root, units, input, entries, stream, exports, tests, damage };
}

function startNames(root: Unit, options: CompileOptions, top: Span): { name: string; span: Span }[] {
  const plain = root.definitions.filter(standsAlone);
  const all = plain.map(({ declaration }) => declaration.name.name);
  const { start } = root;
  const own = start
    ? start.rules.map((rule) => ({ name: rule.name, span: spanIn(start.file, rule) }))
    : all.slice(0, 1).map((name) => ({ name, span: top }));
  const asked = options.start?.flatMap((name) => (name === "*" ? all : [name])).map((name) => ({ name, span: top }));
  return [...new Map((asked?.length ? asked : own).map((entry) => [entry.name, entry])).values()];
}
