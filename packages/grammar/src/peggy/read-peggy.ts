// The front end for Peggy and PEG.js grammars.
import type { Grammar } from "../core/grammar.js";
import type { Problems, SourceFile } from "../diagnostics.js";
import type { HostFactory } from "../emit/emission.js";
import type { CompileOptions } from "../options.js";
import type { Files } from "../resolve/files.js";
import { didYouMean } from "../resolve/suggest.js";
import { spanIn } from "../syntax/read-syntax.js";
import { checkDependencies } from "./dependencies.js";
import { hostFor } from "./host.js";
import { Lowering } from "./lower.js";
import { checkNames, mayDefine, type Names } from "./names.js";
import { nodesOf } from "./tree.js";
import { loadUnits, type Unit } from "./units.js";

export interface ResolvedPeggy {
  readonly main: Unit;
  readonly units: ReadonlyMap<Unit, Names>;
  readonly starts: readonly string[];
}

export function resolvePeggy(
  file: SourceFile,
  files: Files,
  options: CompileOptions,
  problems: Problems,
): ResolvedPeggy {
  const units = new Map(loadUnits(file, files, problems).map((unit) => [unit, checkNames(unit, problems)]));
  const [main, names] = [...units].at(-1) ?? [];
  if (!main || !names) throw new Error("A grammar has a unit of its own.");

  const own = main.tree.rules.map(({ name }) => name.name);
  const asked = options.start?.flatMap((name) => (name === "*" ? own : [name])) ?? [];
  const starts = asked.length > 0 ? [...new Set(asked)] : own.slice(0, 1);
  const unknown = (name: string, purpose: string): void =>
    problems.error("unknown-rule", { file, start: 0, end: 0 }, `Unknown rule \`${name}\`, which cannot ${purpose}.`, {
      hints: didYouMean(name, own),
    });
  for (const name of starts) if (!names.rules.has(name) && !mayDefine(main, name)) unknown(name, "be a start rule");
  for (const name of options.savepoints ?? []) {
    if (![...units].some(([unit, { rules }]) => rules.has(name) || mayDefine(unit, name)))
      unknown(name, "get a savepoint");
  }
  checkDependencies(options, file, problems);
  return { main, units, starts };
}

/** For a grammar in which `resolvePeggy` found no error. */
export function lowerPeggy(
  { main, units, starts }: ResolvedPeggy,
  options: CompileOptions,
  problems: Problems,
): { grammar: Grammar; host: HostFactory } | undefined {
  warnOfUnreached(main, units.get(main), starts, problems);
  const lowered = new Lowering(units, options, problems).lower(main, starts);
  return problems.hasErrors ? undefined : { grammar: lowered.grammar, host: hostFor(lowered, options) };
}

/** The core cannot tell: a rule that was merged into a class is not in it either. */
function warnOfUnreached(
  { file, tree }: Unit,
  names: Names | undefined,
  starts: readonly string[],
  problems: Problems,
): void {
  const reached = new Set(starts);
  for (const name of reached) {
    const rule = names?.rules.get(name);
    for (const node of rule && "body" in rule ? nodesOf(rule.body) : []) {
      if (node.kind === "reference") reached.add(node.name);
    }
  }
  for (const { name } of tree.rules) {
    if (reached.has(name.name)) continue;
    problems.warning("unreached-rule", spanIn(file, name), `Nothing reaches the rule \`${name.name}\`.`, {
      hints: ["Use it, list it in `--allowed-start-rules` or remove it."],
    });
  }
}
