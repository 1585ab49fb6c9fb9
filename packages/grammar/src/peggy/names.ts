// What the names in a grammar mean, and the mistakes that show before lowering.
import { RESERVED_WORDS } from "../code/reserved-words.js";
import type { Problems } from "../diagnostics.js";
import { didYouMean } from "../resolve/suggest.js";
import { encloses, wordsAt } from "../syntax/ranges.js";
import { spanIn } from "../syntax/read-syntax.js";
import { mistakesIn } from "./classes.js";
import type * as Tree from "./tree.js";
import { childrenOf } from "./tree.js";
import type { Library, Unit } from "./units.js";

/** A rule of another grammar: without a `rule`, its start rule. */
export interface Imported {
  readonly name: Tree.Name;
  readonly library: Library;
  readonly rule: Tree.Name | null;
}

export interface Names {
  /** The grammar's own rules come first. */
  readonly rules: ReadonlyMap<string, Tree.Rule | Imported>;
  readonly namespaces: ReadonlyMap<string, Library>;
}

/** Whether a name that means nothing may yet be right, as it stands in a stretch or an import that could not be read. */
export function mayDefine({ file, tree, mistakes, libraries }: Unit, name: string): boolean {
  const lost = tree.imports.filter((one) => !libraries.has(one));
  return [...mistakes, ...lost].some((range) => wordsAt(file.text, range).includes(name));
}

export function checkNames(unit: Unit, problems: Problems): Names {
  const { file, tree } = unit;
  const rules = new Map<string, Tree.Rule | Imported>();
  const namespaces = new Map<string, Library>();

  function reportTwice(what: string, name: Tree.Name, first: Tree.Range): void {
    problems.error("defined-twice", spanIn(file, name), `The ${what} \`${name.name}\` is defined twice.`, {
      notes: [{ span: spanIn(file, first), message: "It is also defined here." }],
    });
  }

  function define(rule: Tree.Rule | Imported): void {
    const earlier = rules.get(rule.name.name);
    if (earlier) reportTwice("rule", rule.name, earlier.name);
    else rules.set(rule.name.name, rule);
  }

  function checkImported(library: Library, rule: Tree.Name | null): void {
    if (!rule || library.kind === "module") return;
    const known = library.tree.rules.map(({ name }) => name.name);
    const bound = library.tree.imports.flatMap(({ bindings }) => bindings.filter(({ kind }) => kind === "rule"));
    if (mayDefine(library, rule.name)) return;
    if (known.includes(rule.name) || bound.some(({ local }) => local.name === rule.name)) return;
    problems.error("unknown-rule", spanIn(file, rule), `The imported grammar has no rule \`${rule.name}\`.`, {
      hints: didYouMean(rule.name, known),
    });
  }

  function checkSequence({ items, action }: Tree.Sequence, outer: readonly Tree.Name[]): void {
    const labels = [...outer];
    for (const item of items) {
      const { label, picked, expression } = item;
      const sign = spanIn(file, { start: item.start, end: item.start + 1 });
      if (picked && action) problems.error("misplaced-pick", sign, "`@` cannot be used together with an action.");
      if (picked && expression.kind === "predicate")
        problems.error("misplaced-pick", sign, "A predicate has no value for `@` to pick.");
      check(expression, labels);
      if (!label) continue;
      const earlier = labels.find(({ name }) => name === label.name);
      if (earlier) reportTwice("label", label, earlier);
      if (RESERVED_WORDS.has(label.name)) {
        problems.error(
          "reserved-name",
          spanIn(file, label),
          `\`${label.name}\` is a reserved word, so it cannot be a label.`,
        );
      }
      labels.push(label);
    }
  }

  function check(node: Tree.Expression, labels: readonly Tree.Name[]): void {
    if (node.kind === "sequence") return checkSequence(node, labels);
    if (node.kind === "reference" && !rules.has(node.name) && !mayDefine(unit, node.name)) {
      problems.error("unknown-rule", spanIn(file, node), `Unknown rule \`${node.name}\`.`, {
        hints: didYouMean(node.name, rules.keys()),
      });
    } else if (node.kind === "member") {
      const { name } = node.namespace;
      const library = namespaces.get(name);
      const hints = [`Import it with \`import * as ${name} from "…"\`, or put a space before the \`.\`.`];
      if (library) checkImported(library, node.rule);
      else if (!mayDefine(unit, name))
        problems.error("unknown-rule", spanIn(file, node.namespace), `Unknown module \`${name}\`.`, { hints });
    } else if (node.kind === "class") {
      for (const { range, message } of mistakesIn(node)) problems.error("bad-class", spanIn(file, range), message);
    } else if (node.kind === "repeat" && node.max?.kind === "number" && node.max.value === 0) {
      problems.error("bad-count", spanIn(file, node.max), "The greatest count of a repetition must be at least 1.");
    }
    for (const child of childrenOf(node)) check(child, labels);
  }

  const isGuess = (rule: Tree.Rule): boolean => unit.mistakes.some((stretch) => encloses(stretch, rule));
  for (const rule of tree.rules) if (!isGuess(rule) || !rules.has(rule.name.name)) define(rule);
  const modules = new Map<string, Tree.Name>();
  for (const [{ bindings }, library] of unit.libraries) {
    for (const binding of bindings) {
      const { local } = binding;
      if (binding.kind === "rule") {
        checkImported(library, binding.imported);
        define({ name: local, library, rule: binding.imported });
        continue;
      }
      const earlier = modules.get(local.name);
      if (earlier) reportTwice("module", local, earlier);
      modules.set(local.name, local);
      namespaces.set(local.name, library);
    }
  }
  for (const rule of tree.rules) if (!isGuess(rule)) check(rule.body, []);
  return { rules, namespaces };
}
