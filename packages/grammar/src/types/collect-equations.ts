// Gives a grammar's equations. Every rule, state variable and piece of code gets a slot for its unknown type, and every
// slot a source. TypeScript is not asked anything yet.
import { solve } from "../analyze/fixed-point.js";
import type { Grammar } from "../core/grammar.js";
import type { Routine, Variable } from "../core/terms.js";
import { nodesOf, termsOf } from "../core/traverse.js";
import type { ModuleCode } from "../link/module-code.js";
import type { Equations, Slot } from "./equations.js";
import { nameRanks } from "./name-ranks.js";
import { neverMatches } from "./never-matches.js";
import { plainResult } from "./plain-results.js";
import { NUMBER, STRING } from "./shapes.js";
import { SlotTable } from "./slot-table.js";
import { collectTemplates } from "./templates.js";
import { RuleWalker, type Survey } from "./walk-rules.js";

export function collectEquations(grammar: Grammar, moduleCode: ModuleCode, folder: string): Equations {
  const { input, rules, states, optionTypes } = grammar;
  const table = new SlotTable(grammar, moduleCode, folder);
  const survey: Survey = {
    grammar,
    table,
    neverMatches: solve(grammar, neverMatches),
    mentions: countMentions(grammar),
    item: input.kind === "tokens" ? table.declared(input.type) : input.kind === "bytes" ? NUMBER : STRING,
  };
  for (const type of optionTypes) table.declared(type);
  const walker = new RuleWalker(survey);
  walker.walkGrammar();
  const templates = collectTemplates(survey, walker.argumentShapes);
  return {
    rules: new Map([...rules.keys()].map((name) => [name, table.ofCall(name)])),
    states: new Map(states.map((state) => [state, table.ofState(state)])),
    ranks: nameRanks(grammar, table, templates),
    slots: new Map([...table.slots].map(([id, slot]) => [id, withPlainResult(slot)])),
    templates,
    exported: table.exported,
    declarations: table.declarations,
    uses: walker.uses,
    labels: walker.labels,
    requirements: walker.requirements,
  };
}

function countMentions({ rules }: Grammar): Survey["mentions"] {
  const mentions = new Map<Variable | Routine, number>();
  for (const term of [...rules.values()].flatMap((rule) => nodesOf(rule.body)).flatMap(termsOf)) {
    const key = term.kind === "variable" ? term.variable : term.kind === "evaluate" ? term.routine : undefined;
    if (key) mentions.set(key, (mentions.get(key) ?? 0) + 1);
  }
  return mentions;
}

function withPlainResult(slot: Slot): Slot {
  const shape = slot.source.kind === "result" ? plainResult(slot.source.use) : undefined;
  return shape ? { ...slot, source: { kind: "shapes", shapes: [shape] } } : slot;
}
