// Fills the index of names for a Peggy grammar.
import type { Code } from "../code/code.js";
import { parseCode } from "../code/parse-code.js";
import { Problems, type Span, textOf } from "../diagnostics.js";
import { readComments } from "../doc/comments.js";
import type { ResolvedPeggy } from "../peggy/read-peggy.js";
import type * as Tree from "../peggy/tree.js";
import { childrenOf } from "../peggy/tree.js";
import type { Library, Unit } from "../peggy/units.js";
import { spanIn } from "../syntax/read-syntax.js";
import { headOf, type Meaning, NameIndex } from "./name-index.js";
import { PeggyTypes } from "./peggy-types.js";

/** A grammar's own rules come first, so the first is its start rule. */
type Rules = Map<string, Meaning>;

export function indexPeggy({ main, units }: ResolvedPeggy): NameIndex {
  const index = new NameIndex();
  const libraries = new Map<Library, Rules>();
  const types = new PeggyTypes();
  for (const unit of units.keys()) libraries.set(unit, indexUnit(unit, index, types, libraries, unit === main));
  return index;
}

function indexUnit(
  unit: Unit,
  index: NameIndex,
  types: PeggyTypes,
  libraries: ReadonlyMap<Library, Rules>,
  isMain: boolean,
): Rules {
  const { file, tree } = unit;
  const at = (range: Tree.Range): Span => spanIn(file, range);
  const parsed = (range: Tree.Range, form: "body" | "module"): Code | undefined =>
    parseCode(at(range), form, new Problems(), "javascript");
  const rules: Rules = new Map();
  const namespaces = new Map<string, { meaning: Meaning; rules: Rules | undefined }>();

  const blocks = [tree.moduleCode, tree.initializer].flatMap((range) => {
    if (!range) return [];
    const braces = range === tree.moduleCode ? 2 : 1;
    return [{ range, code: parsed(range, "module"), whole: { start: range.start - braces, end: range.end + braces } }];
  });
  const top = index.topLevelOf(blocks.flatMap(({ code }) => code ?? []));
  const comments = readComments(file.text, [...tree.imports, ...blocks.map(({ whole }) => whole), ...tree.rules]);
  for (const one of tree.imports) index.declarations.push({ span: at(one), kind: "import" });
  for (const { range, code, whole } of blocks) {
    index.declarations.push({ span: at(whole), kind: "code" });
    index.addSnippet({ span: at(range), form: "module", values: [] }, code, top);
  }

  for (const rule of tree.rules) {
    const { name } = rule.name;
    const head = headOf(file, rule, rule.displayName ?? rule.name);
    const plainType = (): string => types.textOf(rule.body);
    const { comment } = comments.at(rule);
    const meaning = index.define({ kind: "rule", name, definition: at(rule.name), head, comment, plainType });
    types.bodies.set(meaning, rule.body);
    if (!rules.has(name)) rules.set(name, meaning);
    index.declarations.push({ span: at(rule), kind: "rule", meaning });
  }

  for (const [{ bindings, path }, library] of unit.libraries) {
    const theirs = libraries.get(library);
    if (library.kind === "grammar" && theirs) index.links.push({ span: at(path), target: library.file, rules: theirs });
    for (const binding of bindings) {
      const { name } = binding.local;
      if (binding.kind === "namespace") {
        namespaces.set(name, {
          meaning: index.define({ kind: "namespace", name, definition: at(binding.local) }),
          rules: theirs,
        });
        continue;
      }
      const meaning = binding.imported ? theirs?.get(binding.imported.name) : theirs?.values().next().value;
      for (const written of new Set([binding.imported ?? binding.local, binding.local]))
        index.mention(at(written), meaning);
      if (meaning && !rules.has(name)) rules.set(name, meaning);
    }
  }

  function addCode(range: Tree.Range, values: readonly Meaning[]): void {
    index.addSnippet({ span: at(range), form: "body", values }, parsed(range, "body"), top);
  }

  function addCall(node: Tree.Expression, name: Tree.Range, callee: Meaning | undefined): void {
    index.mention(at(name), callee);
    types.callees.set(node, callee);
  }

  function add(node: Tree.Expression, labels: readonly Meaning[]): void {
    if (node.kind === "sequence") {
      for (const { label, expression, end } of node.items) {
        add(expression, labels);
        if (!label) continue;
        const reach = { start: end, end: node.end };
        const plainType = (): string => types.textOf(expression);
        labels = [
          ...labels,
          index.define({ kind: "label", name: label.name, definition: at(label), reach, plainType }),
        ];
      }
      if (node.action) addCode(node.action, labels);
      return;
    }
    if (node.kind === "reference") addCall(node, node, rules.get(node.name));
    if (node.kind === "predicate") addCode(node.code, labels);
    if (node.kind === "member") {
      const namespace = namespaces.get(node.namespace.name);
      index.mention(at(node.namespace), namespace?.meaning);
      addCall(node, node.rule, namespace?.rules?.get(node.rule.name));
    }
    for (const bound of node.kind === "repeat" ? [node.min, node.max] : []) {
      if (!bound || bound === "max" || bound.kind === "number") continue;
      const name = textOf(at(bound));
      if (bound.kind === "code") addCode(bound, labels);
      else index.mention(at(bound), labels.findLast((label) => label.name === name) ?? top.code.get(name));
    }
    for (const child of childrenOf(node)) add(child, labels);
  }

  for (const { body } of tree.rules) add(body, []);
  index.mistakes.push(...unit.mistakes.map(at));
  if (isMain) index.globals.push(...rules);
  if (isMain) for (const [name, { meaning }] of namespaces) index.globals.push([name, meaning]);
  return rules;
}
