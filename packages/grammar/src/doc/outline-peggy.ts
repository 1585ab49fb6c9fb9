// The outline of a Peggy grammar: its own rules, then the rules of other files that those use.
import { peggyTrack } from "../diagram/from-peggy.js";
import type * as Tree from "../peggy/tree.js";
import { nodesOf } from "../peggy/tree.js";
import type { Library, Unit } from "../peggy/units.js";
import { spanIn } from "../syntax/read-syntax.js";
import { readComments } from "./comments.js";
import { type Entry, Ids, type Outline } from "./outline.js";

/** Without a name, the start rule. Gives nothing for a parser whose grammar is not at hand. */
function ruleIn(library: Library | undefined, name: string | undefined): Tree.Rule | undefined {
  if (library?.kind !== "grammar") return undefined;
  const own = library.tree.rules.find((rule) => name === undefined || rule.name.name === name);
  if (own) return own;
  for (const [{ bindings }, other] of library.libraries) {
    const binding = bindings.find(({ local }) => local.name === name);
    if (binding?.kind === "rule") return ruleIn(other, binding.imported?.name);
  }
  return undefined;
}

function ruleCalled(call: Tree.Reference | Tree.Member, unit: Unit): Tree.Rule | undefined {
  if (call.kind === "reference") return ruleIn(unit, call.name);
  const [, library] =
    [...unit.libraries].find(([{ bindings }]) => bindings.some(({ local }) => local.name === call.namespace.name)) ??
    [];
  return ruleIn(library, call.rule.name);
}

function commentsIn({ file, tree }: Unit): ReturnType<typeof readComments> {
  const rules = tree.rules.map(({ start, body }) => ({ start, end: body.end }));
  const all = [...tree.imports, tree.moduleCode, tree.initializer, ...rules].filter((range) => range !== null);
  return readComments(file.text, all);
}

/** The grammar's own unit is the last. */
export function peggyOutline(units: readonly Unit[]): Outline {
  const ids = new Ids<Tree.Rule>();
  const idOf = (rule: Tree.Rule): string => ids.of(rule, rule.name.name);
  const homes = new Map(units.flatMap((unit) => unit.tree.rules.map((rule) => [rule, unit] as const)));
  const comments = new Map(units.map((unit) => [unit, commentsIn(unit)]));

  function entriesOf(rule: Tree.Rule): Entry[] {
    const unit = homes.get(rule);
    const around = unit && comments.get(unit)?.at(rule);
    if (!unit || !around) return [];
    const linkOf = (call: Tree.Reference | Tree.Member): string | undefined => {
      const called = ruleCalled(call, unit);
      return called && idOf(called);
    };
    const calls = nodesOf(rule.body).filter((node) => node.kind === "reference" || node.kind === "member");
    const entry: Entry = {
      id: idOf(rule),
      name: rule.name.name,
      displayName: rule.displayName?.text,
      span: spanIn(unit.file, rule.name),
      ...around,
      track: peggyTrack(rule.body, unit.file.text, linkOf),
      uses: [...new Set(calls.flatMap((call) => linkOf(call) ?? []))],
      examples: [],
    };
    return [entry];
  }

  const main = units.at(-1);
  main?.tree.rules.forEach(idOf);
  const entries = Array.from(ids.rules(), entriesOf).flat();
  return { introduction: (main && comments.get(main)?.introduction) ?? "", entries };
}
