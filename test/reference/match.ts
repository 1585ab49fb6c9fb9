// The meaning of each core expression, as plainly as it can be said: nothing is remembered, passed over or changed
// in place. Backtracking is just going on from an earlier place.
//
//   a place    { pos, state, errors }: an index into the window, the state variables, the errors recovered so far
//   a scope    { run, window, variables, active, depth }
//   an outcome { end, value, failure, fatal }: `end` is a place, or missing if the match failed; `failure` is the
//              furthest that was recorded; `fatal` is the parse's error if nothing stops it on its way out
import { fixedLengthOf } from "../../packages/grammar/src/analyze/length.js";
import { evaluate } from "./code.js";
import { errorsInContext, failureAt, further, inContext, Stop, stop } from "./failures.js";
import { readClass, readPattern, readText, stepBack } from "./terminals.js";
import { linesOf, partOf, rangeOf, sliceOf, textOf } from "./windows.js";

/** Thrown where a parse takes too many steps or nests too deeply for this way of doing it. */
export class TooHard extends Error {}

const MAX_DEPTH = 120;
const BAD_PIECES = "The pieces for map_lines must ascend, and lie inside what was matched.";

export function match(expr, at, scope) {
  if (--scope.run.stepsLeft < 0) throw new TooHard("Too many steps.");
  return MEANINGS[expr.kind](expr, at, scope);
}

