// Calls of another grammar's rules.
import { choice, expectation, opaque, sequence, success } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import { constant, type Evaluate, read, type Term } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import type { UnitCode } from "./unit-code.js";
import type { ParserModule, Unit } from "./units.js";

/** The function that runs a grammar's initializer and makes its scoped code. */
export function scopeName({ id }: Unit): string {
  return `scope$${id}`;
}

/** The variable that holds what that function made. */
export function codeName({ id }: Unit): string {
  return `code$${id}`;
}

export function moduleName({ id }: ParserModule): string {
  return `library$${id}`;
}

function effect(text: string, args: Record<string, Term>, span: Span): Evaluate {
  const term = formula(text, args, span, "import");
  return { ...term, routine: { ...term.routine, callsBack: true } };
}

/** To Peggy each such call is a parse of its own, so the other grammar's initializer runs first. */
export function callGrammar(call: Expr, { unit, needsScope, initializer }: UnitCode): Expr {
  if (!needsScope) return call;
  const { span } = call;
  const scope = `${scopeName(unit)}(peg$session, $input, { ...peg$session.options })`;
  const enter = effect(`$log || (${codeName(unit)} ${initializer ? "=" : "??="} ${scope})`, {}, span);
  const variable = { name: "value" };
  return sequence(span, [success(span, enter), { expr: call, variable }], read(variable));
}

/** Asks a generated parser, then steps to where it failed furthest and records that, then to where it ended. */
export function callModule(module: ParserModule, rule: string | undefined, span: Span): Expr {
  const variable = { name: "reply" };
  const ask = `$askLibrary($run, peg$session, ${moduleName(module)}, rule, $pos)`;
  const part = (text: string): Term => formula(text, { reply: read(variable) }, span, "import");
  const holds = (text: string): Expr => ({ kind: "predicate", span, test: part(text), wanted: true });
  const stepTo = (end: string): Expr => ({
    kind: "tag",
    span,
    text: part(`$input.slice($pos, ${end})`),
    ignoreCase: false,
  });
  const record = sequence(span, [
    holds("$log && reply.peg$maxFailExpected.length > 0"),
    stepTo("reply.peg$maxFailPos"),
    opaque(choice(span, []), expectation("class", part("$log ? JSON.stringify(reply.peg$maxFailExpected) : ''"))),
  ]);
  const match = [holds("reply.peg$result !== reply.peg$FAILED"), stepTo("reply.peg$currPos")];
  const value = { name: "value" };
  const items = [
    { expr: success(span, effect(ask, { rule: constant(rule) }, span)), variable },
    { expr: choice(span, [record, sequence(span, match, part("reply.peg$result"))]), variable: value },
  ];
  return sequence(span, items, read(value));
}
