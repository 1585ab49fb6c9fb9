// A choice reads the next character once, and tries only the alternatives that can begin with it.
import type { Choice, Expr } from "../core/expressions.js";
import { character, literal, not, TRUE } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block } from "../js/tree.js";
import { attempt, changedByFailure, save } from "./backtracking.js";
import { codesOf } from "./classes.js";
import { approach, branchesOf, groupsOf, guardFor, readNext } from "./dispatch.js";
import { POS } from "./names.js";
import type { Emitter, Finish, Start, Target } from "./target.js";
import { emitWordList } from "./words.js";
import { NO_VALUE, type Value } from "./writer.js";

/** From this many alternatives, a comparison before each is quicker than its first step. */
const MANY_ALTERNATIVES = 4;

export function emitChoice(emitter: Emitter, choice: Choice, target: Target): Value {
  const { out } = emitter;
  const word = emitWordList(out, choice, target);
  if (word) return word;
  // An option's variable starts out with the value that stands for none.
  const last = choice.alternatives.at(-1);
  const none = last?.kind === "sequence" && last.items.length === 0 ? last.result : undefined;
  const initial = none?.kind === "constant" ? literal(none.value) : undefined;
  const result = target.want ? out.result(target.hint, initial) : NO_VALUE;
  out.block("choice", (leave) =>
    emitChoiceTo(emitter, choice, target, (value) => {
      if (value.code.kind !== "literal" || value.code.text !== initial?.text) out.store(result, value);
      out.add(...leave());
    }),
  );
  return result;
}

export function emitChoiceTo(emitter: Emitter, choice: Choice, target: Target, finish: Finish): void {
  const { out } = emitter;
  const word = emitWordList(out, choice, target);
  if (word) return finish(word);
  const isLong = choice.alternatives.length >= MANY_ALTERNATIVES;
  const known = target.next ?? readNext(out);
  const next = known && isLong ? { ...known, tryAll: out.constant("tryAll", js`${POS} >= $from`) } : known;
  const branches = next ? branchesOf(out, choice.alternatives) : [];
  const switched = branches.flatMap((branch) => branch.alternatives);
  const guarded = choice.alternatives.slice(switched.length);
  const last = guarded.pop();
  const changed = [...switched, ...guarded].flatMap((alternative) => changedByFailure(out, alternative));
  const registers = [...new Map(changed.map((register) => [register.hint, register])).values()];
  const restores = save(out, registers);

  /** Goes on, with everything put back, if the alternative fails in the ordinary way. */
  function tryOne(alternative: Expr, start: Start, isGuarded: boolean): void {
    attempt(out, "block", target.fail, (fail) => {
      const guard = isGuarded ? guardFor(out, alternative, next, isLong) : undefined;
      if (guard) out.when(not(guard), fail());
      const { rest, ...there } =
        alternative.kind === "token" ? approach(out, alternative, fail) : { rest: alternative, ...start };
      emitter.emitTo(rest, { fail, want: target.want, ...there }, finish);
    });
    const hints = changedByFailure(out, alternative).map(({ hint }) => hint);
    out.add(...restores.filter((_, index) => hints.includes(registers[index]?.hint ?? "")));
  }
  const tryAll = (alternatives: readonly Expr[], start: Start, isGuarded: boolean): Block =>
    out.collect(() => alternatives.forEach((alternative) => tryOne(alternative, start, isGuarded)));

  if (next && branches.length > 0) {
    const cases = branches.map(({ units, alternatives }) => ({
      values: codesOf(units).map(character),
      // Within a case, TypeScript would take a test of the same variable for another value for a mistake.
      body: tryAll(alternatives, { among: units }, false),
    }));
    out.add({ kind: "switch", subject: next.unit, cases });
  }
  for (const group of groupsOf(guarded, !out.emission.facts.fallible(choice))) {
    const guard = group.length > 1 ? guardFor(out, { ...choice, alternatives: group }, next) : undefined;
    out.when(guard ?? TRUE, tryAll(group, { next }, true));
  }
  if (!last) return out.add(...target.fail());
  const guard = last.kind === "call" ? guardFor(out, last, next) : undefined;
  if (guard) out.when(not(guard), target.fail());
  emitter.emitTo(last, { ...target, next }, finish);
}