const MEANINGS = {
  literal: (expr, at, scope) => terminal(readText(scope.window.input, at.pos, expr), expr, at, scope),

  class: (expr, at, scope) => terminal(readClass(scope.window.input, at.pos, expr), expr, at, scope),

  tag(expr, at, scope) {
    const wanted = { text: evaluate(expr.text, at, scope), folding: expr.ignoreCase ? "unicode" : undefined };
    return terminal(readText(scope.window.input, at.pos, wanted), expr, at, scope);
  },

  pattern(expr, at, scope) {
    const source = evaluate(expr.source, at, scope);
    return terminal(readPattern(scope.window.input, at.pos, source, expr.flags), expr, at, scope);
  },

  offset: (expr, at, scope) => ({ end: at, value: startOf(expr, at, scope).pos }),

  call(expr, at, scope) {
    const args = expr.args.map((arg) => evaluate(arg, at, scope));
    return call(expr.rule, args, at, scope);
  },

  sequence(expr, at, scope) {
    let failure;
    for (const item of expr.items) {
      const outcome = after(failure, match(item.expr, at, scope));
      if (!outcome.end) return outcome;
      ({ end: at, failure } = outcome);
      if (item.variable) scope = bind(scope, item.variable, outcome.value);
    }
    return { end: at, value: expr.result && evaluate(expr.result, at, scope), failure };
  },

  choice(expr, at, scope) {
    let outcome = {};
    for (const alternative of expr.alternatives) {
      outcome = after(outcome.failure, match(alternative, at, scope));
      if (outcome.end || outcome.fatal) break;
    }
    return outcome;
  },

  repeat(expr, at, scope) {
    const min = evaluate(expr.min, at, scope);
    const max = expr.max ? evaluate(expr.max, at, scope) : Infinity;
    if (!isCount(min) || (expr.max && !isCount(max))) return { failure: record("offset", "", at, scope) };
    const fold = typeof expr.collect === "string" ? undefined : expr.collect;
    let value = fold ? evaluate(fold.initial, at, scope) : expr.collect === "array" ? [] : undefined;
    let failure;
    let turns = 0;
    for (; turns < max; turns++) {
      const inner = fold ? bind(scope, fold.accumulator, value) : scope;
      let turn = expr.separator && turns > 0 ? after(failure, match(expr.separator, at, inner)) : { end: at, failure };
      if (turn.end) turn = after(turn.failure, match(expr.item, turn.end, inner));
      if (turn.fatal) return turn;
      failure = turn.failure;
      const mayBeEmpty = expr.max || (expr.separator && turns === 0);
      if (!turn.end || (turn.end.pos === at.pos && !mayBeEmpty)) break;
      at = turn.end;
      if (fold) value = evaluate(fold.next, at, bind(inner, fold.item, turn.value));
      else if (value) value = [...value, turn.value];
    }
    return turns < min ? { failure } : { end: at, value, failure };
  },

  token(expr, at, scope) {
    const start = skipFrom(expr.skip, at, scope);
    const outcome = match(expr.expr, start, scope);
    if (outcome.end?.pos !== start.pos) return outcome;
    // What the skipping did is undone, and what `expr` did is kept.
    const { state, errors } = outcome.end;
    const kept = [...state].filter(([variable, value]) => !Object.is(value, start.state.get(variable)));
    const end = {
      pos: at.pos,
      state: new Map([...at.state, ...kept]),
      errors: [...at.errors, ...errors.slice(start.errors.length)],
    };
    return { ...outcome, end };
  },

  slice(expr, at, scope) {
    const outcome = match(expr.expr, at, scope);
    if (!outcome.end) return outcome;
    return { ...outcome, value: (expr.decode ? textOf : sliceOf)(scope.window.input, at.pos, outcome.end.pos) };
  },

  lookahead(expr, at, scope) {
    if (expr.direction === "behind") {
      const pos = stepBack(scope.window.input, at.pos, fixedLengthOf(expr.expr, scope.run.grammar));
      return pos >= 0 && match(expr.expr, { ...at, pos }, scope).end ? { end: at } : {};
    }
    const { end, value, failure } = match(expr.expr, at, scope);
    if (expr.direction === "not") return end ? {} : { end: at };
    return end ? { end: at, value } : { failure };
  },

  predicate: (expr, at, scope) => (Boolean(evaluate(expr.test, at, scope)) === expr.wanted ? { end: at } : {}),

  verify(expr, at, scope) {
    const outcome = match(expr.expr, at, scope);
    const { end } = outcome;
    if (!end) return outcome;
    const inner = bind(scope, expr.variable, outcome.value);
    if (evaluate(expr.test, end, inner)) return outcome;
    const message = expr.message ? evaluate(expr.message, end, inner) : "";
    const { start } = rangeOf(scope.window, startOf(expr, at, scope).pos, end.pos);
    return after(outcome.failure, { failure: { ...record("message", message, end, scope), start } });
  },

  report(expr, at, scope) {
    const text = expr.expected && evaluate(expr.expected.text, at, scope);
    if (expr.how === "context") return withinContext(text, expr.expr, at, scope);
    const outcome = match(expr.expr, at, scope);
    if (expr.remark && !outcome.end) remark(expr.remark, startOf(expr, at, scope), scope);
    if (expr.remark) return outcome;
    const own = expr.expected && record(expr.expected.type, text, startOf(expr, at, scope), scope);
    const reword = (inner) => REWORDINGS[expr.how](inner, own, !outcome.end);
    // A fatal failure needs a place even where nothing may be recorded.
    const fatal = outcome.fatal && (reword(outcome.fatal) ?? record("fallback", "", at, scope));
    return { ...outcome, failure: reword(outcome.failure), fatal };
  },

  commit(expr, at, scope) {
    const outcome = match(expr.expr, at, scope);
    if (outcome.end || outcome.fatal) return outcome;
    return { ...outcome, fatal: outcome.failure ?? record("fallback", "", startOf(expr, at, scope), scope) };
  },

  backtrack: (expr, at, scope) => ({ ...match(expr.expr, at, scope), fatal: undefined }),

  recover(expr, at, scope) {
    const outcome = match(expr.expr, at, scope);
    const stays = expr.how === "or_missing";
    if (outcome.end || (stays && outcome.fatal)) return outcome;
    const failed = { failure: outcome.failure };
    if (expr.unless && match(expr.unless, at, scope).end) return failed;
    const { origins, input } = scope.window;
    const failedAt = outcome.failure ? origins.findIndex((origin) => origin >= outcome.failure.offset) : at.pos;
    const start = skipFrom(expr.skip, at, scope);
    const resumed = match(expr.resume, start, expr.failedAt ? bind(scope, expr.failedAt, failedAt) : scope).end;
    if (!resumed || (!stays && resumed.pos === start.pos)) return failed;
    const failure =
      outcome.failure ??
      record("fallback", "", stays ? { ...at, pos: start.pos } : { ...resumed, pos: start.pos }, scope);
    const ranOutAt = !stays && resumed.pos === input.length ? origins[resumed.pos] : -1;
    const errors = [...failure.recovered, { ...failure, began: origins[start.pos], ranOutAt }];
    const end = { ...(stays ? at : resumed), errors };
    return { end, value: evaluate(expr.fallback, end, scope) };
  },

  assign: (expr, at, scope) => ({ end: assigned(at, expr.state, evaluate(expr.value, at, scope)) }),

  with(expr, at, scope) {
    const outcome = match(expr.expr, assigned(at, expr.state, evaluate(expr.value, at, scope)), scope);
    return { ...outcome, end: outcome.end && assigned(outcome.end, expr.state, at.state.get(expr.state)) };
  },

  window(expr, at, scope) {
    const outer = match(expr.outer, at, scope);
    if (!outer.end) return outer;
    const end = outer.end.pos;
    const start = Math.min(startOf(expr, at, scope).pos, end);
    const window = expr.lines ? linesOf(scope.window, outer.value, start, end) : partOf(scope.window, start, end);
    if (!window) stop(BAD_PIECES, rangeOf(scope.window, start, end), outer.end.errors);
    const inner = match(expr.inner, { ...outer.end, pos: 0 }, { ...scope, window, active: [] });
    return inner.end ? after(outer.failure, { ...inner, end: { ...inner.end, pos: end } }) : inner;
  },

  trace: (expr, at, scope) => match(expr.expr, at, scope),
};

