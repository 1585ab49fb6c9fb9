// Repeats rounds of inference until the type of every slot (each unknown of `equations.ts`) stops changing. Types start
// empty and grow, so they end as narrow as can be. It always ends: types that go on growing are reported as such.
//
// Code with an error gives `any`, which would swallow every union that it reached, and with it the error. So at first
// each `any` counts for nothing. Once the rest has settled, those that come from code without an error are let through.
import { calleesFirst, reachable } from "../analyze/graph.js";
import { wordsIn } from "../link/choose-names.js";
import { inputsOf, type Use } from "./equations.js";
import { flatten, graphOf, type Solution } from "./flatten.js";
import { hidingFor, mayHideFrom } from "./hidden-unions.js";
import type { Plan } from "./plan.js";
import type { BuildProject } from "./project.js";
import { Round } from "./round.js";
import {
  bareRefsIn,
  keyOf,
  membersOf,
  NEVER,
  outlineOf,
  PENDING,
  primitiveOf,
  ref,
  refsIn,
  type Shape,
  type SlotId,
  unionOf,
} from "./shapes.js";
import type { Setting } from "./surroundings.js";
import { type Tidy, tidy } from "./tidy.js";

/** Rounds in which no further slot gets a first type. Real grammars need three to six. */
const MOST_IDLE_ROUNDS = 16;
/** How many times larger than in the first round the types may grow, with some room for small ones. */
const MOST_GROWTH = 50;
const GROWTH_ALLOWANCE = 200_000;

export interface Solved {
  readonly solution: Solution;
  /** The code that only moves the wide unions that it is given. */
  readonly moving: ReadonlySet<Use>;
  /** Slots whose code gives `void`. */
  readonly withVoid: ReadonlySet<SlotId>;
  /** Slots that have no type because their code has an error, or because they wait on each other. */
  readonly pending: readonly SlotId[];
  /** Slots whose type was still changing when inference gave up. */
  readonly growing: readonly SlotId[];
}

/** Yields before each round. */
export function* solveTypes(setting: Setting, plan: Plan, project: BuildProject): Generator<void, Solved> {
  const { equations } = setting;
  const { slots, ranks } = equations;
  const allAsked = plan.order.filter((id) => slots.get(id)?.source.kind !== "shapes");
  const isReal = (id: SlotId): boolean => plan.slots.get(id)?.template === undefined;
  const asked = allAsked.filter(isReal);
  let solution = new Map(
    [...slots].map(([id, { source }]) => [id, source.kind === "shapes" ? unionOf(source.shapes) : PENDING]),
  );
  if (allAsked.length === 0) return { solution, moving: new Set(), withVoid: new Set(), pending: [], growing: [] };

  const namesTypes = mentionsInferredTypes(setting);
  const mayMove = mayHideFrom(setting.wide);
  const looksBack = plan.hasCycles || mayMove.size > 0 || setting.folds.size > 0 || namesTypes;
  const trusted = new Set<SlotId>();
  const history: string[] = [];
  let before: readonly string[] = [];
  let keepsAll = false;
  for (let idle = 0; ; idle++) {
    yield;
    const previous = flatten(solution, ranks);
    const hiding = hidingFor(mayMove, setting.wide.slots, previous);
    const round = new Round(setting, project, plan, previous, trusted, hiding);
    const unions = graphOf(previous, bareRefsIn);
    const inUse = namesTypes || project.isImported ? unions : reachable(graphOf(previous, refsIn), plan.needed);
    round.run(calleesFirst(unions).filter((id) => inUse.has(id)));
    for (const use of round.inquisitive) mayMove.delete(use);
    solution = merge(solution, round.found, plan, keepsAll);

    const types = tidy(solution, plan.slots, equations);
    const texts = asked.map((id) => types.print(ref(id)));
    const state = JSON.stringify([mayMove.size, hiding.from.size, texts, [...types.aliases.values()]]);
    const outcome = {
      solution,
      moving: hiding.from,
      withVoid: round.withVoid,
      pending: [...round.withAny],
      growing: [],
    };
    if (!(looksBack || project.isImported) || state === history.at(-1)) {
      const genuine = genuinelyAny(round, plan, types);
      if (genuine.length === 0) return outcome;
      for (const id of genuine) trusted.add(id);
      idle = 0;
    } else if (history.includes(state)) {
      // The rounds go in a circle: some code gives a type, has an error with that type, and so gives nothing again.
      // From here on no slot loses a member, so that the types settle and the check finds the error.
      keepsAll = true;
    }

    if (texts.some((text, index) => isEmpty(before[index]) && !isEmpty(text)) && !keepsAll) idle = 0;
    if (idle > MOST_IDLE_ROUNDS || state.length > (history[0] ?? state).length * MOST_GROWTH + GROWTH_ALLOWANCE) {
      const changed = [...round.found].filter(
        ([id, shape]) => isReal(id) && keyOf(shape) !== keyOf(previous.get(id) ?? NEVER),
      );
      const longest = changed.sort(([, a], [, b]) => keyOf(b).length - keyOf(a).length).map(([id]) => plan.makerOf(id));
      return { ...outcome, growing: longest.length > 0 ? longest : asked };
    }
    history.push(state);
    before = texts;
  }
}

