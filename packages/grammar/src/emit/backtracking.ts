// What a failure may leave changed, and how that is put back.
import type { Effects } from "../analyze/effects.js";
import type { Expr, SkipRule } from "../core/expressions.js";
import type { State } from "../core/terms.js";
import { assign, name } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression, Statement } from "../js/tree.js";
import { POS, stateName } from "./names.js";
import type { Fail, Severity, Writer } from "./writer.js";

/** Something that holds a part of the parse's state. Those with the same `hint` are the same. */
export interface Register {
  readonly code: Expression;
  readonly hint: string;
}

export const POSITION: Register = { code: POS, hint: "start" };

export function registerOf(state: State): Register {
  return { code: name(stateName(state)), hint: state.name.replace(/^(?:start|errors)$/, "$&_") };
}

/** The registers that the effects may change. */
export function changedBy({ writes, recovers }: Pick<Effects, "writes" | "recovers">): Register[] {
  const states = writes.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(registerOf);
  return recovers ? [...states, { code: js`$run.errors`, hint: "errors" }] : states;
}

/** Remembers what the registers hold now, and gives the statements that put it back. */
export function save(out: Writer, registers: readonly Register[]): Statement[] {
  return registers.map(({ code, hint }) => assign(code, code === POS ? out.here() : out.constant(hint, code)));
}

/** What must be put back after `expr` has failed. Where `pos` turns out not to have moved, tidying drops that. */
export function changedByFailure(out: Writer, expr: Expr): Register[] {
  return [POSITION, ...changedBy(out.emission.facts.effects(expr))];
}

export function severityOf(out: Writer, expr: Expr): Severity {
  return out.emission.facts.effects(expr).fatal ? "unknown" : "ordinary";
}

/**
 * Runs `write` with a way to fail that goes on after it, as a choice does. A fatal failure leaves through `fail`:
 * at once where that is known, and else after a test.
 */
export function attempt(out: Writer, kind: "block" | "loop", fail: Fail, write: (fail: Fail) => void): void {
  const severities = new Set<Severity>();
  const body = (leave: () => Block): void =>
    write((severity = "ordinary") => (severities.add(severity), severity === "fatal" ? fail(severity) : leave()));
  out.block(kind === "loop" ? "loop" : "alternative", body, kind);
  if (severities.has("unknown")) out.when(js`$run.fatalAt >= 0`, fail("fatal"));
}

export function stopFatal(out: Writer, expr: Expr): Statement[] {
  return out.emission.facts.effects(expr).fatal ? [assign(js`$run.fatalAt`, js`-1`)] : [];
}

/** The index at which what follows starts, after skipping. `forLog` spares that work where there is no log. */
export function anchor(out: Writer, skip: SkipRule | undefined, forLog: boolean): Expression {
  if (skip === undefined) return out.here();
  const call = out.emission.call(skip, POS);
  const restore = save(out, changedBy(out.emission.facts.effects.ofRule(skip)));
  const start = out.constant("start", forLog ? js`$log ? ${call} : ${POS}` : call);
  out.add(...restore);
  return start;
}
