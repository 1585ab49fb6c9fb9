// Fills the index of names for a `.peg` grammar, by the same rules of scope as resolve/check-names.ts.
import { Problems, type SourceFile, type Span, textOf } from "../diagnostics.js";
import { readComments } from "../doc/comments.js";
import { ALIAS_OPENING, parseType } from "../link/declared-types.js";
import { codeAt } from "../resolve/code-cache.js";
import { type Callee, calleeOf, calleesNamed, type Home, parameterOf } from "../resolve/lookup.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Definition, Unit } from "../resolve/unit.js";
import { spanIn, type Syntax } from "../syntax/read-syntax.js";
import type * as Tree from "../syntax/tree.js";
import { isReserved, pascalCase, SUFFIX } from "../types/alias-names.js";
import { headOf, type Meaning, NameIndex, type TopLevel } from "./name-index.js";

interface Scope {
  readonly parsers: readonly Meaning[];
  readonly values: readonly Meaning[];
}

/** What the files of one unit share. */
interface Shared {
  readonly index: NameIndex;
  readonly units: readonly Unit[];
  readonly unit: Unit;
  readonly top: TopLevel;
  readonly states: ReadonlyMap<string, Meaning>;
  readonly callees: Map<Callee, Meaning>;
  /** By the node of the rule's name, which stays the same when a rule with a mistake is salvaged. */
  readonly definitions: ReadonlyMap<Tree.Name, Definition>;
}

/** The name of the type that is exported for a rule, unless another rule has taken it. */
export function typeNameOf(rule: string, declared: Iterable<string>): string {
  const plain = pascalCase(rule);
  return isReserved(plain, { declared: new Set(declared) }) ? plain + SUFFIX : plain;
}

export function indexPcgen({ root, units }: Resolved): NameIndex {
  const index = new NameIndex();
  const callees = new Map<Callee, Meaning>();
  for (const unit of units) {
    const comments = new Map(
      unit.sources.map(({ file, declarations }) => [file, readComments(file.text, declarations)]),
    );
    const declared = (
      file: SourceFile,
      node: Tree.RuleDeclaration | Tree.StateDeclaration,
      last: Tree.Range,
    ): Omit<Meaning, "kind"> & { definition: Span } => ({
      name: node.name.name,
      definition: spanIn(file, node.name),
      head: headOf(file, node, last),
      declaredType: node.type ? spanIn(file, node.type) : undefined,
      comment: comments.get(file)?.at(node).comment,
    });
    for (const callee of unit.definitions) {
      const { type, displayName, parameters, name } = callee.declaration;
      const last = type ?? displayName ?? parameters.at(-1)?.type ?? name;
      const replaces = callee.replaced && callees.get(callee.replaced);
      callees.set(
        callee,
        index.define({ kind: "rule", ...declared(callee.file, callee.declaration, last), callee, replaces }),
      );
    }
    const states = new Map<string, Meaning>();
    for (const [name, { file, declaration }] of unit.states) {
      const last = declaration.type ?? declaration.name;
      states.set(name, index.define({ kind: "state", ...declared(file, declaration, last) }));
    }

    const top = index.topLevelOf(unit.blocks);
    const rules = rulesOf(unit, callees);
    for (const rule of rules.values()) top.types.set(typeNameOf(rule.name, top.code.keys()), rule);
    if (unit === root) index.globals.push(...rules, ...states);
    const definitions = new Map(unit.definitions.map((definition) => [definition.declaration.name, definition]));
    for (const source of unit.sources) indexFile(source, { index, units, unit, top, states, callees, definitions });
  }
  return index;
}

function rulesOf(unit: Unit | undefined, callees: ReadonlyMap<Callee, Meaning>): Map<string, Meaning> {
  const rules = new Map<string, Meaning>();
  for (const [name, definition] of unit?.rules ?? []) {
    const meaning = callees.get(definition);
    if (meaning) rules.set(name, meaning);
  }
  return rules;
}