function isEmpty(type: string | undefined): boolean {
  return type === "never" || type === keyOf(PENDING);
}

/** Whether the user's code or types may name a rule's alias, or reach one through `parse`. */
function mentionsInferredTypes({ grammar, equations }: Setting): boolean {
  const names = new Set([...equations.exported.values(), "parse", "safeParse"]);
  const written = [
    ...grammar.scopes.flatMap((scope) => scope.blocks),
    ...[...equations.uses.keys()].map(({ code }) => code),
    ...equations.declarations,
  ];
  return written.some(({ text }) => wordsIn(text).some((word) => names.has(word)));
}

/**
 * The solution with a round's findings. Take `e = … x:e { return c ? { x } : x; }`. Once `e` holds the object,
 * TypeScript drops it from the action's type, as `e` covers it, and it would be lost from `e` too. So a slot keeps an
 * old member wherever its new type still holds that member through another slot.
 */
function merge(solution: Solution, found: Solution, plan: Plan, keepsAll: boolean): Map<SlotId, Shape> {
  const merged = new Map([...solution, ...found]);
  const leavesOf = (shape: Shape): Set<string> => {
    const leaves = new Set<string>();
    const members = new Map(membersOf(shape).map((member) => [keyOf(member), member]));
    for (const [key, member] of members) {
      if (member.kind !== "ref" || plan.makerOf(member.slot) !== member.slot) leaves.add(key);
      else for (const inner of membersOf(solution.get(member.slot) ?? NEVER)) members.set(keyOf(inner), inner);
    }
    leaves.delete(keyOf(PENDING));
    return leaves;
  };
  for (const [id, shape] of found) {
    if (plan.makerOf(id) !== id) continue;
    // An object or array is not lost if a newer one with its outline is there.
    const identify = (member: Shape): string => {
      const isOwn = member.kind === "ref" && member.slot !== id && plan.makerOf(member.slot) === id;
      const made = (isOwn && merged.get(member.slot)) || member;
      return made.kind === "form" || made.kind === "array" ? outlineOf(made) : keyOf(member);
    };
    const now = new Set(membersOf(shape).map(identify));
    const lost = membersOf(solution.get(id) ?? NEVER).filter(
      (member) => member !== PENDING && !now.has(identify(member)),
    );
    if (lost.length === 0) continue;
    const held = leavesOf(shape);
    const isHeld = (key: string): boolean => held.has(key) || held.has(primitiveOf(key) ?? "");
    const kept = lost.filter(
      (member) => keepsAll || (bareRefsIn(shape).length > 0 && [...leavesOf(member)].every(isHeld)),
    );
    if (kept.length > 0) merged.set(id, unionOf([...kept, shape]));
  }
  return merged;
}

/**
 * The slots whose code gives `any` without an error, as `JSON.parse` does, and those that got no input for lack of it.
 */
function genuinelyAny(round: Round, plan: Plan, types: Tidy): SlotId[] {
  if (round.withAny.size === 0) return [];
  const faulty = round.faulty();
  // Within a round, an `any` inside an object or array does reach the slots after it.
  const tainted = new Set<SlotId>();
  for (const id of plan.order) {
    const leaks = round.withAny.has(id) && faulty.has(id) && round.found.get(id) !== PENDING;
    if (leaks || plan.graph.get(id)?.some((other) => tainted.has(other))) tainted.add(id);
  }
  const sound = [...round.withAny].filter((id) => !faulty.has(id) && !tainted.has(id));
  const isStarved = (id: SlotId): boolean => {
    const source = plan.slots.get(id)?.source;
    return (
      source !== undefined &&
      "use" in source &&
      inputsOf(source.use).some((input) => types.print(input) === keyOf(PENDING))
    );
  };
  return sound.length === 0 ? [] : [...sound, ...[...round.withAny].filter(isStarved)];
}