/** From the failure inside, and the one that the node would record at its start, to the one that is seen outside. */
const REWORDINGS = {
  label(inner, own, failed) {
    const recordedAt = inner && !inner.isFallback ? inner.offset : -1;
    if (recordedAt === own.offset) return { ...own, recovered: inner.recovered };
    return failed && recordedAt < own.offset ? own : inner;
  },
  opaque: (_inner, own, failed) => (failed ? own : undefined),
  explain(inner, own, failed) {
    if (!failed) return inner;
    return inner ? { ...inner, message: own.message, expectations: [], isFallback: false } : own;
  },
};

function remark({ kind, text, from, back = 0 }, at, scope) {
  const { origins } = scope.window;
  const start = from ? evaluate(from, at, scope) - back : at.pos;
  scope.run.remarks.push({ kind, text: evaluate(text, at, scope), start: origins[start], at: origins[at.pos] });
}

function withinContext(name, expr, at, scope) {
  const earlier = at.errors.length;
  try {
    const { end, value, failure, fatal } = match(expr, at, scope);
    return {
      end: end && { ...end, errors: errorsInContext(end.errors, name, earlier) },
      value,
      failure: inContext(failure, name, earlier),
      fatal: inContext(fatal, name, earlier),
    };
  } catch (thrown) {
    throw thrown instanceof Stop ? new Stop(inContext(thrown.failure, name, earlier)) : thrown;
  }
}

