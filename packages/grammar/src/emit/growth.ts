// Left recursion that has not become a loop: the rule is tried in rounds, and a seed holds its match so far.
import type { Rule } from "../core/grammar.js";
import { assign, call, give, literal, run, UNDEFINED, when } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { changedByFailure, save } from "./backtracking.js";
import { POS } from "./names.js";
import { keyOf, restoreState, stateAfter } from "./tables.js";
import type { Emitter } from "./target.js";
import type { Writer } from "./writer.js";

/** The stack of seeds, which all rules that may call each other first share. */
function seedsOf({ emission }: Writer, rule: Rule): Expression {
  return emission.perRunVariable(`seeds$${emission.facts.leftRecursive.get(rule.name)?.[0]}`, "$Seed | undefined");
}

export function isGrowingHere(out: Writer, rule: Rule): Expression {
  return js`${seedsOf(out, rule)}?.pos === ${POS}`;
}

function adopt(out: Writer, rule: Rule, seed: Expression): Block {
  const state = restoreState(out, rule, (index) => js`${seed}.state[${index}]`);
  return [
    ...(rule.hasValue ? [assign(js`$value`, js`${seed}.value`)] : []),
    ...(state.length > 0 ? [when(js`${seed}.state`, state)] : []),
  ];
}

export function answerFromSeed(out: Writer, rule: Rule): void {
  const find = rule.group === undefined ? "$findSeed" : "$findGroupSeed";
  const seed = out.constant("grown", call(find, seedsOf(out, rule), literal(rule.name), POS, ...keyOf(out, rule)));
  const { recovers } = out.emission.facts.effects.ofRule(rule.name);
  const errors = recovers ? [run(js`$run.errors = $errorsOutside({ earlier: $run.errors }, ${seed}.errors)`)] : [];
  out.when(seed, [...adopt(out, rule, seed), ...errors, give(js`${seed}.end`)]);
}

export function emitGrowth(emitter: Emitter, rule: Rule): void {
  const { out } = emitter;
  const { recovers, fatal } = out.emission.facts.effects.ofRule(rule.name);
  const seeds = seedsOf(out, rule);
  const [key = UNDEFINED] = keyOf(out, rule);
  const name = literal(rule.name);
  const seed = out.constant(
    "seed",
    rule.group === undefined
      ? js`new $Seed(${name}, ${POS}, ${seeds}, ${key})`
      : js`new $GroupSeed($run, ${literal(rule.group)}, ${name}, ${POS}, ${seeds}, ${key})`,
  );
  out.add(assign(seeds, seed), ...(recovers ? [run(js`$enter($run)`)] : []));
  const restore = save(out, changedByFailure(out, rule.body));
  const rounds = (leave: () => Block): void => {
    (rule.group === undefined ? emitRound : emitGroupRound)(emitter, rule, seed, leave);
    out.add(...restore);
  };
  out.block("rounds", rounds, "loop");
  out.add(assign(seeds, js`${seed}.outer`), ...adopt(out, rule, seed));
  if (recovers) out.add(run(js`$run.errors = ${seed}.errors`), run(js`$leave($run)`));
  out.add(give(fatal ? js`$run.fatalAt < 0 ? ${seed}.end : -1` : js`${seed}.end`));
}

function emitRound(emitter: Emitter, rule: Rule, seed: Expression, leave: () => Block): void {
  const { out } = emitter;
  const value = out.hold(emitter.emit(rule.body, { fail: leave, want: rule.hasValue }));
  out.when(js`${POS} <= ${seed}.end`, leave());
  out.add(assign(js`${seed}.end`, POS), ...stateAfter(out, rule).map((state) => assign(js`${seed}.state`, state)));
  if (rule.hasValue) out.add(assign(js`${seed}.value`, value.code));
  if (out.emission.facts.effects(rule.body).recovers) out.add(run(js`${seed}.errors = $run.errors`));
  out.when(js`!${seed}.asked`, leave());
}

/** Unlike a rule that grows alone, one of a group may go on after a round that failed. */
function emitGroupRound(emitter: Emitter, rule: Rule, seed: Expression, leave: () => Block): void {
  const { out } = emitter;
  const { recovers, fatal } = out.emission.facts.effects(rule.body);
  const state = stateAfter(out, rule);
  out.block("round", (failed) => {
    const value = emitter.emit(rule.body, { fail: failed, want: rule.hasValue });
    const aftermath = recovers ? [state[0] ?? UNDEFINED, js`$run.errors`] : state;
    out.add(run(call(js`${seed}.offer`, POS, value.code, ...aftermath)));
  });
  out.when(fatal ? js`$run.fatalAt >= 0 || !${seed}.endRound()` : js`!${seed}.endRound()`, leave());
}