function indexFile(source: Syntax, { index, units, unit, top, states, callees, definitions }: Shared): void {
  const { file } = source;
  const at = (range: Tree.Range): Span => spanIn(file, range);
  const outermost: Scope = { parsers: [], values: [...states.values()] };
  /** What could not be read at the end of a rule is within reach of its labels. */
  const mendedEnds = new Map([...source.mended].map(([{ end }, stretch]) => [end, stretch.end]));
  let home: Home = { file, unit, definition: undefined };

  function meaningOf(callee: Callee | undefined): Meaning | undefined {
    if (callee?.kind === "builtin" && !callees.has(callee))
      callees.set(callee, { kind: "builtin", name: callee.declaration.name.name, callee });
    return callee && callees.get(callee);
  }

  function mentionRule(name: Tree.Name): void {
    index.mention(at(name), meaningOf(unit.rules.get(name.name)));
  }

  function addCode(range: Tree.Range, form: "body" | "expression", values: readonly Meaning[]): void {
    index.addSnippet({ span: at(range), form, values }, codeAt(file, range, form, new Problems()), top);
  }

  function addType(range: Tree.Range | null): void {
    if (!range) return;
    const span = at(range);
    const alias = parseType({ text: textOf(span), span }, new Problems());
    index.addSnippet({ span, form: "type", values: [] }, alias, top, ALIAS_OPENING.length);
  }

  function addLink(path: Tree.Text): ReadonlyMap<string, Meaning> {
    const target = unit.targets.get(path);
    const rules = rulesOf(
      units.find(({ files }) => files.at(-1) === target),
      callees,
    );
    if (target) index.links.push({ span: at(path), target, rules });
    return rules;
  }

  function addValue(node: Tree.Argument, scope: Scope): void {
    if (node.kind !== "reference" || node.args.length > 0) return addParser(node, scope);
    index.mention(
      at(node.name),
      scope.values.findLast(({ name }) => name === node.name.name),
    );
  }

  function addCall(node: Tree.ReferenceExpression, scope: Scope): void {
    const { name } = node.name;
    const parameter = node.args.length === 0 ? scope.parsers.find((parser) => parser.name === name) : undefined;
    // While its arguments are being typed, a call has the wrong number of them.
    const callee = calleeOf(node, home) ?? calleesNamed(name, home)[0];
    index.mention(at(node.name), parameter ?? meaningOf(callee));
    for (const [place, arg] of node.args.entries()) {
      const kind = callee?.declaration.parameters.length ? parameterOf(callee, place).kind : "parser";
      if (kind === "state" && arg.kind === "reference") addValue(arg, outermost);
      else if (kind === "parser") addParser(arg, scope);
      else addValue(arg, scope);
    }
  }

  function addParser(node: Tree.Argument, scope: Scope): void {
    switch (node.kind) {
      case "choice":
        return node.alternatives.forEach((alternative) => addParser(alternative, scope));
      case "sequence":
        for (const item of node.items) {
          if (item.kind === "cut") continue;
          addParser(item.expression, scope);
          if (!item.label) continue;
          const reach = { start: item.end, end: mendedEnds.get(node.end) ?? node.end };
          const label = index.define({ kind: "label", name: item.label.name, definition: at(item.label), reach });
          scope = { ...scope, values: [...scope.values, label] };
        }
        if (node.action) addCode(node.action, "body", scope.values);
        return;
      case "repeat":
        for (const bound of new Set([node.min, node.max])) if (bound) addValue(bound, scope);
        if (node.separator) addParser(node.separator, scope);
        return addParser(node.operand, scope);
      case "reference":
        return addCall(node, scope);
      case "predicate":
        return addCode(node.code, "body", scope.values);
      case "code":
        return addCode(node.code, "expression", scope.values);
      default:
        if ("operand" in node) addParser(node.operand, scope);
    }
  }

  function addRule(rule: Tree.RuleDeclaration): void {
    const parameters = rule.parameters.map(({ name, type }) =>
      index.define({
        kind: type ? "value" : "parser",
        name: name.name,
        definition: at(name),
        head: at({ start: name.start, end: (type ?? name).end }),
        declaredType: type ? at(type) : undefined,
        reach: source.mended.get(rule) ?? rule,
      }),
    );
    for (const { type } of [...rule.parameters, rule]) addType(type);
    addParser(rule.body, {
      parsers: parameters.filter(({ kind }) => kind === "parser"),
      values: [...outermost.values, ...parameters.filter(({ kind }) => kind === "value")],
    });
  }

  function addDeclaration(node: Tree.Declaration): void {
    switch (node.kind) {
      case "rule":
        return addRule(node);
      case "code": {
        const span = at(node.code);
        const known = unit.blocks.find((block) => block.span.file === file && block.span.start === span.start);
        return index.addSnippet({ span, form: "module", values: [] }, known, top);
      }
      case "state": {
        const state = states.get(node.name.name);
        if (unit.states.get(node.name.name)?.declaration !== node) index.mention(at(node.name), state);
        addType(node.type);
        return addCode(node.initial, "expression", outermost.values);
      }
      case "import": {
        const rules = addLink(node.path);
        for (const { imported, local } of node.names) {
          for (const name of new Set([imported, local])) index.mention(at(name), rules.get(imported.name));
        }
        return;
      }
      case "test":
        if (node.value) addCode(node.value, "expression", []);
        return mentionRule(node.rule);
      case "skip":
      case "word":
        return addParser(node.expression, outermost);
      case "start":
        return node.rules.forEach(mentionRule);
      case "stream":
        return mentionRule(node.rule);
      case "options":
      case "input":
        return addType(node.type);
      case "extends":
        return void addLink(node.path);
    }
  }

  for (const node of source.declarations) {
    home = { file, unit, definition: node.kind === "rule" ? definitions.get(node.name) : undefined };
    const meaning = node.kind === "state" ? states.get(node.name.name) : meaningOf(home.definition);
    index.declarations.push({ span: at(node), kind: node.kind, meaning });
    addDeclaration(node);
  }
  index.mistakes.push(...[...source.mended.values(), ...source.unread].map(at));
}
