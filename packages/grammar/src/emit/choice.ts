// A choice reads the next character once, and tries only the alternatives that can begin with it.
import type { Choice, Expr } from "../core/expressions.js";
import { changedByFailure, passOnFatal, save } from "./backtracking.js";
import { all, negate } from "./conditions.js";
import { approach, branchesOf, groupsOf, guardFor, readNext } from "./dispatch.js";
import type { Statement } from "./statements.js";
import type { Emitter, Finish, Start, Target } from "./target.js";
import { NO_VALUE, type Value } from "./writer.js";

export function emitChoice(emitter: Emitter, choice: Choice, target: Target): Value {
  const { out } = emitter;
  const result = target.want ? out.result() : NO_VALUE;
  out.block("choice", (leave) =>
    emitChoiceTo(emitter, choice, target, (value) => out.add(out.assignment(result, value), leave())),
  );
  return result;
}

export function emitChoiceTo(emitter: Emitter, choice: Choice, target: Target, finish: Finish): void {
  const { out } = emitter;
  const next = target.next ?? readNext(out);
  const branches = next ? branchesOf(out, choice.alternatives) : [];
  const switched = branches.flatMap((branch) => branch.alternatives);
  const guarded = choice.alternatives.slice(switched.length);
  const last = guarded.pop();
  const places = [...new Set([...switched, ...guarded].flatMap((alternative) => changedByFailure(out, alternative)))];
  const restores = save(out, places);

  /** Goes on, with everything put back, if the alternative fails in the ordinary way. */
  const attempt = (alternative: Expr, start: Start): Statement[] =>
    out.collect(() => {
      const changed = changedByFailure(out, alternative);
      out.block("alternative", (leave) => {
        const { rest, ...there } =
          alternative.kind === "token" ? approach(out, alternative, leave) : { rest: alternative, ...start };
        emitter.emitTo(rest, { fail: leave, want: target.want, ...there }, finish);
      });
      passOnFatal(out, alternative, target.fail);
      out.add(restores.filter((_, index) => changed.includes(places[index] ?? "")));
    });

  if (next && branches.length > 0) {
    const cases = branches.map(({ units, alternatives }) => ({
      values: units.flatMap(([first, final]) => Array.from({ length: final - first + 1 }, (_, index) => first + index)),
      // Within a case, TypeScript would take a test of the same variable for another value for a mistake.
      body: alternatives.map((alternative) => attempt(alternative, { among: units })),
    }));
    out.add({ kind: "switch", subject: next, cases });
  }
  for (const group of groupsOf(guarded, !out.emission.facts.fallible(choice))) {
    const guard = group.length > 1 ? guardFor(out, { ...choice, alternatives: group }, next) : undefined;
    const attempts = out.collect(() => {
      for (const alternative of group)
        out.when(guardFor(out, alternative, next) ?? all([]), attempt(alternative, { next }));
    });
    out.when(guard ?? all([]), attempts);
  }
  if (!last) return out.add(target.fail());
  const guard = guardFor(out, last, next);
  if (guard) out.when(negate(guard), target.fail());
  emitter.emitTo(last, { ...target, next }, finish);
}