/** Any rule may turn out to be left-recursive: it is, if it is called while it is active at the same place. */
export function call(name, args, at, scope) {
  const here = scope.active.filter((other) => other.pos === at.pos);
  const hasSameArgs = (other) => other.args.every((arg, index) => Object.is(arg, args[index]));
  const growing = here.find((other) => other.name === name && hasSameArgs(other));
  if (growing) return matchSoFar(growing, here, at, scope);
  if (scope.depth >= MAX_DEPTH) throw new TooHard("Too deep.");

  const { body, parameters, group } = scope.run.grammar.rules.get(name);
  const self = { name, args, group, pos: at.pos, soFar: {}, wasAsked: false, round: -1 };
  const variables = new Map(parameters.map((parameter, index) => [parameter, args[index]]));
  const attempt = () =>
    match(body, at, { ...scope, variables, active: [...scope.active, self], depth: scope.depth + 1 });
  const caller = group && here.findLast((other) => other.group === group);
  const member = caller?.members?.get(name) ?? { args, soFar: {}, round: -1 };
  if (caller?.members && hasSameArgs(member)) {
    Object.assign(self, { members: caller.members.set(name, member), soFar: member.soFar, round: member.round });
    const outcome = attempt();
    if (outcome.fatal) return outcome;
    if (isLonger(outcome, member.next ?? member.soFar)) member.next = { end: outcome.end, value: outcome.value };
    return after(outcome.failure, matchSoFar(self, here, at, scope));
  }

  for (let failure; ;) {
    self.hasInnerMatch = false;
    const round = after(failure, attempt());
    const entry = caller && here.find((other) => other.group === group);
    if (entry && round.end) entry.hasInnerMatch = true;
    if (entry && self.wasAsked) entry.hasInnerCycle = true;
    if (round.fatal) return round;
    failure = round.failure;
    const grew = isLonger(round, self.soFar);
    if (grew) self.soFar = { end: round.end, value: round.value };
    if (grew && self.wasAsked) continue;
    const mayGetFurther = self.hasInnerCycle || (self.wasAsked && self.hasInnerMatch);
    return mayGetFurther ? sharedRounds(self, attempt, failure) : { ...self.soFar, failure };
  }
}

/** The rule that was entered starts over with its whole group, for as long as any rule of it gets longer. */
function sharedRounds(self, attempt, failure) {
  const nested = self.soFar;
  Object.assign(self, { members: new Map(), soFar: {} });
  for (let round = 1; ; round++) {
    const outcome = after(failure, attempt());
    if (outcome.fatal) return outcome;
    failure = outcome.failure;
    if (isLonger(outcome, self.soFar)) self.next = { end: outcome.end, value: outcome.value };
    const grown = [self, ...self.members.values()].filter((one) => one.next);
    if (grown.length === 0) return { ...(isLonger(self.soFar, nested) ? self.soFar : nested), failure };
    for (const one of grown) Object.assign(one, { soFar: one.next, next: undefined, round });
  }
}

function matchSoFar(growing, here, at, { run }) {
  growing.wasAsked = run.metLeftRecursion = true;
  const caller = here.findLast((other) => run.facts.leftRecursive.get(growing.name).includes(other.name));
  if (growing.members && growing.members === caller.members && !isLonger(growing.soFar, caller.soFar)) {
    if (isLonger(caller.soFar, growing.soFar) || caller.round > growing.round) return {};
  }
  const { end, value } = growing.soFar;
  // A variable that the rule never sets stays as a `with` around this call has it.
  const state = end && run.facts.effects.ofRule(growing.name).writes.map((one) => [one, end.state.get(one)]);
  return { end: end && { ...end, state: new Map([...at.state, ...state]) }, value };
}

function isLonger(outcome, other) {
  return (outcome.end?.pos ?? -1) > (other.end?.pos ?? -1);
}

export function skipFrom(skip, at, scope) {
  return skip === undefined ? at : call(skip, [], at, scope).end;
}

export function record(type, text, at, scope) {
  return failureAt(scope.window.origins[at.pos], type, text, at.errors);
}

function startOf(expr, at, scope) {
  return { ...at, pos: skipFrom(expr.skip, at, scope).pos };
}

function terminal(read, { expected }, at, scope) {
  if (read) return { end: { ...at, pos: at.pos + read.length }, value: read.value };
  return { failure: expected && record(expected.type, evaluate(expected.text, at, scope), at, scope) };
}

/** The outcome, given that `earlier` was recorded before it. */
function after(earlier, outcome) {
  return { ...outcome, failure: further(earlier, outcome.failure) };
}

function bind(scope, variable, value) {
  return { ...scope, variables: new Map(scope.variables).set(variable, value) };
}

function assigned(at, variable, value) {
  return { ...at, state: new Map(at.state).set(variable, value) };
}

function isCount(value) {
  return Number.isInteger(value) && value >= 0;
}
