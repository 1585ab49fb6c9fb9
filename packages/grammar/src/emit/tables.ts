// A rule's memo table, and the keys and state that tables and left recursion both keep.
import type { Rule } from "../core/grammar.js";
import { read, type State } from "../core/terms.js";
import { array, assign, call, give, literal, name, UNDEFINED } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import type { Emission } from "./emission.js";
import { POS, stateName } from "./names.js";
import { typed, valueOf } from "./terms.js";
import type { Writer } from "./writer.js";

/** All that a match depends on besides its index, as an array if there is any. */
export function keyOf(out: Writer, rule: Rule, states: readonly State[] = []): Expression[] {
  const parts = [
    ...(out.emission.windowed.has(rule.name) ? [js`$run.window`] : []),
    ...rule.parameters.map((parameter) => valueOf(out, read(parameter)).code),
    ...states.map(stateName).sort().map(name),
  ];
  return parts.length > 0 ? [array(parts)] : [];
}

function writtenBy({ emission }: Writer, rule: Rule): State[] {
  return emission.grammar.states.filter((state) => emission.facts.effects.ofRule(rule.name).writes.includes(state));
}

/** The variables that the rule may set, as an array if there is any. */
export function stateAfter(out: Writer, rule: Rule): Expression[] {
  const written = writtenBy(out, rule);
  return written.length > 0 ? [array(written.map(stateName).map(name))] : [];
}

/** Sets those variables again, each from its place in that array. */
export function restoreState(out: Writer, rule: Rule, stored: (index: number) => Expression): Block {
  const { states } = out.emission.settings.typing;
  return writtenBy(out, rule).map((state, index) =>
    assign(name(stateName(state)), typed(out, { code: stored(index) }, states.get(state))),
  );
}

export function tableOf(emission: Emission, rule: Rule): Expression {
  return emission.perRunVariable(`memo$${rule.name}`, "$Memo | undefined");
}

/** Answers from the table if it can. Gives a way to write the call that stores an outcome, given its end. */
export function lookUp(out: Writer, rule: Rule): (end: Expression) => Expression {
  const { emission } = out;
  const table = tableOf(emission, rule);
  const memo = out.constant("memo", js`${table} ??= new $Memo($run, ${literal(emission.has("recover"))})`);
  // A variable that is only written counts too: on some paths its old value is what the match leaves behind.
  const { reads, writes } = emission.facts.effects.ofRule(rule.name);
  const key = keyOf(out, rule, [...new Set([...reads, ...writes])]).map((parts) => out.constant("key", parts));
  const start = out.here();
  const entry = out.constant("entry", call(js`${memo}.find`, POS, ...key));
  out.when(js`${entry} > 0`, [
    ...(rule.hasValue ? [assign(js`$value`, js`${memo}.values[${entry}]`)] : []),
    ...restoreState(out, rule, (index) => js`${memo}.state(${entry}, ${index})`),
    give(js`${memo}.replay(${entry})`),
  ]);
  return (end) =>
    call(js`${memo}.store`, start, end, rule.hasValue ? js`$value` : UNDEFINED, ...key, ...stateAfter(out, rule));
}
